// Fills a fence that has the include lines of MkDocs, mdBook or VitePress.
import path from 'node:path';
import { isCode } from '../../../base/paths.js';
import type { Place } from '../../../base/problem.js';
import { formatOf } from '../../../core/documents/format.js';
import { indentOf, linesOf, placeOf, textOf } from '../../../core/documents/lines.js';
import type { Block, Document, Line } from '../../../core/documents/types.js';
import { MAX_LINES } from '../../../core/samples/includes.js';
import { findIncludeLines } from '../shared/include-lines.js';
import { directiveError, type EmbedWorkspace } from '../shared/workspace.js';
import { excerptOf, type Excerpt } from './excerpt.js';
import { readIncludeTarget } from './include-targets.js';

const placeOfText = (line: Line): Place => placeOf(line, indentOf(line.text));

/** A block that holds nothing but lines of one source file is an embed of it. Each line keeps its own place. */
export function withLineIncludes(block: Block, workspace: EmbedWorkspace): { block: Block; excerpt?: Excerpt } {
  const files: string[] = [];
  let total = 0;
  const expand = (lines: Line[], within: string[]): Line[] => {
    const includes = findIncludeLines(lines);
    return lines.flatMap((line) => {
      const include = includes.get(line);
      if (!include) return line;
      if (!include.target) return [];
      const place = placeOfText(line);
      if (include.isInline)
        throw directiveError(place, 'Its include shares a line with code. Put it on a line of its own.');
      const from = within.length > 0 ? path.dirname(within.at(-1)!) : workspace.folder;
      const { file, lines: included } = readIncludeTarget(include.tool, include.target, from, place, workspace);
      if (within.includes(file)) throw directiveError(place, `"${include.target}" includes itself. Remove this line.`);
      if ((total += included.length + 1) > MAX_LINES) {
        throw directiveError(place, `With its includes, it is over ${MAX_LINES} lines. Split it.`);
      }
      files.push(file);
      return expand(included, [...within, file]);
    });
  };

  const lines = expand(block.lines, []);
  const filled = { ...block, lines, written: textOf(block.lines) };
  const included = lines.filter(({ file }) => file !== block.place.file);
  const hasOwnCode = lines.some(({ file, text }) => file === block.place.file && text.trim() !== '');
  const [file = ''] = files;
  if (files.length > 1 || hasOwnCode || included.length === 0 || !(isCode(file) || file.endsWith('.json')))
    return { block: filled };
  return { block: filled, excerpt: excerptOf(file, included, undefined, block.place, workspace) };
}

/** A page that is included between blocks is checked where it stands. This warns of those that cannot be. */
export function checkIncludedPages({ text, file, items }: Document, workspace: EmbedWorkspace): void {
  const blocks = items.filter((item) => item.kind === 'block');
  const inBlocks = new Set(blocks.flatMap(({ lines }) => lines.map(({ line }) => line)));
  const prose = linesOf(text, file).filter(({ line }) => !inBlocks.has(line));
  for (const [line, { tool, target, isInline }] of findIncludeLines(prose)) {
    if (!target || isInline) continue;
    const place = placeOfText(line);
    workspace.attemptOrWarn('The blocks of this include are not checked.', () => {
      const included = readIncludeTarget(tool, target, workspace.folder, place, workspace);
      if (formatOf(included.file) || !included.lines.some((each) => /^\s*(```|~~~)/.test(each.text))) return;
      throw directiveError(place, `"${target}" is not a document. Give it the extension .md.`);
    });
  }
}
