// Warns of what looks like notation and is not known, as it would reach readers as raw text or be dropped.
import { problem, type Place, type Problem } from '../../../base/problem.js';
import { didYouMean } from '../../../base/suggest.js';
import { placeOf, slicer, textOf } from '../../../core/documents/lines.js';
import type { Line } from '../../../core/documents/types.js';
import { mask } from '../../embeds/shared/mask.js';
import { MARKER_NAMES, type ReadmeNotation } from './scan.js';

const VOID_ELEMENTS = new Set('area base br col embed hr img input link meta source track wbr'.split(' '));
const HTML_ELEMENTS = new Set(
  `a abbr address article aside audio b bdi bdo big blockquote body button canvas caption center cite code colgroup data
  dd del details dfn dialog div dl dt em fieldset figcaption figure font footer form h1 h2 h3 h4 h5 h6 head header hgroup
  html i iframe ins kbd label legend li main map mark math menu meter nav noscript object ol optgroup option output p
  picture pre progress q rp rt ruby s samp script section select small span strike strong style sub summary sup svg table
  tbody td template textarea tfoot th thead time title tr tt u ul var video`.split(/\s+/),
);
/** Those that are written `<a name="x" />` or `<tr/>` in READMEs, and mean HTML all the same. */
const OFTEN_SELF_CLOSED = new Set('a div iframe p span td th tr video'.split(' '));

/** The attributes of each built-in tag. */
const ATTRIBUTES: Record<string, string[] | undefined> = {
  shell: ['command', 'language', 'err', 'exit', 'noTrim', 'env'],
  fork: ['lang', 'stderr', 'nocache', 'exit', 'env', 'relative'],
  typedef: ['name', 'level', 'narrow'],
  method: ['name', 'level'],
  argufy: [],
  md2html: [],
};

const FOREIGN_CONTENT = /<(?<foreign>svg|math)\b[^]*?<\/\k<foreign>>/;
const TAG = /(?<!\\)<(?<tag>[A-Za-z][\w-]*)(?:\s(?:"[^"]*"|'[^']*'|[^<>"'])*?)?(?<slash>\/?)>/;
/** It starts its line, and a `%` ends that line or stands alone on a later one. */
const MARKER = /^ *%[!_/]*(?<marker>[A-Z]{2,}(?:-[A-Z]+)*)(?=(?:[-: ].*)?% *$|(?: .*)?\n(?:.+\n)*? *% *$)/;
const SUSPECT = new RegExp([FOREIGN_CONTENT, TAG, MARKER].map(({ source }) => source).join('|'), 'gm');

/** `own` names the project's components. */
export async function unknownNotation(lines: Line[], notations: ReadmeNotation[], own: string[]): Promise<Problem[]> {
  const { prose } = await mask(textOf(lines));
  const between = slicer(lines);
  const known = [...Object.keys(ATTRIBUTES), ...own];

  const inProse = [...prose.matchAll(SUSPECT)].flatMap(({ groups, index, 0: whole }) => {
    const { tag, slash, marker } = groups!;
    const start = index + whole.search(/\S/);
    // What a macro or a component holds is looked at when it is expanded.
    if (notations.some((notation) => notation.start <= start && start < notation.end)) return [];
    const place = placeOf(between(start, start)[0]!);
    if (marker) {
      const remedy = didYouMean(marker, MARKER_NAMES) || ' Remove it, or start it with \\% if it is text.';
      return warning(place, `%${marker} is no known marker, so it stays as text.${remedy}`);
    }
    if (!tag || known.includes(tag) || !isComponent(tag, slash === '/', prose)) return [];
    const remedy = didYouMean(tag, known) || ' Export it from .documentary.jsx, or remove it.';
    return warning(place, `<${tag}> is no known component, so it stays as text.${remedy}`);
  });

  const inTags = notations.flatMap((notation) => {
    if (notation.kind !== 'element' || own.includes(notation.element.name)) return [];
    const { name, attributes } = notation.element;
    const allowed = ATTRIBUTES[name] ?? [];
    const choice = allowed.length > 0 ? ` It takes: ${allowed.join(', ')}.` : ' Remove it.';
    return Object.keys(attributes)
      .filter((key) => !allowed.includes(key))
      .map((key) =>
        warning(
          notation.place,
          `<${name}> has no attribute "${key}", so it is ignored.${didYouMean(key, allowed) || choice}`,
        ),
      );
  });
  return [...inProse, ...inTags].sort((a, b) => a.line - b.line);
}

/** A tag that is never closed is a placeholder or a type argument, as in `Array<Item>`. */
function isComponent(tag: string, closesItself: boolean, prose: string): boolean {
  const name = tag.toLowerCase();
  if (VOID_ELEMENTS.has(name) && !/^[A-Z][a-z]{2}/.test(tag)) return false;
  if (closesItself) return !OFTEN_SELF_CLOSED.has(name);
  return (!HTML_ELEMENTS.has(name) || /^[A-Z][a-z]/.test(tag)) && prose.includes(`</${tag}>`);
}

function warning(place: Place, message: string): Problem {
  return { ...problem('bad-directive', place, message), severity: 'warning' };
}
