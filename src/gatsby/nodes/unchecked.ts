import type { DocumentResult } from '../../core/results.js';
import { uncheckedIn } from '../../engine/summary.js';

/** The counts of unchecked blocks as a list, since a language's name, such as `c++`, may be no GraphQL name. */
export function uncheckedList(documents: DocumentResult[]): { lang: string; count: number }[] {
  return Object.entries(uncheckedIn(documents)).map(([lang, count]) => ({ lang, count }));
}
