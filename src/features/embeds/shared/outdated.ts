// Reports generated text that is out of date, with a diff and the edit that fixes it.
import { diffLines } from 'diff';
import { problem, type Edit, type Place, type Problem } from '../../../base/problem.js';

const MAX_DIFF_LINES = 10;

/** White space at the ends of lines does not count, as editors remove it. */
export function isCurrent(written: string, current: string): boolean {
  const trimmed = (text: string): string =>
    text
      .split('\n')
      .map((line) => line.trimEnd())
      .join('\n')
      .trimEnd();
  return trimmed(written) === trimmed(current);
}

/** Replaces the lines between two others. */
export function editBetween({ file, line }: Place, endLine: number, prefix: string, lines: string[]): Edit {
  const text = lines.map((each) => `${each === '' ? prefix.trimEnd() : prefix + each}\n`).join('');
  return { file, line: line + 1, column: 1, endLine, endColumn: 1, text };
}

/** The problem of generated text that is not what it would be now. `subject` is such as "This toc region". */
export function outdatedProblem(subject: string, place: Place, written: string, current: string, edit: Edit): Problem {
  const parts = diffLines(written && `${written}\n`, `${current}\n`, { maxEditLength: 1000 }) ?? [];
  const changes = parts.flatMap(({ added, removed, value }) =>
    added || removed
      ? value
          .slice(0, -1)
          .split('\n')
          .map((line) => `${added ? '+' : '-'} ${line}`)
      : [],
  );
  const more = changes.length > MAX_DIFF_LINES ? [`and ${changes.length - MAX_DIFF_LINES} more`] : [];
  const message = [
    `${subject} is out of date.`,
    ...changes.slice(0, MAX_DIFF_LINES),
    ...more,
    'Run `code-samples update`.',
  ];
  return problem('outdated-region', place, message.join('\n'), { fix: { edits: [edit] } });
}
