import { structuredPatch } from 'diff';
import { printable } from '../../output/reporters/problems.js';
import { colorsOf, print } from './terminal.js';

/** Prints a unified diff. */
export function printDiff(file: string, before: string, after: string): void {
  const colors = colorsOf(process.stdout);
  const shown = (text: string): string => printable(text.replace(/\r\n?/g, '\n'));
  print(colors.bold(shown(`--- a/${file}\n+++ b/${file}`)));
  for (const hunk of structuredPatch(file, file, shown(before), shown(after), '', '', { context: 3 }).hunks) {
    print(colors.cyan(`@@ -${hunk.oldStart},${hunk.oldLines} +${hunk.newStart},${hunk.newLines} @@`));
    for (const line of hunk.lines)
      print(line[0] === '+' ? colors.green(line) : line[0] === '-' ? colors.red(line) : line);
  }
}
