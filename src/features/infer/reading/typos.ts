// Tells a typo from a block that was never meant to parse, such as a shell command, a listing of output or a grammar.
import { distance } from 'fastest-levenshtein';
import { anyOf } from '../../../base/patterns.js';
import { tokensOf } from './tokens.js';

const MARKS = [',', ';', ':', ')', '}', ']', '(', '{', '[', '>', '=', '=>', '.', "'", '"', '`', '})', '}}', '))'];
const KEYWORDS = ['import', 'export', 'function', 'class', 'interface', 'return'];

/** What a line with a syntax error has when it is no typo. */
const FOREIGN_LINE = anyOf({
  promptOrComment: /^\s*([$>#%|]|<!--|---|\w+> )/,
  tableOrTree: /^\s*[\u2500-\u257f]/,
  result: /^\s*([→⇒]|[=~-]>)/,
  callAndResult: /^[\w$.]+\([^()]*\) [=-]> (?!\{\s*$)/,
  proseOrQuery:
    /^(?!(import|export|const|let|var|async|await|return|class)\b)[a-z]+ (?!(const|function|class)\b)([a-z]+|\*) (?!from ['"]|extends\b)[a-z]+\b/i,
  command: /^\s*(npm|npx|pnpm|yarn|bun|deno|node) [\w-]/,
  placeholder: /(?<![\w$>)\]])<[\w -]+>(?![^]*<\/)/,
  template: /\{\{ ?[\w.]+ ?\}\}|<%/,
  printedByNode: /\[(Function|Object|Circular|Getter)\b|<ref \*/,
  typeForValue: /^\s*[\w$]+(\?: |: (string|number|boolean|any)\b[^,]*;)|\[\w+: (string|number)\]/,
  flowType: /: ?\?\w/,
});
/** A line that held only an elision, which is blank by now. */
const ELIDED_LINE = /^ {3,}$/m;
/** A single-file component, or HTML. */
const MARKUP = /^<(script|template|style)\b/m;

/** Whether one edit of punctuation or of one token gets the parser past the line with the error. */
export function isTypo(code: string, errorAt: number, errorIn: (edited: string) => number | undefined): boolean {
  const at = Math.min(errorAt, code.trimEnd().length);
  const lineEnd = `${code}\n`.indexOf('\n', at);
  const line = code.slice(code.lastIndexOf('\n', at - 1) + 1, lineEnd);
  if (FOREIGN_LINE.test(line) || MARKUP.test(code)) return false;
  // Code that trails off in an elision, or shows only how a statement starts, need not close its brackets.
  if (at === code.trimEnd().length && /(\.\.\.|…)\W*$|\n +\s*$|(=>|[({[,=])\s*$/.test(code)) return false;

  const tokens = tokensOf(code).filter((token) => !token.isComment);
  const count = (pattern: RegExp): number => tokens.filter(({ text }) => pattern.test(text)).length;
  if (ELIDED_LINE.test(code) && count(/^[([{]$/) > count(/^[)\]}]$/) + 1) return false;
  const next = tokens.findIndex(({ start, text }) => start + text.length > at);
  const near = next < 0 ? tokens.slice(-1) : tokens.slice(Math.max(0, next - 2), next + 2);
  const edits = near.flatMap(({ start, text }) => {
    const end = start + text.length;
    const [before, after] = [code.slice(0, start), code.slice(end)];
    const unclosed = /^['"]/.test(text) ? [before + text[0] + text[0] + after, `${before}'')${after}`] : [];
    return [
      before + after,
      ...unclosed,
      ...KEYWORDS.filter((keyword) => distance(keyword, text) <= 2).map((keyword) => before + keyword + after),
      ...MARKS.flatMap((mark) => [before + mark + after, before + text + mark + after, before + mark + text + after]),
    ];
  });
  // `await` parses only in an async function.
  if (/\bawait\b/.test(line)) edits.unshift(code.replace(/\bawait\b/g, 'void '));
  if (/^import\b/.test(line)) edits.push(`${code.slice(0, at)} from ${code.slice(at)}`);
  // A closing tag with the wrong name.
  for (const [, name] of code.startsWith('</', at) ? code.matchAll(/<([\w.]+)/g) : [])
    edits.push(code.slice(0, at) + code.slice(at).replace(/^<\/[\w.]*/, `</${name}`));
  const nextLineEnd = `${code}\n\n`.indexOf('\n', lineEnd + 1);
  const backticksIn = (text: string): number => text.split('`').length;
  return edits.some((edited) => {
    const error = errorIn(edited);
    // A new template gets past any line, by taking it in.
    const isFurther = error! > nextLineEnd + 2 && backticksIn(edited) === backticksIn(code);
    return error === undefined || (isFurther && !/^[`'"]/.test(edited.slice(error)));
  });
}
