import { LIMITS, limitError } from '../../limits.js';
import { placeOf, textOf } from '../../lines.js';
import type { Line } from '../../types.js';
import { hasFenceInComponent, withoutDirectiveAttributes, withoutHtmlComments, withoutMath } from './extensions.js';
import { refuseDenseProse } from './guard.js';
import { endsInOpenBlock, type Leaf } from './leaves.js';
import { outline, type Dialect } from './outline.js';
import { parseMarkdown } from './tree.js';

/** A run of lines that parses alone as it does in its document. */
export interface Section {
  lines: Line[];
  leaves: Leaf[];
  /** How the leaves were read. */
  dialect: Dialect;
  /** Its text, if that is valid MDX. What sites add to the format is masked. */
  mdx?: string;
  /** What the MDX parser threw. The leaves are then those of a loose reading. */
  error?: unknown;
  /** The offset of the first HTML comment in MDX. */
  htmlComment?: number;
}

const LINES_PER_SECTION = 1000;
const TAG_EXPRESSION_OR_TABLE = /[<{|]|^[ \t>]*[:-]/m;

/** micromark's time grows with the square of the number of blocks, so a long document is parsed a section at a time. */
export async function* sectionsOf(lines: Line[], dialect: Dialect): AsyncGenerator<Section> {
  for (let start = 0, size = LINES_PER_SECTION; start < lines.length;) {
    let end = Math.min(start + size, lines.length);
    while (end < lines.length && !isSectionBoundary(lines[end - 1]!.text, lines[end]!.text)) end++;
    if (end - start > LIMITS.blockLines + LINES_PER_SECTION) {
      const found = 'A list, table, element or block from here on is longer than';
      throw limitError(placeOf(lines[start]!), found, `${LIMITS.blockLines} lines`, 'Split it.');
    }
    const section = await parseSection(lines.slice(start, end), dialect);
    // Broken MDX stays broken however much of it is read.
    const canGrow = end < lines.length && !(section.error && size >= LIMITS.blockLines);
    if (canGrow && isCutShort(section)) {
      size = size < LIMITS.blockLines ? Math.min(size * 4, LIMITS.blockLines) : Infinity;
    } else {
      yield section;
      [start, size] = [end, LINES_PER_SECTION];
    }
  }
}

/** Whether a line ends every open paragraph and container, if it does not stand in a fence, a comment or an element. */
function isSectionBoundary(before: string, text: string): boolean {
  return /^(#{1,6} |[-*+] \S)/.test(text) || (before.trim() === '' && /^\S/.test(text));
}

function isCutShort({ lines, leaves, error }: Section): boolean {
  if (error) return true;
  const opensComment = ({ token }: Leaf): boolean =>
    token.type === 'content' && lines[token.start.line - 1]!.text.startsWith('{/*', token.start.column - 1);
  return leaves.some(opensComment) || endsInOpenBlock(leaves, lines.length);
}

/** MDX that is valid only if the text is. It lacks the code in fences, and the plain paragraphs. */
export function withoutPlainText(text: string, leaves: Leaf[]): string {
  let [result, done] = ['', 0];
  const replace = (start: number, end: number, standIn: string): void => {
    result += text.slice(done, start) + standIn;
    done = end;
  };
  for (const { token, parts } of leaves) {
    const [start, end] = [token.start.offset, token.end.offset];
    const [opener, closer] = parts.filter(({ type }) => type === 'codeFencedFence');
    if (opener && closer) replace(opener.end.offset, text.lastIndexOf('\n', closer.start.offset), '');
    else if (token.type === 'content' && !TAG_EXPRESSION_OR_TABLE.test(text.slice(start, end)))
      replace(start, end, 'x');
  }
  return result + text.slice(done);
}

async function parseSection(lines: Line[], dialect: Dialect, text = textOf(lines)): Promise<Section> {
  const exact = await outline(text, dialect).catch(() => undefined);
  const leaves = exact ?? (await outline(text, 'loose'));
  refuseDenseProse(leaves, lines);
  if (dialect === 'markdown' && hasFenceInComponent(text, leaves)) return parseSection(lines, 'loose');
  if (dialect !== 'mdx') return { lines, leaves, dialect };
  try {
    // Only a whole parse shows that MDX is valid, and only that of the text as it is gives the place of an error.
    await parseMarkdown(exact ? withoutPlainText(text, exact) : text, dialect, false).catch(() =>
      parseMarkdown(text, dialect, false),
    );
    return { lines, leaves, dialect, mdx: text };
  } catch (error) {
    const loose = await outline(text, 'loose');
    const broken: Section = { lines, leaves: loose, dialect: 'loose', error };
    if (text !== textOf(lines)) return broken;
    const uncommented = withoutHtmlComments(text, loose);
    const plain = withoutDirectiveAttributes(uncommented, loose);
    let section = broken;
    for (const masked of new Set([withoutMath(plain, loose), withoutMath(plain, loose, true)])) {
      if (masked !== text && section.error) section = await parseSection(lines, dialect, masked);
    }
    const htmlComment = [...text.matchAll(/<!--/g)].find(({ index }) => uncommented[index] === '{')?.index;
    return { ...section, htmlComment };
  }
}
