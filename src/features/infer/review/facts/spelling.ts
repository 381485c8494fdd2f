// How two names are related by their spelling.
import { distance } from 'fastest-levenshtein';

/** The words of `parseHTMLFile` or `MAX_SIZE`, in lower case. */
function wordsOf(name: string): string[] {
  return (name.match(/\p{Lu}+(?!\p{Ll})|\p{Lu}?\p{Ll}+|\d+/gu) ?? []).map((word) => word.toLowerCase());
}

/** One letter is added, lost, changed or swapped with its neighbour. */
function isOneEditApart(a: string, b: string): boolean {
  if (Math.abs(a.length - b.length) > 1) return false;
  const edits = distance(a, b);
  if (edits !== 2) return edits === 1;
  const at = [...a].findIndex((letter, index) => letter !== b[index]);
  return a === b.slice(0, at) + b[at + 1] + b[at] + b.slice(at + 2);
}

/** `user` beside `users`, `kettle` beside `Kettle` and `pageA` beside `pageB` differ on purpose. */
function areVariants(a: string, b: string): boolean {
  const stem = (name: string): string =>
    name.replace(/^[_$]+|(e?s|\d+|(?<=[a-z])[A-Z]|[_$]+)$/g, '').replace(/^./, (first) => first.toLowerCase());
  const stems = (name: string): string[] => [
    stem(name),
    stem(name.replace(/(?<=e)s$|[_$]+$/, '')),
    name.replace(/\d+/g, ''),
  ];
  return stems(a).some((each) => stems(b).includes(each));
}

/** A slip of the finger: the same first letter, and one edit or only a change of case further on. */
export function isSlipOf(written: string, meant: string): boolean {
  // `routes`, `router` and `routed` are three words.
  const stemOf = (name: string): string => name.replace(/(?<=e)[drs]$/, '');
  if (written[0] !== meant[0] || stemOf(written) === stemOf(meant) || areVariants(written, meant)) return false;
  return isOneEditApart(written, meant) || written.toLowerCase() === meant.toLowerCase();
}

/** A looser likeness, for a name that is never used. `page1` and `page2` are two of a series. */
export function isNearlySame(a: string, b: string): boolean {
  if (a.toLowerCase() === b.toLowerCase()) return a.length === 1 || startsAlike(a, b);
  const isSeries = a.replace(/\d+$/, '') === b.replace(/\d+$/, '');
  const hasMovedLetter = a.length > 5 && [...a].sort().join() === [...b].sort().join() && distance(a, b) === 2;
  return Math.min(a.length, b.length) > 1 && !isSeries && (isOneEditApart(a, b) || hasMovedLetter);
}

/** All the words of one name start or end the other, as with `cloth` and `finishedCloth`, or `users` and `userIds`. */
export function isPartOf(written: string, other: string): boolean {
  const phraseOf = (name: string): string =>
    wordsOf(name)
      .map((word) => word.replace(/(?<=\w{3})s$/, ''))
      .join(' ');
  const [short = '', long = ''] = [phraseOf(written), phraseOf(other)].sort((a, b) => a.length - b.length);
  const isEnding = written.length > 1 && other.endsWith(written);
  return isEnding || (short !== '' && (long.startsWith(`${short} `) || long.endsWith(` ${short}`)));
}

/** One is a part of the other, or they share their first or last word, as `useForm` and `useQuery` do. */
export function areOfOneFamily(a: string, b: string): boolean {
  if (!startsAlike(a, b) || areVariants(a, b)) return false;
  const [first, second] = [wordsOf(a), wordsOf(b)];
  const shareAnEnd = first[0] === second[0] || first.at(-1) === second.at(-1);
  return isPartOf(a, b) || (Math.min(first.length, second.length) > 1 && shareAnEnd);
}

export function startsAlike(a: string, b: string): boolean {
  return /^\p{Lu}/u.test(a) === /^\p{Lu}/u.test(b);
}
