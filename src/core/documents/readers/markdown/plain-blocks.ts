// Most of a document is paragraphs, headings, fences and simple lists. Their first characters tell what they are, so
// they are read here a line at a time, and micromark, which reads a character at a time, gets only the rest.
import { anyOf } from '../../../../base/patterns.js';
import { endsInOpenBlock, type Leaf, type Point, type Token } from './leaves.js';

type Parse = (text: string) => Leaf[];

const BLANK = /^[ \t]*$/;
const FENCE = /^(?:`{3,}(?=[^`]*$)|~{3,})/;
const CLOSING_FENCE = /^([ \t]*)(`{3,}|~{3,})[ \t]*$/;
/** With no closing sequence, and no space at its end. */
const HEADING = /^(#{1,6}) ([^ \t#](?:.*[^ \t#])?)$/s;
const COMMENT = /^<!-- .*-->$/;
/** One JSX tag alone on its line, whose expressions hold no brace, template or comment. */
const TAG = /^( *)<(?:\/[a-z]\w*|[a-z]\w*(?: [a-z][\w-]*(?:="[^"]*"|=\{[^{}`/]*\})?)*(?: ?\/)?)>$/i;
const LIST_LINE = /^( *)([-*] )?/;
/** In Markdown, a line that is indented further is code. */
const MAX_INDENT = 3;
/** The start of a line that can open no block but a paragraph, and cannot underline a heading. */
const PROSE = anyOf({
  text: /^[^\s`~#*_+\-=<>\d]/,
  inlineCode: /^``?[^`]/,
  emphasis: /^(?:\*\*?|__?)[^\s*_]/,
});
const EXPRESSION_OR_ESM = /^(?:\{|import\b|export\b)/;

/** The leaves that `parse` would give for the whole of a text, without GFM. It is called for what is not plain. */
export function leavesByLine(text: string, parse: Parse, isMdx = false): Leaf[] {
  const source = new TextByLine(text, isMdx);
  const leaves: Leaf[] = [];
  // At the top of this loop, no list, quote or block is open.
  for (let line = 0; line < source.lines.length;) {
    if (BLANK.test(source.lines[line]!)) {
      line++;
      continue;
    }
    const plain =
      fenceAt(source, line) ?? headingAt(source, line) ?? markupAt(source, line) ?? paragraphAt(source, line);
    if (plain) {
      leaves.push(plain);
      line = plain.token.end.line;
      continue;
    }
    const end = nextTopLevelLine(source, line);
    const items = listAt(source, line, end);
    const piece = items ? { leaves: items, end } : parsedPiece(source, line, end, parse);
    for (const leaf of piece.leaves) leaves.push(leaf);
    line = piece.end;
  }
  return leaves;
}

/** Parses the lines from `first` up to `end`, or more if a block is still open there. Doubling keeps the time linear. */
function parsedPiece(source: TextByLine, first: number, end: number, parse: Parse): { leaves: Leaf[]; end: number } {
  const isLast = end >= source.lines.length;
  try {
    const parsed = parse(source.textOf(first, end));
    // The piece ends in a line break, so micromark sees one more line.
    if (isLast || !endsInOpenBlock(parsed, end - first + 1))
      return { leaves: parsed.map((leaf) => moved(leaf, source.pointAt(first, 0))), end };
  } catch (error) {
    // MDX throws where a text ends inside a tag, an expression or an export.
    if (isLast) throw error;
  }
  const further = nextTopLevelLine(source, Math.min(2 * end - first, source.lines.length - 1));
  return parsedPiece(source, first, further, parse);
}

/** A text by its lines, which count from 0 here. */
class TextByLine {
  readonly lines: string[];
  private readonly offsets: number[] = [0];

  constructor(
    private readonly text: string,
    readonly isMdx: boolean,
  ) {
    this.lines = text.split('\n');
    for (const line of this.lines) this.offsets.push(this.offsets.at(-1)! + line.length + 1);
  }

  isProse(text: string): boolean {
    return PROSE.test(text) && !(this.isMdx && EXPRESSION_OR_ESM.test(text));
  }

  textOf(first: number, end: number): string {
    return this.text.slice(this.offsets[first], this.offsets[end]);
  }

  pointAt(line: number, index: number): Point {
    return { line: line + 1, column: index + 1, offset: this.offsets[line]! + index };
  }

  /** A token from an index in one line to the end of that line, or of a later one. */
  tokenFrom(type: string, line: number, index = 0, lastLine = line): Token {
    return { type, start: this.pointAt(line, index), end: this.pointAt(lastLine, this.lines[lastLine]!.length) };
  }
}

function fenceAt(source: TextByLine, first: number): Leaf | undefined {
  const opener = FENCE.exec(source.lines[first]!)?.[0];
  if (!opener) return undefined;
  const parts = [source.tokenFrom('codeFencedFence', first)];
  for (let line = first + 1; line < source.lines.length; line++) {
    const text = source.lines[line]!;
    const [, indent = '', closer] = CLOSING_FENCE.exec(text) ?? [];
    if (closer?.startsWith(opener) && (source.isMdx || (indent.length <= MAX_INDENT && !indent.includes('\t')))) {
      parts.push(source.tokenFrom('codeFencedFence', line));
      return { token: source.tokenFrom('codeFenced', first, 0, line), parts };
    }
    if (text !== '') parts.push(source.tokenFrom('codeFlowValue', line));
  }
  return undefined;
}

function headingAt(source: TextByLine, line: number): Leaf | undefined {
  const depth = HEADING.exec(source.lines[line]!)?.[1]!.length;
  if (depth === undefined) return undefined;
  const token = source.tokenFrom('atxHeading', line);
  const sequence = { type: 'atxHeadingSequence', start: token.start, end: source.pointAt(line, depth) };
  return { token, parts: [sequence, source.tokenFrom('atxHeadingText', line, depth + 1)] };
}

/** A comment in Markdown, or a tag in MDX. */
function markupAt(source: TextByLine, line: number): Leaf | undefined {
  const text = source.lines[line]!;
  if (!source.isMdx) return COMMENT.test(text) ? { token: source.tokenFrom('htmlFlow', line), parts: [] } : undefined;
  const indent = TAG.exec(text)?.[1]!.length;
  return indent === undefined ? undefined : { token: source.tokenFrom('mdxJsxFlowTag', line, indent), parts: [] };
}

function paragraphAt(source: TextByLine, first: number): Leaf | undefined {
  let end = first;
  while (source.isProse(source.lines[end] ?? '')) end++;
  const next = source.lines[end] ?? '';
  const isOver = BLANK.test(next) || FENCE.test(next) || HEADING.test(next) || (source.isMdx && TAG.test(next));
  if (end === first || !isOver) return undefined;
  return { token: source.tokenFrom('content', first, 0, end - 1), parts: [] };
}

/** The paragraphs of the lines from `first` up to `end`, if those hold nothing else but bullets. */
function listAt(source: TextByLine, first: number, end: number): Leaf[] | undefined {
  const leaves: Leaf[] = [];
  /** For each open item, the column at which its content starts. */
  const items: number[] = [];
  let paragraph: Leaf | undefined;
  for (let line = first; line < end; line++) {
    const text = source.lines[line]!;
    if (BLANK.test(text)) {
      paragraph = undefined;
      continue;
    }
    const [prefix, { length: indent } = '', bullet] = LIST_LINE.exec(text)!;
    if (!source.isProse(text.slice(prefix.length))) return undefined;
    if (paragraph && !bullet) {
      paragraph.token.end = source.pointAt(line, text.length);
      continue;
    }
    while (indent < (items.at(-1) ?? 0)) items.pop();
    if (indent - (items.at(-1) ?? 0) > MAX_INDENT) return undefined;
    if (bullet) items.push(prefix.length);
    leaves.push((paragraph = { token: source.tokenFrom('content', line, prefix.length), parts: [] }));
  }
  return leaves;
}

/** The next line that ends every list, quote and paragraph, unless it stands in a fence, in HTML or in an expression. */
function nextTopLevelLine(source: TextByLine, after: number): number {
  const { lines } = source;
  const isTopLevel = (line: number): boolean =>
    BLANK.test(lines[line - 1]!) &&
    (source.isProse(lines[line]!) || FENCE.test(lines[line]!) || HEADING.test(lines[line]!));
  let line = after + 1;
  while (line < lines.length && !isTopLevel(line)) line++;
  return line;
}

/** A leaf of a piece of text, in the whole text where that piece starts at `origin`. */
function moved({ token, parts }: Leaf, origin: Point): Leaf {
  const point = ({ line, column, offset }: Point): Point => ({
    line: line + origin.line - 1,
    column,
    offset: offset + origin.offset,
  });
  const move = ({ type, start, end, padding }: Token): Token => ({
    type,
    start: point(start),
    end: point(end),
    ...(padding && { padding }),
  });
  return { token: move(token), parts: parts.map(move) };
}
