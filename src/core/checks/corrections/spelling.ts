// Which name a misspelt one stands for. The compiler suggests a name even when two are as near, so we decide ourselves.

const SHORTEST_NAME = 3;
const SHORTEST_WITH_ONE_EDIT = 4;
const SHORTEST_WITH_CHANGED_LETTER = 5;
const SHORTEST_WITH_TWO_EDITS = 8;

/** The candidate that `written` is a slip for, unless another one is as near. */
export function onlyNearest(written: string, candidates: Iterable<string>): string | undefined {
  const word = written.toLowerCase();
  const measured = [...new Set(candidates)]
    .filter((name) => Math.abs(name.length - word.length) <= 2)
    .map((name) => ({ name, edits: editsBetween(word, name.toLowerCase()) }));
  const fewest = measured.reduce((least, { edits }) => Math.min(least, edits), Infinity);
  const nearest = measured.filter(({ edits }) => edits === fewest).map(({ name }) => name);
  if (new Set(nearest.map((name) => name.toLowerCase())).size !== 1) return undefined;
  // Between `string` and `String`, the case that was written decides.
  const [best = '', second] = nearest.sort((a, b) => editsBetween(written, a) - editsBetween(written, b));
  if (best === written || (second && editsBetween(written, second) === editsBetween(written, best))) return undefined;
  return isSlip(word, best.toLowerCase(), fewest) ? best : undefined;
}

/** Near names often differ on purpose: `getItem` and `setItem`, `minSize` and `maxSize`, `sha256` and `sha512`. */
function isSlip(written: string, meant: string, edits: number): boolean {
  const length = Math.max(written.length, meant.length);
  if (length < SHORTEST_NAME) return false;
  const lettersOf = (name: string): string => [...name].sort().join('');
  const digitsOf = (name: string): string => name.replace(/\D/g, '');
  if (digitsOf(written) !== digitsOf(meant)) return false;
  if (edits <= 2 && lettersOf(written) === lettersOf(meant)) return edits < 2 || length >= SHORTEST_WITH_TWO_EDITS;
  if (written.length === meant.length)
    return edits === 1 && length >= SHORTEST_WITH_CHANGED_LETTER && written[0] === meant[0];
  if (edits === 1) return length >= SHORTEST_WITH_ONE_EDIT;
  const addsWord = written.includes(meant) || meant.includes(written);
  return edits === 2 && length >= SHORTEST_WITH_TWO_EDITS && written.startsWith(meant.slice(0, 2)) && !addsWord;
}

/** Levenshtein's distance, but two swapped neighbours are one edit, as they are one slip. */
function editsBetween(a: string, b: string): number {
  const rows = [Array.from({ length: b.length + 1 }, (_, column) => column)];
  for (let i = 1; i <= a.length; i++) {
    const [row, above] = [[i], rows[i - 1]!];
    for (let j = 1; j <= b.length; j++) {
      const isSwap = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      const swapped = isSwap ? rows[i - 2]![j - 2]! + 1 : Infinity;
      const changed = above[j - 1]! + Number(a[i - 1] !== b[j - 1]);
      row.push(Math.min(swapped, changed, above[j]! + 1, row[j - 1]! + 1));
    }
    rows.push(row);
  }
  return rows[a.length]![b.length]!;
}
