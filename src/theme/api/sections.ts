import type { ApiPage } from './model.js';

export const TYPES_HEADING = { title: 'Types used here', id: 'types:unexported' };

/** The headings of a page's sections, for a table of contents. */
export function sectionsOf({ groups, unexportedTypes }: ApiPage): { title: string; id: string }[] {
  return [...groups, ...(unexportedTypes.length > 0 ? [TYPES_HEADING] : [])];
}
