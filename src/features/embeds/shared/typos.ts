import { distance } from 'fastest-levenshtein';

/**
 * The known word that this one misspells, by letter case, one letter or the order of its letters. It is stricter than
 * a suggestion, as it turns text that could be the author's own into a problem.
 */
export function findTypoCorrection(word: string, known: string[]): string | undefined {
  if (known.includes(word)) return undefined;
  const letters = (text: string): string => [...text.toLowerCase()].sort().join('');
  const isNear = (each: string): boolean => distance(word.toLowerCase(), each.toLowerCase()) <= 1;
  return known.find((each) => isNear(each) || (letters(each) === letters(word) && word[0] === each[0]));
}
