// Detects which blocks and documents need generated content. It runs for every document, so it imports little.
import { isCode } from '../../../base/paths.js';
import { formatOf } from '../../../core/documents/format.js';
import { literalLinesOf } from '../../../core/documents/notations/mark-lines.js';
import { isScriptOrJson } from '../../../core/documents/script-languages.js';
import type { Block, Document, Line } from '../../../core/documents/types.js';
import { checkerOptionFor } from '../../../core/samples/syntax/checker-languages.js';
import { findIncludeLines, mayHaveIncludeLines } from './include-lines.js';
import { findTypoCorrection } from './typos.js';

export function hasRegions({ text, format, file }: Document): boolean {
  // A source file is a document only for its `@example` blocks.
  return format !== 'html' && !isCode(file) && text.includes('code-samples:');
}

export function usesLineIncludes({ text, format, file, isUntrusted }: Document): boolean {
  return (format === 'markdown' || format === 'mdx') && !isCode(file) && !isUntrusted && mayHaveIncludeLines(text);
}

/** `include` is AsciiDoc's, which has been read already. */
type Role = 'embed' | 'capture' | 'include' | 'vocs-include' | 'line-include' | 'api' | 'typo';

export function roleOf(block: Block, document: Document): Role | undefined {
  // HTML may come from a CMS, which is untrusted and must not read local files.
  if (document.format === 'html') return undefined;
  const file = block.lines[0]?.file;
  if (file !== undefined && file !== block.place.file && !formatOf(file)) {
    return block.lines.every((line) => line.file === file) ? 'include' : undefined;
  }
  if (block.lang === 'api' && isBlank(block) && (block.attributes.symbol || block.attributes.show)) return 'api';
  const role = fenceRoleOf(block.attributes, isBlank(block)) ?? (findAttributeTypo(block) && 'typo');
  if (role || document.isUntrusted) return role;
  if (includesIn(block).size > 0) return 'vocs-include';
  const isChecked = isScriptOrJson(block.lang) || checkerOptionFor(block.lang);
  return isChecked && findIncludeLines(block.lines).size > 0 && usesLineIncludes(document) ? 'line-include' : undefined;
}

/** The lines that are a `// [!include ...]`, each with what follows that word. */
export function includesIn({ lines, lang }: Pick<Block, 'lines' | 'lang'>): Map<Line, string> {
  const isLiteral = literalLinesOf(lines, lang);
  return new Map(
    lines.flatMap((line, index) => {
      const written = /^\s*\/\/ \[!include (.+)\]\s*$/.exec(line.text)?.[1];
      return written && !isLiteral(index) ? [[line, written.trim()]] : [];
    }),
  );
}

/** An empty fence passes every check, so an attribute that was meant to fill it must not go unnoticed. */
export function findAttributeTypo(block: Block): { key: string; meant: string } | undefined {
  if (!isBlank(block)) return undefined;
  return Object.entries(block.attributes).flatMap(([key, value]) => {
    const meant = value !== true && findTypoCorrection(key, ['file', 'fork', 'shell']);
    return meant ? { key, meant } : [];
  })[0];
}

export function fenceRoleOf(
  { file, fork, shell }: Block['attributes'],
  isEmpty: boolean,
): 'embed' | 'capture' | undefined {
  if (typeof fork === 'string' || typeof shell === 'string') return 'capture';
  // On a fence with code of its own, some sites use `file=name` as a caption.
  return typeof file === 'string' && (isEmpty || /^(\.\.?|<rootDir>)\//.test(file)) ? 'embed' : undefined;
}

export function isBlank({ lines }: Block): boolean {
  return lines.every(({ text }) => text.trim() === '');
}
