// Finds documentary's notation in a Markdown text. None is looked for in code or in comments.
import type { Code } from 'mdast';
import type { Place } from '../../../base/problem.js';
import { slicer, textOf } from '../../../core/documents/lines.js';
import { parseMeta } from '../../../core/documents/meta.js';
import type { Line } from '../../../core/documents/types.js';
import { mask, type OffsetRange } from '../../embeds/shared/mask.js';
import { fenceRoleOf } from '../../embeds/shared/roles.js';
import { findTypoCorrection } from '../../embeds/shared/typos.js';
import { directiveError } from '../../embeds/shared/workspace.js';
import { elementAt, type Element } from './elements.js';

/** `%NAME-suffix argument%`, or `%NAME argument`, a body, and `%` on a line of its own. */
export interface PercentMarker {
  kind: 'marker';
  name: string;
  /** `!` or `_`. */
  flags: string;
  suffix: string;
  argument: string;
  body: string | null;
}

export type ReadmeNotation = OffsetRange & {
  place: Place;
  /** If it stands in a block of HTML: the width of the list or quote around that. */
  htmlIndent?: number;
} & (PercentMarker | { kind: 'fence'; fence: Code } | { kind: 'element'; element: Element } | { kind: 'comment' });

const NAMES = 'TOC EXAMPLE FORKERR FORK NPM TREE GIF TYPEDEF TYPE TABLE-MACRO USE-MACRO MACRO'.split(' ');
const MARKER = new RegExp(
  String.raw`(?<!\\)%([!_]*)(${NAMES.join('|')}|~)(?:-([\w+#-]+))?(?=[\s:%]|$)|<([A-Za-z][\w-]*)(?=[\s/>])`,
  'g',
);
/** A whole line in the form of a marker. */
const MARKER_LIKE_LINE = /^ *%[!_]*([A-Za-z]+)(?:[-: ].*)?% *$/gm;
const WITH_BODY = ['GIF', 'TYPE', 'TABLE-MACRO', 'USE-MACRO', 'MACRO'];
/** Comments that hold directives for the checker. They are kept, so that the result can be verified. */
const CHECKER_DIRECTIVE = /^\s*(<!--)?\s*(verifier:|evaldown\s|code-samples:)|^<!--\s*#[^\s#]+\s*-->$/m;

export async function scan(lines: Line[], components: Set<string>): Promise<ReadmeNotation[]> {
  const text = textOf(lines);
  const between = slicer(lines);
  const found: ReadmeNotation[] = [];
  let base = 0;

  while (base < text.length) {
    const rest = text.slice(base);
    const { prose, covered, html } = await mask(rest);
    const marks = Array.from(prose.matchAll(MARKER), (match) => ({ start: match.index, match }));
    const slips = [...prose.matchAll(MARKER_LIKE_LINE)].flatMap(({ 0: line, 1: word, index }) => {
      const meant = findTypoCorrection(word!, NAMES);
      return meant ? { start: index + line.indexOf('%'), word, meant } : [];
    });
    let done = 0;
    let isMisread = false;
    let keptUntil = -1;
    for (const each of [...covered, ...marks, ...slips].sort((a, b) => a.start - b.start)) {
      if (each.start < done) continue;
      const start = base + each.start;
      const { text: _, ...place } = between(start, start)[0]!;
      if ('meant' in each) {
        throw directiveError(
          place,
          `There is no %${each.word}. Did you mean %${each.meant}? If it is text, start it with \\%.`,
        );
      }
      const htmlIndent = html.find((block) => block.start < each.start && each.start < block.end)?.indent;
      if ('match' in each) {
        const tag = each.match[4];
        if (tag && !components.has(tag)) continue;
        const element = tag && elementAt(text, start, place);
        found.push({
          start,
          place,
          htmlIndent,
          ...(element ? { kind: 'element', element, end: element.end } : readMarker(text, start, each.match, place)),
        });
        done = found.at(-1)!.end - base;
        // A fence in a body may look to Markdown as if it went on. What follows is then parsed afresh.
        isMisread = covered.some((stretch) => stretch.start < done && done < stretch.end);
        if (isMisread) break;
      } else if (each.kind === 'comment') {
        const comment = rest.slice(each.start, each.end);
        const isHiddenSample =
          keptUntil >= 0 && rest.slice(keptUntil, each.start).trim() === '' && comment.includes('```');
        if (isHiddenSample || CHECKER_DIRECTIVE.test(comment)) keptUntil = each.end;
        else found.push({ kind: 'comment', start, end: base + each.end, place });
      } else if (each.fence && isNotation(each.fence)) {
        found.push({ kind: 'fence', fence: each.fence, start, end: base + each.end, place, htmlIndent });
      }
    }
    base = isMisread ? base + done : text.length;
  }
  return found;
}

function isNotation({ lang, meta, value }: Code): boolean {
  return (
    /^(table|#{1,6})$/.test(lang ?? '') || !!fenceRoleOf(parseMeta(`${lang ?? ''} ${meta ?? ''}`), value.trim() === '')
  );
}

function readMarker(
  text: string,
  start: number,
  match: RegExpExecArray,
  place: Place,
): PercentMarker & { end: number } {
  const [head, flags = '', name = '', suffix = ''] = match;
  const from = start + head.length;
  const line = /^.*/.exec(text.slice(from))![0];
  const marker = { kind: 'marker', name, flags, suffix } as const;
  const argumentOf = (written: string): string => written.replace(/^:/, '').trim();
  // A percent sign in quotes is part of an argument.
  const inline = /^(?:"[^"]*"|'[^']*'|[^%"'])*(?=%)|^[^%]*(?=%)/.exec(line)?.[0];
  if (inline !== undefined)
    return { ...marker, argument: argumentOf(inline), body: null, end: from + inline.length + 1 };
  if (!WITH_BODY.includes(name))
    throw directiveError(place, `%${name} is never closed. End it with % on the same line.`);

  const bodyStart = from + line.length;
  const ends = Object.assign(/^ *(`{3,})[^`\n]*\n[^]*?^ *\1|^ *%[ \t]*$/gm, { lastIndex: bodyStart });
  for (const end of text.matchAll(ends)) {
    if (end[1]) continue;
    return {
      ...marker,
      argument: argumentOf(line),
      body: text.slice(bodyStart + 1, end.index - 1),
      end: end.index + end[0].length,
    };
  }
  throw directiveError(place, `%${name} is never closed. End it with % on a line of its own.`);
}
