// Nest's docs: `@@filename(cats.service)` names a block's file, and the same code in JavaScript follows `@@switch`.
import { withText } from '../lines.js';
import type { Line, MarkedLine } from '../types.js';

const FILENAME = /^\s*@@filename\(([^()]*)\)\s*$/;
const SWITCH = /^\s*@@switch\s*$/;

/** The name is usually written without its extension, which depends on the language that the reader chooses. */
export function nestFileNameOf(lines: Line[]): string | undefined {
  const first = lines.find(({ text }) => !/^\s*(\/\/|$)/.test(text));
  const name = FILENAME.exec(first?.text ?? '')?.[1]!.trim();
  if (!name) return undefined;
  return /\.([cm]?[jt]sx?|json|html|hbs|proto|graphql|ya?ml)$/.test(name) ? name : `${name}.ts`;
}

/** The JavaScript is shown and not compiled: it declares every name again, and needs Babel's decorators. */
export function readNestLines<T extends MarkedLine>(lines: T[], isLiteral: (index: number) => boolean): T[] {
  let isJavaScript = false;
  return lines.map((line, index) => {
    if (isLiteral(index)) return line;
    if (FILENAME.test(line.text)) return { ...line, isNotation: true };
    if (!SWITCH.test(line.text)) return isJavaScript ? { ...line, isShownOnly: true } : line;
    isJavaScript = true;
    return { ...line, ...withText(line, '// In JavaScript:'), isShownOnly: true };
  });
}
