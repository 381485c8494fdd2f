import type { Place } from '../../../base/problem.js';
import type { Block } from '../../../core/documents/types.js';
import { directiveError } from './workspace.js';

/** The words and `key=value` pairs of a fence or of a region's marker. */
export type Attributes = Block['attributes'];

export function valueOf(attributes: Attributes, key: string, place: Place): string | undefined {
  const value = attributes[key];
  if (value === true || value === '') throw directiveError(place, `"${key}" has no value. Write ${key}="...".`);
  return value;
}

export function numberOf(attributes: Attributes, key: string, place: Place): number | undefined {
  const value = valueOf(attributes, key, place);
  if (value === undefined) return undefined;
  if (!/^\d+$/.test(value))
    throw directiveError(place, `${key}="${value}" is not a whole number. Write one such as ${key}=2.`);
  return Number(value);
}

/** Splits at white space outside quotes. Nothing else has a meaning: no variable, glob or pipe. */
export function splitWords(text: string, place: Place): string[] {
  const words = text.match(/(?:"[^"]*"|'[^']*'|\S)+/g) ?? [];
  return words.map((word) =>
    word.replace(/"([^"]*)"|'([^']*)'|["']/g, (quote, double?: string, single?: string) => {
      if (quote.length === 1)
        throw directiveError(place, `A ${quote} is never closed in: ${text}\nClose it, or put it in the other quotes.`);
      return double ?? single!;
    }),
  );
}
