import components from './mdx-components.js';

/** MDX calls this in each imported document. */
export const useMDXComponents = (): typeof components => components;
