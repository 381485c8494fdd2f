import path from 'node:path';
import type { Format } from './types.js';

export const EXTENSIONS: Record<string, Format> = {
  '.md': 'markdown',
  '.markdown': 'markdown',
  '.mdoc': 'markdown',
  '.mdx': 'mdx',
  '.adoc': 'asciidoc',
  '.asciidoc': 'asciidoc',
  '.asc': 'asciidoc',
};

/** The format that a file's extension names, in any letter case. */
export function formatOf(file: string): Format | undefined {
  return EXTENSIONS[path.extname(file).toLowerCase()];
}

/** HTML is a document only on request: most such files are the output of a build. */
export function isHtmlFile(file: string): boolean {
  return /\.html?$/i.test(file);
}
