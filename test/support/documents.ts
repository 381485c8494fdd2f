import path from 'node:path';
import { readDocument } from '../../src/core/documents/readers/read.js';
import type { Block, Document } from '../../src/core/documents/types.js';
import { project } from './project.js';

/** Reads the first of some files in a new project. */
export function read(files: Record<string, string | Uint8Array>) {
  const root = project(files);
  return readDocument({ path: path.join(root, Object.keys(files)[0]!) }, { root });
}

export const md = (...lines: string[]) => read({ 'a.md': lines.join('\n') });
export const mdx = (...lines: string[]) => read({ 'a.mdx': lines.join('\n') });
export const adoc = (...lines: string[]) => read({ 'a.adoc': lines.join('\n') });

export const blocks = ({ items }: Document) => items.filter((item): item is Block => item.kind === 'block');

/** Every line of code as `line:column text`, with its file where that is not the document. */
export const code = (document: Document) =>
  blocks(document).flatMap((block) =>
    block.lines.map(
      ({ file, line, column, text }) => `${file === document.file ? '' : `${file}:`}${line}:${column} ${text}`,
    ),
  );

export const outline = ({ items }: Document) =>
  items.map((item) => {
    if (item.kind === 'heading') return `h${item.depth} ${item.text}`;
    if (item.kind === 'directive') return `${item.place.line}:${item.place.column} ${item.tool} ${item.text}`;
    return [item.lang || 'text', item.id && `#${item.id}`, item.hidden && 'hidden'].filter(Boolean).join(' ');
  });

export const problems = (document: Document) =>
  document.problems.map(({ file, line, column, rule, message }) => `${file}:${line}:${column} ${rule} ${message}`);

export const links = (document: Document) =>
  document.links.map(
    ({ line, column, endColumn, target, label }) => `${line}:${column}-${endColumn} ${target} ${label}`,
  );
