import type { Problem } from '../../base/problem.js';
import { placeOf } from '../../core/documents/lines.js';
import type { Line } from '../../core/documents/types.js';

/**
 * Fills the regions that a check of the result found out of date. `update` cannot do it in the sources, as a table of
 * contents spans them all.
 */
export function fillRegions(lines: Line[], problems: Problem[], output: string): Line[] {
  const edits = problems
    .flatMap(({ rule, fix }) => (rule === 'outdated-region' && fix?.edits) || [])
    .filter(({ file }) => file === output);
  // A region's edit replaces whole lines, and its first marker is the line above them.
  return edits
    .sort((a, b) => b.line - a.line)
    .reduce((result, { line, endLine, text }) => {
      const filled = text.split('\n').map((each) => ({ ...placeOf(lines[line - 2]!), text: each }));
      return [...result.slice(0, line - 1), ...filled.slice(0, -1), ...result.slice(endLine - 1)];
    }, lines);
}
