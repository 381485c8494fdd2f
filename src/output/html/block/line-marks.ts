// Shows what Prism's and Docusaurus's notation says of a block's lines: highlights, diffs and shell prompts.
import type { RenderSettings } from '../../../config/render.js';
import type { SampleResult } from '../../../core/checks/types.js';
import { withSign } from '../../../core/documents/notations/diff.js';
import { markLines } from '../../../core/documents/notations/mark-lines.js';
import type { Block, MarkedLine } from '../../../core/documents/types.js';
import { canonicalLanguage } from '../../../core/samples/syntax/languages.js';
import type { Overlay } from '../types.js';
import { rangesOf } from './decorations.js';

type ShownCode = Pick<SampleResult, 'code' | 'blockLines'>;

const isLeftOut = ({ isHidden, isNotation }: MarkedLine): boolean => !!(isHidden || isNotation);

/** What readers see of a block that is no sample. */
export function shownCodeOf(block: Block): ShownCode {
  const lines = markLines<MarkedLine>(block.lines, block);
  const blockLines = [...lines.keys()].filter((index) => !isLeftOut(lines[index]!));
  return { code: blockLines.map((index) => withSign(lines[index]!)).join('\n'), blockLines };
}

/**
 * Marks the lines, and gives the code to colour, in which a diff's signs are spaces. `numbers` are those by which the
 * meta knows the lines: as in Prism, it still counts the ones that a comment has taken out.
 */
export function addLineMarks(
  block: Block,
  { code, blockLines }: ShownCode,
  overlay: Overlay,
): { code: string; numbers: number[] } {
  const marked = markLines<MarkedLine>(block.lines, block);
  let leftOut = 0;
  const leftOutAbove = marked.map((line) => (isLeftOut(line) ? leftOut++ : leftOut));
  const numbers: number[] = [];
  let [start, skipped] = [0, 0];
  const lines = code.split('\n').map((text, line) => {
    const index = blockLines[line] ?? -1;
    const { isHighlighted, isFocused, change, markedChange = change, gutter } = marked[index] ?? {};
    skipped = leftOutAbove[index] ?? skipped;
    numbers.push(line + 1 + skipped);
    if (isHighlighted) overlay.lines.push({ line, properties: { className: ['highlighted'] } });
    if (isFocused) overlay.lines.push({ line, properties: { className: ['focused'] } });
    if (markedChange) overlay.lines.push({ line, properties: { className: ['diff', markedChange] } });
    if (gutter) overlay.marks.push({ start, length: gutter.length, properties: { 'data-hide': '' } });
    start += text.length + 1;
    return change ? ` ${text.slice(1)}` : text;
  });
  if (blockLines.some((index) => marked[index ?? -1]?.isFocused)) overlay.pre.push({ className: ['has-focused'] });
  return { code: lines.join('\n'), numbers };
}

/** A shell block gets prompts if the site gives them to all, or if its meta names a user, a host or lines of output. */
export function addPrompts(block: Block, count: number, { prompt }: RenderSettings, overlay: Overlay): void {
  const { promptUser, promptHost, outputLines } = block.attributes;
  // A transcript has prompts of its own.
  const isScript = canonicalLanguage(block.lang) === 'sh' && !/console|session|terminal/.test(block.lang);
  if (!isScript || !(prompt.global || promptUser || promptHost || outputLines)) return;
  const user = promptUser ?? prompt.user;
  const text = `[${user}@${promptHost ?? prompt.host}] ${user === 'root' ? '#' : '$'}`;
  const output = rangesOf(String(outputLines ?? '').replaceAll('..', '-'));
  for (let line = 0; line < count; line++) {
    const isOutput = output.some(([from, to]) => from <= line + 1 && line + 1 <= to);
    overlay.lines.push({ line, properties: isOutput ? { className: ['cs-printed'] } : { 'data-prompt': text } });
  }
}
