// Blocks whose code only the site can complete. They are skipped with a warning, and never compiled as they stand.
import { problem, type Problem } from '../../../base/problem.js';
import { placeOf } from '../lines.js';
import { isMarked } from '../meta.js';
import { isScriptOrJson } from '../script-languages.js';
import type { Block } from '../types.js';
import { findUnreadMarkdocTag } from './markdoc.js';
import { findPlaceholders } from './placeholders.js';

/** In VitePress's `ts-vue` fences. */
const INTERPOLATION = /\{\{(?:(?!\{\{|\}\}).)*\}\}/g;

export function warnOfUnreadNotation(block: Block): Problem | undefined {
  if (!isScriptOrJson(block.lang) || block.realFile) return undefined;
  const found =
    findUnreadMarkdocTag(block.lines, block) ??
    (isMarked(block, 'interpolated') ? findPlaceholders(block.lines, INTERPOLATION)[0] : undefined);
  if (!found) return undefined;
  const place = placeOf(block.lines[found.line]!, found.start);
  const message = `This block is not checked, because only the site knows what ${found.text} stands for.\nWrite the code out, or mark the block \`ignore\`.`;
  return problem('unchecked-block', place, message, { endColumn: place.column + found.text.length });
}
