// Which lines of a file an `include::` takes. Asciidoctor's own filters forget where the lines came from.
import { didYouMean } from '../../../../base/suggest.js';
import type { Line } from '../../types.js';

const TAG = /\b(tag|end)::(\S+?)\[\](?=$|\s)/;

const listOf = (value: string): string[] =>
  value
    .split(/[,;]/)
    .map((part) => part.trim())
    .filter(Boolean);

/** Each of `faults` completes a sentence that starts with the file's name. */
export function filterLines(lines: Line[], attributes: Record<string, string>): { lines: Line[]; faults: string[] } {
  if (attributes.lines) return byNumber(lines, attributes.lines);
  const tags = listOf(attributes.tag ?? attributes.tags ?? '');
  return tags.length > 0 ? byTag(lines, tags) : { lines, faults: [] };
}

function byNumber(lines: Line[], value: string): { lines: Line[]; faults: string[] } {
  const ranges = listOf(value).map((range) => {
    const [from = '', to = from] = range.split('..');
    return { range, from: Number(from), to: to === '' || Number(to) < 0 ? Infinity : Number(to) };
  });
  return {
    lines: lines.filter(({ line }) => ranges.some(({ from, to }) => from <= line && line <= to)),
    faults: ranges
      .filter(({ from, to }) => !(from <= to && from <= lines.length))
      .map(({ range }) => `has no lines "${range}": it ends at line ${lines.length}. Fix the range.`),
  };
}

/** `*` is every tagged region, `**` every line, and `!` leaves out. */
function byTag(lines: Line[], tags: string[]): { lines: Line[]; faults: string[] } {
  const wanted = new Map(tags.map((tag) => [tag.replace(/^!/, ''), !tag.startsWith('!')]));
  const named = [...wanted].filter(([tag]) => tag !== '*' && tag !== '**');
  const takesUntagged =
    wanted.get('**') ?? (wanted.has('*') ? tags[0] === '!*' : named.every(([, isWanted]) => !isWanted));
  const takesOthers = wanted.get('*') ?? (wanted.get('**') === false && named[0]?.[1] === false ? true : undefined);

  const seen = new Set<string>();
  const open: { tag: string; takes: boolean }[] = [];
  const taken = lines.filter(({ text }) => {
    const [, kind, tag] = (text.includes('[]') && TAG.exec(text)) || [];
    const outer = open.at(-1);
    if (tag === undefined) return outer?.takes ?? takesUntagged;
    if (kind === 'end') {
      const index = open.findLastIndex((region) => region.tag === tag);
      if (index >= 0) open.splice(index, 1);
    } else {
      seen.add(tag);
      const takes = wanted.get(tag) ?? (takesOthers && (outer?.takes ?? true));
      if (takes !== undefined) open.push({ tag, takes });
    }
    return false;
  });
  const missing = named.filter(([tag, isWanted]) => isWanted && !seen.has(tag));
  return {
    lines: taken,
    faults: [
      ...missing.map(([tag]) => `has no tag "${tag}".${didYouMean(tag, seen) || ` Mark it with tag::${tag}[].`}`),
      ...open.map(({ tag }) => `never ends the tag "${tag}". Add end::${tag}[].`),
    ],
  };
}
