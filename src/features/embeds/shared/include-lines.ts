// The lines that stand for a file in MkDocs (`--8<-- "a.ts"`), mdBook (`{{#include a.ts}}`) and VitePress (`<!--@include: a.ts-->`).
import type { Line } from '../../../core/documents/types.js';

export interface IncludeLine {
  tool: 'mkdocs' | 'mdbook' | 'vitepress';
  /** The path, with the lines or the region that is wanted. Without it, the line is left out. */
  target?: string;
  /** Other text stands on its line. */
  isInline?: boolean;
}

const SCISSORS = /^\s*-+8<-+(?:[ \t]+(["'])(.+)\1)?\s*$/;
const MDBOOK = /(?<!\\)\{\{\s*#(?:rustdoc_)?include\s+([^\s{}]+)\s*\}\}/;
const VITEPRESS = /<!--\s*@include:\s*(\S(?:[^<>]*?\S)??)\s*-->/;

export function mayHaveIncludeLines(text: string): boolean {
  return /-8<-|#(?:rustdoc_)?include\s|<!--\s*@include:/.test(text);
}

export function findIncludeLines(lines: Line[]): Map<Line, IncludeLine> {
  const found = new Map<Line, IncludeLine>();
  // Between two bare scissors, each line is a path. A semicolon turns one off.
  let isInList = false;
  for (const line of lines) {
    const text = line.text.trim();
    const [scissors, , quoted] = SCISSORS.exec(text) ?? [];
    if (scissors || isInList) {
      const path = scissors ? quoted : text;
      found.set(line, { tool: 'mkdocs', target: path && !path.startsWith(';') ? path : undefined });
      if (scissors && !quoted) isInList = !isInList;
      continue;
    }
    const mdbook = MDBOOK.exec(text);
    const [written, target] = mdbook ?? VITEPRESS.exec(text) ?? [];
    // In a string or a comment, the code is whole without it.
    if (written && !/['"`]|\/[/*]/.test(text.slice(0, text.indexOf(written)))) {
      found.set(line, { tool: mdbook ? 'mdbook' : 'vitepress', target, isInline: written !== text });
    }
  }
  return found;
}
