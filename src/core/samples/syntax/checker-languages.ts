// The languages that the `checkers` option turns on, and how their comments and error codes are written.
import type { CheckerOptions } from '../../../config/checkers.js';
import { FILE_DIRECTIVE, GLOSHARP_FLAG } from '../../documents/notations/glosharp.js';
import type { Line } from '../../documents/types.js';
import { commentColumns } from './comments.js';
import { canonicalLanguage } from './languages.js';

export interface CheckerLanguage {
  /** The name of a checker that comes with the package, or an index into `checkers.custom`. */
  checker: 'csharp' | 'vue' | 'graphql' | number;
  extension: string;
  /** What may start a comment. `update` writes the first. */
  comments: string[];
  /** How its error codes are written. Absent if its errors and types are TypeScript's. */
  codes?: { prefix: string; digits: number };
}

const BUILT_IN = [
  { checker: 'csharp', extension: 'cs', comments: ['//'], codes: { prefix: 'CS', digits: 4 } },
  { checker: 'vue', extension: 'vue', comments: ['//', '<!--'] },
  { checker: 'graphql', extension: 'graphql', comments: ['#'], codes: { prefix: 'GQL', digits: 1 } },
] satisfies CheckerLanguage[];

/** The language of a block, if a checker is turned on for it. */
export function checkerLanguageOf(lang: string, checkers: CheckerOptions = {}): CheckerLanguage | undefined {
  const name = canonicalLanguage(lang);
  for (const [checker, { languages, comment, codePrefix }] of (checkers.custom ?? []).entries()) {
    if (!languages.some((each) => canonicalLanguage(each.toLowerCase()) === name)) continue;
    const extension = languages[0]!.replace(/\W/g, '') || 'txt';
    return { checker, extension, comments: [comment], codes: { prefix: codePrefix, digits: 1 } };
  }
  return BUILT_IN.find(({ checker }) => checker === name && checkers[checker]);
}

/** The option that would make a language checked, if there is one. */
export function checkerOptionFor(lang: string): string | undefined {
  const name = canonicalLanguage(lang);
  return BUILT_IN.some(({ checker }) => checker === name) ? `checkers.${name}` : undefined;
}

/** An error code as authors write it: `2322`, or `CS0103`. */
export function codeNameOf(code: number, language: CheckerLanguage | undefined): string {
  const { prefix = '', digits = 1 } = language?.codes ?? {};
  return prefix + String(code).padStart(digits, '0');
}

/**
 * Lines as the reader of twoslash's notation needs them: each comment that has a line to itself starts with `//`, and
 * error codes are bare numbers. Carets keep their columns.
 */
export function withSlashComments<T extends Line>(
  lines: T[],
  { checker, comments, codes }: CheckerLanguage,
): { lines: T[]; comments: number[] } {
  if (checker === 'csharp') lines = lines.map(asTwoslashFlag);
  const columns = comments.includes('//') ? commentColumns(lines) : lines.map(() => -1);
  const rewritten = lines.map((line, index) => {
    const indent = line.text.search(/\S/);
    const start = comments.find((each) => line.text.startsWith(each, indent));
    if (start === undefined || (start === '//' && columns[index] !== indent)) return line;
    columns[index] = indent;
    const body = line.text.slice(indent + start.length).replace(start === '<!--' ? /\s*-->\s*$/ : /$/, '');
    const padded = (' '.repeat(start.length) + body).replace(/^ {1,2}/, '//');
    const comment = start !== '//' && /^\s*(@|---cut)/.test(body) ? `// ${body.trim()}` : padded;
    const hasCodes = codes?.prefix && /^\/\/\s?@(errors|noErrors):/.test(comment);
    const bare = hasCodes ? comment.replace(new RegExp(`\\b${codes.prefix}(?=\\d)`, 'gi'), '') : comment;
    return { ...line, text: line.text.slice(0, indent) + bare };
  });
  return { lines: rewritten, comments: columns };
}

/** Glo#'s flags and C#'s `#:` lines, as twoslash would spell them. The checker applies those that are settings. */
function asTwoslashFlag<T extends Line>(line: T): T {
  if (FILE_DIRECTIVE.test(line.text))
    return { ...line, text: line.text.replace(FILE_DIRECTIVE, '// @fileDirective: ') };
  const flag = GLOSHARP_FLAG.exec(line.text)?.[1];
  return flag ? { ...line, text: `// ${flag.replace('@suppressErrors', '@noErrors')}` } : line;
}
