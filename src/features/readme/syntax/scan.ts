// Finds documentary's notation in a Markdown text. None is looked for in code or in comments.
import type { Code } from 'mdast';
import type { Place } from '../../../base/problem.js';
import { slicer, textOf } from '../../../core/documents/lines.js';
import { parseMeta } from '../../../core/documents/meta.js';
import type { Line } from '../../../core/documents/types.js';
import { mask, type Masked, type OffsetRange } from '../../embeds/shared/mask.js';
import { fenceRoleOf } from '../../embeds/shared/roles.js';
import { findTypoCorrection } from '../../embeds/shared/typos.js';
import { directiveError } from '../../embeds/shared/workspace.js';
import { elementAt, type Element } from './elements.js';

/** `%NAME-suffix argument%`, or `%NAME argument`, a body, and `%` on a line of its own. */
export interface PercentMarker {
  kind: 'marker';
  name: string;
  /** `!`, `_` or `/`. Only the first matters: every fork may use `import`, and has its paths made relative. */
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

export const MARKER_NAMES = 'TOC EXAMPLE FORKERR FORK NPM TREE GIF TYPEDEF TYPE TABLE-MACRO USE-MACRO MACRO'.split(' ');
/** The groups are its flags, its name and its suffix. */
const MARKER_START = String.raw`(?<!\\)%([!_/]*)(${MARKER_NAMES.join('|')}|~)(?:-([\w+#-]+))?(?=[\s:%]|$)`;
const TAG_START = String.raw`<(?<tag>[A-Za-z][\w-]*)(?=[\s/>])`;
const MARKER_OR_TAG = new RegExp(`${MARKER_START}|${TAG_START}`, 'g');
/** A whole line in the form of a marker. */
const MARKER_LIKE_LINE = /^ *%[!_/]*([A-Za-z]+)(?:[-: ].*)?% *$/gm;
const WITH_BODY = ['GIF', 'TYPE', 'TABLE-MACRO', 'USE-MACRO', 'MACRO'];
/** Comments that hold directives for the checker. They are kept, so that the result can be verified. */
const CHECKER_DIRECTIVE = /^\s*(<!--)?\s*(verifier:|evaldown\s|code-samples:)|^<!--\s*#[^\s#]+\s*-->$/m;

/** A place where notation may start. `start` is an offset into the masked text. */
type ScanItem =
  | Masked['covered'][number]
  | { kind: 'match'; start: number; match: RegExpExecArray }
  | { kind: 'typo'; start: number; word: string; correction: string };

interface Pass {
  found: ReadmeNotation[];
  resumeAt?: number;
}

/** `components` names the tags that count as notation. */
export async function scan(lines: Line[], components: Set<string>): Promise<ReadmeNotation[]> {
  const passes: ReadmeNotation[][] = [];
  let offset: number | undefined = 0;
  while (offset !== undefined) {
    const pass: Pass = await scanFrom(offset, lines, components);
    passes.push(pass.found);
    offset = pass.resumeAt;
  }
  return passes.flat();
}

/**
 * Scans the text from the offset `base`. A fence in a notation's body may look to Markdown as if it continued past the
 * notation. The scan then stops, and `resumeAt` says where to parse again.
 */
async function scanFrom(base: number, lines: Line[], components: Set<string>): Promise<Pass> {
  const text = textOf(lines);
  const between = slicer(lines);
  const rest = text.slice(base);
  const masked = await mask(rest);
  const keepsComment = commentFilter(rest);
  const found: ReadmeNotation[] = [];
  let done = 0;

  for (const candidate of candidatesIn(masked, components)) {
    if (candidate.start < done) continue;
    const start = base + candidate.start;
    const { text: _, ...place } = between(start, start)[0]!;
    const htmlIndent = rangeAround(candidate.start, masked.html)?.indent;

    if (candidate.kind === 'typo') {
      const { word, correction } = candidate;
      throw directiveError(
        place,
        `There is no %${word}. Did you mean %${correction}? If it is text, start it with \\%.`,
      );
    } else if (candidate.kind === 'match') {
      const notation = readMarkerOrElement(text, start, candidate.match, place);
      found.push({ start, place, htmlIndent, ...notation });
      done = notation.end - base;
      if (rangeAround(done, masked.covered)) return { found, resumeAt: notation.end };
    } else if (candidate.kind === 'comment') {
      if (!keepsComment(candidate)) found.push({ kind: 'comment', start, end: base + candidate.end, place });
    } else if (candidate.fence && isNotation(candidate.fence)) {
      found.push({ kind: 'fence', fence: candidate.fence, start, end: base + candidate.end, place, htmlIndent });
    }
  }
  return { found };
}

/** Code, comments, markers, component tags and misspelt markers, in reading order. */
function candidatesIn({ prose, covered }: Masked, components: Set<string>): ScanItem[] {
  const matches = [...prose.matchAll(MARKER_OR_TAG)]
    .filter(({ groups }) => !groups!.tag || components.has(groups!.tag))
    .map((match): ScanItem => ({ kind: 'match', start: match.index, match }));
  const typos = [...prose.matchAll(MARKER_LIKE_LINE)].flatMap(({ 0: line, 1: word = '', index }): ScanItem[] => {
    const correction = findTypoCorrection(word, MARKER_NAMES);
    return correction ? [{ kind: 'typo', start: index + line.indexOf('%'), word, correction }] : [];
  });
  return [...covered, ...matches, ...typos].sort((a, b) => a.start - b.start);
}

function rangeAround<T extends OffsetRange>(offset: number, ranges: T[]): T | undefined {
  return ranges.find(({ start, end }) => start < offset && offset < end);
}

/** Makes a test to call on each comment in order. It keeps directives, and the hidden samples right after them. */
function commentFilter(text: string): (comment: OffsetRange) => boolean {
  let keptUntil: number | undefined;
  return ({ start, end }) => {
    const comment = text.slice(start, end);
    const followsKept = keptUntil !== undefined && text.slice(keptUntil, start).trim() === '';
    const isKept = (followsKept && comment.includes('```')) || CHECKER_DIRECTIVE.test(comment);
    if (isKept) keptUntil = end;
    return isKept;
  };
}

function readMarkerOrElement(
  text: string,
  start: number,
  match: RegExpExecArray,
  place: Place,
): (PercentMarker | { kind: 'element'; element: Element }) & { end: number } {
  if (!match.groups!.tag) return readMarker(text, start, match, place);
  const element = elementAt(text, start, place);
  return { kind: 'element', element, end: element.end };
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
