// The stored form of a region, version 1. Each marker is a comment on a line of its own:
//   code-samples:begin KIND [ATTRIBUTES]
//   code-samples:end KIND
import { problem, type Place, type Problem } from '../../../base/problem.js';
import { didYouMean } from '../../../base/suggest.js';
import { linesOf, placeOf } from '../../../core/documents/lines.js';
import { parseMeta } from '../../../core/documents/meta.js';
import type { Document, Format, Line } from '../../../core/documents/types.js';
import type { Attributes } from '../shared/attributes.js';

export interface Region {
  kind: string;
  attributes: Attributes;
  /** Of the first marker. */
  place: Place;
  /** The indentation or quote marks before the first marker. */
  prefix: string;
  /** All between the markers. */
  body: Line[];
  endLine: number;
}

const LINE_PREFIX = /([ \t>]*)/.source;
const COMMENT_OPENER = /(<!--|\{\s*\/\*|\/\/)/.source;
const WORD_AND_REST = /(\S*?)(?:\s+(.*?))??/.source;
const COMMENT_CLOSER = /(-->|\*\/\s*\})/.source;
const MARKER = new RegExp(
  String.raw`^${LINE_PREFIX}${COMMENT_OPENER}\s*code-samples:\s*${WORD_AND_REST}\s*${COMMENT_CLOSER}?$`,
);

export function commentIn(format: Format, text: string): string {
  return format === 'asciidoc' ? `// ${text}` : format === 'mdx' ? `{/* ${text} */}` : `<!-- ${text} -->`;
}

/** Returns no regions if any marker is misplaced, since hand-written text could then be overwritten. */
export function findRegions({ text, file, format, items }: Document): { regions: Region[]; problems: Problem[] } {
  const code = items.flatMap((item) => (item.kind === 'block' ? item.lines : []));
  const inCode = new Set(code.flatMap((line) => (line.file === file ? line.line : [])));
  const lines = linesOf(text, file);
  const regions: Region[] = [];
  const problems: Problem[] = [];
  const report = (place: Place, message: string): void => void problems.push(problem('bad-document', place, message));
  const reportMissingEnd = ({ place, kind }: Pick<Region, 'place' | 'kind'>): void => {
    const marker = commentIn(format, `code-samples:end ${kind}`);
    report(place, `This region has lost its end marker, so nothing is rewritten. Put ${marker} after its text.`);
  };
  let open: Omit<Region, 'body' | 'endLine'> | undefined;

  for (const line of lines) {
    if (!line.text.includes('code-samples:') || inCode.has(line.line)) continue;
    const [, prefix = '', opener, word = '', rest = '', closer] = MARKER.exec(line.text.trimEnd()) ?? [];
    if (!opener || (opener === '//') !== (format === 'asciidoc')) continue;
    const place = placeOf(line, prefix.length);
    const [kind = ''] = rest.split(/\s/, 1);
    if (opener !== '//' && (!closer || /code-samples:\s*(begin|end)\b/.test(rest))) {
      report(place, "A region's marker must be a whole comment, alone on its line. Move the rest off the line.");
    } else if (word === 'begin') {
      if (open) reportMissingEnd(open);
      open = { kind, attributes: parseMeta(rest.slice(kind.length)), place, prefix };
    } else if (word !== 'end') {
      const hint = didYouMean(word, ['begin', 'end']) || ' Use "begin" or "end".';
      report(place, `"code-samples:${word}" is no marker.${hint}`);
    } else if (open && [open.kind, ''].includes(kind)) {
      regions.push({ ...open, body: lines.slice(open.place.line, line.line - 1), endLine: line.line });
      open = undefined;
    } else {
      if (open) reportMissingEnd(open);
      open = undefined;
      report(place, `No "${kind}" region begins above this end marker. Restore its first marker, or remove this one.`);
    }
  }
  if (open) reportMissingEnd(open);
  return { regions: problems.length > 0 ? [] : regions, problems };
}

/**
 * A block that lost its closing delimiter hides its region's end marker and the next region's first one. The two
 * regions then look like one, with the author's text inside. Gives the marker that is hidden.
 */
export function hiddenEndOf({ body }: Region): Line | undefined {
  const wordOf = ({ text }: Line): string => MARKER.exec(text.trimEnd())?.[3] ?? '';
  const markers = body.filter((line) => ['begin', 'end'].includes(wordOf(line)));
  const [first, last] = [markers[0], markers.at(-1)];
  return first && last && wordOf(first) === 'end' && wordOf(last) === 'begin' ? first : undefined;
}
