// Tells a typo from a block that was never meant to parse, such as a shell command, a listing of output or a grammar.
import { tokensOf } from './tokens.js';

const MARKS = [',', ';', ':', ')', '}', ']', '(', '{', '[', '>', '=', '=>', '.', "'", '"', '`', '})', '}}', '))'];
const anyOf = (...patterns: RegExp[]): RegExp => new RegExp(patterns.map(({ source }) => source).join('|'));

/** What a line with a syntax error has when it is no typo. */
const FOREIGN_LINE = anyOf(
  // A prompt, an arrow to a result, a comment of another language, a table or a tree.
  /^\s*([$>#%|│├└→⇒]|[=~-]>|<!--|---|\w+> )/,
  /^\s*(npm|npx|pnpm|yarn|bun|deno|node) [\w-]/,
  // A placeholder or a template.
  /(?<![\w$>)\]])<[\w -]+>(?![^]*<\/)|\{\{ ?[\w.]+ ?\}\}|<%/,
  // A value as Node prints it.
  /\[(Function|Object|Circular|Getter)\b|<ref \*/,
  // A type in the place of a value, or one of Flow's.
  /^\s*[\w$]+\?: |\[\w+: (string|number)\]|: ?\?\w/,
);
/** A single-file component, or HTML. */
const MARKUP = /^<(script|template|style)\b/m;

/** Whether one edit of punctuation or of one token gets the parser past the line with the error. */
export function isSlip(code: string, errorAt: number, errorIn: (edited: string) => number | undefined): boolean {
  const at = Math.min(errorAt, code.trimEnd().length);
  const lineEnd = `${code}\n`.indexOf('\n', at);
  const line = code.slice(code.lastIndexOf('\n', at - 1) + 1, lineEnd);
  if (FOREIGN_LINE.test(line) || MARKUP.test(code)) return false;
  // Code that trails off in an elision, or shows only how a statement starts, need not close its brackets.
  if (at === code.trimEnd().length && /(\.\.\.|…)\W*$|\n +\s*$|(=>|[({[,=])\s*$/.test(code)) return false;

  const tokens = tokensOf(code).filter((token) => !token.isComment);
  const next = tokens.findIndex(({ start, text }) => start + text.length > at);
  const near = next < 0 ? tokens.slice(-1) : tokens.slice(Math.max(0, next - 2), next + 2);
  const edits = near.flatMap(({ start, text }) => {
    const end = start + text.length;
    const [before, after] = [code.slice(0, start), code.slice(end)];
    const unclosed = /^['"]/.test(text) ? [before + text[0] + text[0] + after, `${before}'')${after}`] : [];
    return [
      before + after,
      ...unclosed,
      ...MARKS.flatMap((mark) => [before + mark + after, before + text + mark + after, before + mark + text + after]),
    ];
  });
  // `await` parses only in an async function.
  if (/\bawait\b/.test(line)) edits.unshift(code.replace(/\bawait\b/g, 'void '));
  const nextLineEnd = `${code}\n\n`.indexOf('\n', lineEnd + 1);
  return edits.some((edited) => {
    const error = errorIn(edited);
    return error === undefined || (error > nextLineEnd + 2 && !/^[`'"]/.test(edited.slice(error)));
  });
}
