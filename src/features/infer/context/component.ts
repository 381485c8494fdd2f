// Puts a component together again: its markup, and within that its script with what was supplied.
import type { Markup } from '../reading/markup.js';
import type { CodeOutline } from '../reading/types.js';

interface Row {
  text: string;
  /** An index into the outline's rows. */
  row: number;
}

export function withinMarkup(
  { lines, scriptLines, isFragment }: Markup,
  outline: CodeOutline,
  rows: Row[],
  supplied: { text: string }[],
): { text: string }[] {
  const lineOf = ({ row }: Row): number => outline.rows[row]!.line ?? NaN;
  const restored = rows.map((each) => ({ ...each, text: lines[lineOf(each)] ?? each.text }));
  if (!scriptLines) {
    const script =
      supplied.length > 0 ? [{ text: '<script setup lang="ts">' }, ...supplied, { text: '</script>' }] : [];
    return [...script, ...(isFragment ? [{ text: '<template>' }, ...restored, { text: '</template>' }] : restored)];
  }
  const above = restored.filter((each) => lineOf(each) < scriptLines.start);
  const below = restored.filter((each) => lineOf(each) >= scriptLines.end);
  // The rows that wrap a fragment of a script have no line, and belong within its tags.
  const script = restored.filter((each) => !above.includes(each) && !below.includes(each));
  return [...above, ...supplied, ...script, ...below];
}
