// A document as the checks see it: its prose, its sections and its samples, less what is about the past.
import { blank, linesOf } from '../../../core/documents/lines.js';
import { isAboutThePast, MIGRATION, titleOf } from '../../../core/documents/past.js';
import type { Document, Line } from '../../../core/documents/types.js';
import type { Sample } from '../../../core/samples/types.js';

export interface Heading {
  depth: number;
  line: number;
  /** As it is written, with its markup. */
  text: string;
}

export interface ProseLine extends Line {
  /** The headings above it, the nearest first, and then the page's title. A heading is its own first. */
  headings: Heading[];
}

export interface CodeBlock {
  sample: Sample;
  /** The lines that readers see, without those that a diff removes. */
  lines: Line[];
  headings: Heading[];
}

export interface Page {
  document: Document;
  /** Comments, addresses and MDX's imports are blanked. */
  prose: ProseLine[];
  blocks: CodeBlock[];
  /** The text of all its blocks, samples or not. */
  code: string;
}

const HIDDEN = {
  markdown:
    /<!--[^]*?-->|\{\/\*[^]*?\*\/\}|^(?:import .*['"];?|import \{[^}]*\} from .*|export (?:const|default) .*)$/gm,
  asciidoc: /^\/{4,}\n[^]*?^\/{4,}$|^\/\/.*|^:[\w-]+:.*|^\[[^\n]*\]$|^\w+::\S*\[.*\]$/gm,
};
const ADDRESS =
  /(?<=\]\()[^)\s]*|\b[a-z]+:\/\/[^\s)\]>`[]*|^\[[^\]\n]+\]: .*|\{#[\w-]+\}|\b(?:href|src|id|to)="[^"\n]*"|\b(?:xref|link):[^\s[]*|<<[^,>\n]*/gm;
const FRONT_MATTER = /^(---|\+\+\+) *\n[^]*?\n\1/;
const DATED_POST = /(^|\/)(blog|_?posts)\//;
/** A label that heads old code, or a sentence that says what became of a name. */
const TELLS_OF_A_CHANGE =
  /\b(renamed|formerly|previously (called|known|named)|used to be|(was|were|been) (removed|replaced|called|dropped)|removed in|is now (called )?`)|^\W*(before|old)\W*$/i;

/** `undefined` for a page about the past. */
export function pageOf(document: Document, samples: Sample[], libraryMajor: number | undefined): Page | undefined {
  const { file, text, items } = document;
  const blocks = items.filter((item) => item.kind === 'block');
  const own = items.filter((item) => item.kind === 'heading').filter(({ place }) => place.file === file);
  const title: Heading = { depth: 0, line: 0, text: titleOf(text) };
  const isGuide = [file, title.text].some((each) => MIGRATION.test(each));
  if (isGuide || DATED_POST.test(file) || isAboutThePast(document, () => libraryMajor)) return undefined;

  const lines = text.split('\n');
  for (const block of blocks) {
    for (const { line, file: holder } of [block.place, ...block.lines]) if (holder === file) lines[line - 1] &&= '';
  }
  const written = new Map(
    own.map(({ depth, place: { line } }) => [line, { depth, line, text: lines[line - 1] ?? '' }]),
  );
  let headings = [title];
  const all = linesOf(proseOf(lines.join('\n'), document), file).map((line): ProseLine => {
    const heading = written.get(line.line);
    if (heading) headings = [{ ...heading, text: line.text }, ...headings.filter(({ depth }) => depth < heading.depth)];
    return { ...line, headings };
  });
  const pastSections = new Map<Heading[], boolean>();
  const isPast = ({ text, headings }: ProseLine): boolean => {
    if (!pastSections.has(headings))
      pastSections.set(
        headings,
        headings.some((each) => MIGRATION.test(each.text) || /change ?log/i.test(each.text)),
      );
    return pastSections.get(headings)! || TELLS_OF_A_CHANGE.test(text);
  };

  // A row of a Markdown table keeps its bars, so that the table goes on below it.
  const emptied = (line: ProseLine): ProseLine => {
    const isRow = document.format !== 'asciidoc' && /^\s*\|/.test(line.text);
    return { ...line, text: isRow ? line.text.replace(/[^|]/g, ' ') : '' };
  };

  return {
    document,
    prose: all.map((line) => (isPast(line) ? emptied(line) : line)).filter(({ text }) => text.trim() !== ''),
    blocks: samples.flatMap((sample) => {
      const { place } = sample.block;
      const above = place.file === file ? all.slice(0, place.line) : [];
      const lead = above.findLast((line) => line.text.trim() !== '');
      if (sample.isSkipped || (lead && isPast(lead))) return [];
      const shown = sample.lines.filter(({ role, isShownOnly }) => role === 'own' && !isShownOnly);
      return { sample, lines: shown, headings: above.at(-1)?.headings ?? [title] };
    }),
    code: blocks.flatMap((block) => block.lines.map((line) => line.text)).join('\n'),
  };
}

function proseOf(text: string, { format, file }: Document): string {
  // Of a source file, only the examples in its doc comments are a document.
  if (/\.[cm]?[jt]sx?$/.test(file)) return blank(text);
  return text
    .replace(FRONT_MATTER, (matter) => matter.replace(/^(?!(?:title|description) ?[:=]).+/gm, blank))
    .replace(format === 'asciidoc' ? HIDDEN.asciidoc : HIDDEN.markdown, blank)
    .replace(format === 'html' ? /<(script|style|pre)\b[^]*?<\/\1>/g : ADDRESS, blank);
}

/** A stretch of inline code. */
export interface CodeSpan {
  text: string;
  /** In its line. */
  offset: number;
}

export function codeSpansIn(text: string): CodeSpan[] {
  if (!text.includes('`') && !text.includes('<code')) return [];
  return Array.from(text.matchAll(/(?<!`)(`+)(?!`)\+?(.+?)\+?\1(?!`)|<code>(.+?)<\/code>/dg), (found) => ({
    text: (found[2] ?? found[3])!,
    offset: (found.indices![2] ?? found.indices![3])![0],
  }));
}

/** A heading or a cell without its markup. */
export function plainText(written: string): string {
  return written
    .replace(/^\s*(#+|=+) |\\?<\/>|<\/?(?:[A-Z]\w*(?:Text|Code)|code|b|strong|em|br|span)\b[^<>]*>|<\w+ [^<>]*\/>/g, '')
    .replace(/\[([^[\]]+)\]\(\s*\)/g, '$1')
    .replace(/`\+|\+`|[`*]|\\(?=\W)/g, '')
    .replaceAll('&lt;', '<')
    .replaceAll('&gt;', '>')
    .replace(/&#124;|&vert;/g, '|')
    .trim();
}

const SUBJECT =
  /^['"]?(?:(?:new|class|interface|type|function|the) )?[.<@]?(?:([\w$]+)[.#])?([A-Za-z_$][\w$]*)['"]?(?:$|\s*[(:<>/]| (?:options|props|properties|parameters|config|method|function|hook|api)$)/i;

/** The name that a heading is about, as in "`client.get(key)`" or "Client options". */
export function subjectOf({ text }: Heading): { owner: string | undefined; name: string } | undefined {
  const [, owner, name] = SUBJECT.exec(plainText(text)) ?? [];
  return name === undefined ? undefined : { owner, name };
}
