// A fence right below an HTML tag is a part of that HTML in CommonMark, though MDX reads it as code.
import { problem, type Problem } from '../../../../base/problem.js';
import { indentOf, placeOf } from '../../lines.js';
import { parseInfo } from '../../meta.js';
import { isScriptOrJson } from '../../script-languages.js';
import type { Line } from '../../types.js';

/** `lines` are those of a block of HTML, outside its comments. */
export function warnOfFencesInHtml(lines: Line[]): Problem[] {
  if (lines.some(({ text }) => /<!--|<(pre|code|script|style|textarea)\b/i.test(text))) return [];
  return lines.flatMap((line) => {
    const [, info] = /^\s*(?:`{3,}|~{3,})([^`]+)$/.exec(line.text) ?? [];
    if (!info || !isScriptOrJson(parseInfo(info).lang)) return [];
    const message =
      'This block is not checked, because Markdown reads it as a part of the HTML above.\nPut a blank line before it.';
    return problem('unchecked-block', placeOf(line, indentOf(line.text)), message);
  });
}
