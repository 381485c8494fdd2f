import type { Collector } from '../../collector.js';
import { indentOf, placeOf, slice, slicer, textOf } from '../../lines.js';
import { parseInfo } from '../../meta.js';
import { readEmbedSnippet, readInlineEmbeds } from '../../notations/embed-snippet.js';
import { nestFileNameOf } from '../../notations/nest.js';
import { readShikiComment } from '../../notations/shiki-comment.js';
import { takeTitleWords } from '../../notations/title-words.js';
import { readVitePressSnippet } from '../../notations/vitepress-snippet.js';
import { PROGRAM_LISTING, readProgramListings } from '../../program-listing.js';
import { mkdocsTabOf } from '../../tabs.js';
import type { Line } from '../../types.js';
import { warnOfFencesInHtml } from './html-fences.js';
import type { Leaf, Token } from './leaves.js';
import { outline, type Dialect } from './outline.js';
import { parseMarkdown } from './tree.js';

/** Inline code, which hides what is in it, or the start of a comment. */
const COMMENT_START = /(?<![`\\])(`+)(?!`)[^]{1,1000}?(?<!`)\1(?!`)|<!--|\{\s*\/\*/g;

/** Hands the leaves of `outline(textOf(source))` to the collector. */
export async function readLeaves(leaves: Leaf[], source: Line[], dialect: Dialect, out: Collector): Promise<void> {
  for (const leaf of leaves) {
    const { type } = leaf.token;
    if (type === 'codeFenced' || type === 'codeIndented') await readCode(leaf, source, out);
    else if (type.endsWith('Heading')) await readHeading(leaf, source, out);
    else if (type === 'thematicBreak') out.prose();
    else if (type === 'mdxjsEsm') out.markup();
    else if (dialect === 'mdx' && PROGRAM_LISTING.test(textOf(linesIn(leaf.token, source)))) {
      await readProgramListings(jsxListing(leaf.token, source), out);
    } else if (type === 'mdxJsxFlowTag') out.markup(textOf(linesIn(leaf.token, source)));
    else await readText(linesIn(leaf.token, source), type === 'htmlFlow', out);
  }
}

async function readCode({ token, parts }: Leaf, source: Line[], out: Collector): Promise<void> {
  const [opener, closer] = parts.filter((part) => part.type === 'codeFencedFence');
  const values = new Map(parts.filter((part) => part.type === 'codeFlowValue').map((part) => [part.start.line, part]));
  const place = placeOf(source[token.start.line - 1]!, (opener ?? token).start.column - 1);
  const first = token.start.line + (opener ? 1 : 0);
  const last = closer ? closer.start.line - 1 : ([...values.keys()].at(-1) ?? 0);

  const lines = source.slice(first - 1, Math.max(first - 1, last)).map((line, index) => {
    const value = values.get(first + index);
    const code = slice(line, value ? value.start.column - 1 : line.text.length);
    return value?.padding ? withPadding(code, value.padding) : code;
  });
  const [, fence = '', info = ''] = opener ? /^(`+|~+)(.*)/s.exec(textOf(linesIn(opener, source)))! : [];
  if (opener && !closer) out.unclosed(place, 'fence', `a line of ${fence}`);
  const { lang, meta } = parseInfo(out.takeFenceFlags(info, place));
  // Docusaurus takes this fence away, and reads what it holds as a part of the page.
  if (lang === 'mdx-code-block') return readLeaves(await outline(textOf(lines), 'loose'), lines, 'loose', out);
  const start = placeOf(lines[0] ?? source[first - 1] ?? place);
  const tab = opener && mkdocsTabOf(source, token.start.line - 1);
  const { attributes, title: words } = takeTitleWords(meta, out.generator?.name === 'mintlify');
  const title = attributes.title ? undefined : (words ?? nestFileNameOf(lines));
  out.block({ lang, meta, attributes, title, lines, place, start, ...(tab && { tab }) });
}

/** Puts the spaces that are left of a partly used tab before a line. */
function withPadding(line: Line, width: number): Line {
  const text = ' '.repeat(width) + line.text;
  return { ...line, text, column: line.column - 1, shifts: [[width, line.column]], isAltered: true };
}

async function readHeading({ token, parts }: Leaf, source: Line[], out: Collector): Promise<void> {
  const written = (pattern: RegExp): string => {
    const part = parts.find(({ type }) => pattern.test(type));
    return part ? textOf(linesIn(part, source)) : '';
  };
  const marker = written(/Sequence$/);
  const depth = marker.startsWith('#') ? marker.length : marker.startsWith('=') ? 1 : 2;
  const text = await plainText(written(/HeadingText$/).replace(/\s+/g, ' '));
  out.heading(depth, text, placeOf(source[token.start.line - 1]!, token.start.column - 1));
}

async function plainText(heading: string): Promise<string> {
  const text = heading.replace(/ ?\{(#[^{}]*|\/\*[^{}]*\*\/)\}$/, '');
  // Most headings have no markup but inline code, and need no parser.
  if (!/[*_~[\\<&]|``/.test(text.replace(/`[^`]+`/g, ''))) return text.replace(/`([^`]+)`/g, '$1');
  const { toString } = await import('mdast-util-to-string');
  return toString(await parseMarkdown(`# ${text}`, 'markdown'), { includeHtml: false }).trim();
}

/** Reads a paragraph, a table, HTML or an expression: its comments, and what stands between them. */
async function readText(lines: Line[], isHtml: boolean, out: Collector): Promise<void> {
  const text = textOf(lines);
  const between = slicer(lines);
  const starts = new RegExp(COMMENT_START);
  let done = 0;
  for (let found = starts.exec(text); found; found = starts.exec(text)) {
    if (found[1]) continue;
    const closer = found[0] === '<!--' ? /-->/g : /\*\/\s*\}/g;
    closer.lastIndex = found.index + 2;
    const end = closer.exec(text);
    if (!end) {
      if (isHtml && found[0] === '<!--') out.unclosed(placeOf(between(found.index, found.index)[0]!), 'comment', '-->');
      break;
    }
    await readVisible(between(done, found.index), isHtml, out);
    if (end.index > starts.lastIndex) await readComment(between(starts.lastIndex, end.index), out);
    done = starts.lastIndex = closer.lastIndex;
  }
  await readVisible(between(done, text.length), isHtml, out);
}

async function readVisible(lines: Line[], isHtml: boolean, out: Collector): Promise<void> {
  if (isHtml && (await readProgramListings(lines, out)).length > 0) return;
  if (isHtml && !out.hidden && !out.settings.skip) out.problems.push(...warnOfFencesInHtml(lines));
  for (const line of lines) {
    const marker = /^\s*\/\//.exec(line.text)?.[0];
    if (line.text.trim() === '') continue;
    if ((marker || out.hidden) && out.remark(slice(line, marker?.length ?? 0))) continue;
    const isProse = !isHtml && !out.hidden;
    const embed = isProse && (readEmbedSnippet(line.text) ?? readVitePressSnippet(line.text));
    const place = placeOf(line, indentOf(line.text));
    if (embed) out.block({ ...embed, lines: [], place, start: place });
    else if (/^\s*(<[^<>]*>\s*$|\{%[^%]*%\}\s*$|:::)/.test(line.text)) out.markup(line.text);
    else out.prose();
    for (const inline of isProse && !embed && !out.settings.skip ? readInlineEmbeds(line) : []) {
      out.block(inline);
      out.prose();
    }
  }
}

async function readComment(body: Line[], out: Collector): Promise<void> {
  const isNested = out.hidden;
  const shown = !isNested && readShikiComment(textOf(body));
  if (shown) {
    const fence = slicer(body)(shown.start, shown.end);
    await readLeaves(await outline(textOf(fence), 'loose'), fence, 'loose', out);
    const block = out.items.at(-1);
    if (block?.kind === 'block') block.meta = (block.meta + shown.decorations).trim();
    return;
  }
  return out.hide(async () => {
    const text = textOf(body);
    if (!isNested && /```|~~~|<pre\s/.test(text)) return readLeaves(await outline(text, 'loose'), body, 'loose', out);
    // A comment of flags may run over several lines.
    const first = body.find((line) => line.text.trim() !== '');
    const hasFlags = first && out.isFlagComment(text);
    const joined = hasFlags && { ...slice(first, indentOf(first.text)), text: text.trim().replace(/\s+/g, ' ') };
    return readVisible(joined ? [joined] : body, false, out);
  });
}

/** The lines of a token, less the markers of the quotes that it stands in. */
function linesIn({ start, end }: Token, source: Line[]): Line[] {
  const quotes = source[start.line - 1]!.text.slice(0, start.column - 1).replace(/<.*|[^>]/g, '').length;
  const prefix = new RegExp(`^(?:[ \\t]*> ?){0,${quotes}}`);
  return source.slice(start.line - 1, end.line).map((line, index) => {
    const from = index === 0 ? start.column - 1 : prefix.exec(line.text)![0].length;
    return slice(line, from, start.line + index === end.line ? end.column - 1 : undefined);
  });
}

/** In MDX a `<pre>` is an element whose children are parsed, so its lines reach past the leaf that opens it. */
function jsxListing(token: Token, source: Line[]): Line[] {
  let line = token.end.line;
  while (line < source.length && !source[line - 1]!.text.includes('</pre>')) line++;
  return linesIn({ ...token, end: { ...token.end, line, column: Infinity } }, source);
}
