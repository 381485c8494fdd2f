// How two names are related by their spelling.
import { distance } from 'fastest-levenshtein';

/** The words of `parseHTMLFile` or `MAX_SIZE`, in lower case. */
export function wordsOf(name: string): string[] {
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
export function areVariants(a: string, b: string): boolean {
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
  if (written[0] !== meant[0] || written === meant || areVariants(written, meant)) return false;
  return isOneEditApart(written, meant) || written.toLowerCase() === meant.toLowerCase();
}

/** A looser likeness, for a name that is never used. `page1` and `page2` are two of a series. */
export function isNearlySame(a: string, b: string): boolean {
  if (a.toLowerCase() === b.toLowerCase()) return a.length === 1 || startsAlike(a, b);
  const isSeries = a.replace(/\d+$/, '') === b.replace(/\d+$/, '');
  return Math.min(a.length, b.length) > 1 && !isSeries && isOneEditApart(a, b);
}

/** All the words of one name start or end the other, as with `cloth` and `finishedCloth`. */
export function isPartOf(a: string, b: string): boolean {
  const [short, long] = [wordsOf(a).join(' '), wordsOf(b).join(' ')].sort((x, y) => x.length - y.length) as [
    string,
    string,
  ];
  return short !== '' && (long.startsWith(`${short} `) || long.endsWith(` ${short}`));
}

export function startsAlike(a: string, b: string): boolean {
  return /^\p{Lu}/u.test(a) === /^\p{Lu}/u.test(b);
}
