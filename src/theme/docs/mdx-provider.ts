import builtIn from './built-in-components.js';
import own from './mdx-components.js';

export const components = { ...builtIn, ...own };

/** MDX calls this in each imported document. */
export const useMDXComponents = (): typeof components => components;
