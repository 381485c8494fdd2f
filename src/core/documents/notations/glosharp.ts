// The comments by which Glo# marks lines of C#, such as `// @highlight: 2-4`. Its other notation is read with twoslash's.
import type { MarkedLine } from '../types.js';

const MARK = /^\s*\/\/\s*@(?:(highlight|focus)(?::\s*(\d+)(?:\s*-\s*(\d+))?)?|diff:\s*([+-]))\s*$/;
const CUT = /^\s*\/\/\s*---cut(?:-(before|after|start|end))?---\s*$/;
const MARKS = { highlight: 'isHighlighted', focus: 'isFocused' } as const;

/** Its flags. Unlike twoslash's, they may be indented. */
export const GLOSHARP_FLAG =
  /^\s*\/\/\s*(@(?:(?:noErrors|suppressErrors)\s*$|(?:errors|noErrors|suppressErrors|nullable|langVersion|highlight|focus|diff|log|warn|error|annotate):).*)/;
/** As in `#:package Tea@1.0.0`. */
export const FILE_DIRECTIVE = /^#:/;

/** Takes the comments out, and marks the next line of code, or the lines that a range counts to. */
export function readGlosharpMarks<T extends MarkedLine>(written: T[]): T[] {
  if (!written.some(({ text }) => MARK.test(text))) return written;
  const lines: MarkedLine[] = written.map((line) => ({ ...line }));
  const shown = shownLinesOf(lines);
  lines.forEach((line, index) => {
    const found = MARK.exec(line.text);
    if (!found) return;
    const [, name, from, to = from, sign] = found;
    line.isNotation = true;
    const targets = from ? shown.slice(Number(from) - 1, Number(to)) : lines.slice(index).filter(isCode).slice(0, 1);
    for (const target of targets) {
      if (sign) target.markedChange = sign === '+' ? 'add' : 'remove';
      else target[MARKS[name as keyof typeof MARKS]] = true;
    }
  });
  return lines as T[];
}

function isCode({ text, isNotation }: MarkedLine): boolean {
  return (
    !isNotation && ![MARK, CUT, GLOSHARP_FLAG, FILE_DIRECTIVE, /^\s*\/\/\s*\^[?|^]/].some((each) => each.test(text))
  );
}

/** A range counts the lines that readers see. */
function shownLinesOf(lines: MarkedLine[]): MarkedLine[] {
  let shown: MarkedLine[] = [];
  let openCuts = 0;
  for (const line of lines) {
    const cut = CUT.exec(line.text);
    if (cut?.[1] === 'after') break;
    if (cut?.[1] === 'start') openCuts++;
    else if (cut?.[1] === 'end') openCuts--;
    else if (cut) shown = [];
    else if (openCuts <= 0 && isCode(line) && !line.isHidden) shown.push(line);
  }
  return shown;
}
