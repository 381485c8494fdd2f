import type { ElementType } from 'react';

/** What MDX pages may use without importing it, and what replaces their elements. A site shadows this file. */
const components: Record<string, ElementType> = {};

export default components;
