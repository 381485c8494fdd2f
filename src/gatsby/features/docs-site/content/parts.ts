// Joins an MDX page to the files that it imports.
import path from 'node:path';
import type { Root } from 'mdast';
import { visit } from 'unist-util-visit';
import { importsIn, isPart } from '../../../../features/docs-site/outline/imports.js';
import type { Heading } from '../../../../theme/docs/model.js';

/** An MDX or Markdown file that a module imports. */
export interface ImportedDocument {
  /** Absolute. */
  file: string;
  /** How many of the importer's headings stand before it. `null` if no tag shows it. */
  position: number | null;
}

/** The module is written elsewhere, so relative imports become absolute. Returns the documents among them. */
export function redirectImports(
  tree: Root,
  documentPath: string,
  moduleOf: (file: string) => string,
): ImportedDocument[] {
  const positions = new Map<unknown, number>();
  let headings = 0;
  visit(tree, (node) => {
    if (node.type === 'heading') headings++;
    else if (node.type.startsWith('mdxJsx') && 'name' in node && !positions.has(node.name))
      positions.set(node.name, headings);
  });

  return importsIn(tree).flatMap(({ source, name }) => {
    const file = path.resolve(path.dirname(documentPath), source.value);
    Object.assign(source, { value: isPart(file) ? moduleOf(file) : file, raw: undefined });
    return isPart(file) ? { file, position: positions.get(name) ?? null } : [];
  });
}

export function withHeadingsOfParts(
  own: Heading[],
  parts: ImportedDocument[],
  ofParts: Map<string, Heading[]>,
): Heading[] {
  const at = (index: number): Heading[] =>
    parts.filter(({ position }) => position === index).flatMap(({ file }) => ofParts.get(file) ?? []);
  return [...own.flatMap((heading, index) => [...at(index), heading]), ...at(own.length)];
}
