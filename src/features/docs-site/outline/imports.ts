// The files that an MDX document imports by a relative path.
import type { Nodes, Root } from 'mdast';
import { visit } from 'unist-util-visit';

export interface RelativeImport {
  /** The string in the syntax tree. */
  source: { value: string; raw?: string };
  /** The name of its default export in the document. */
  name: string | undefined;
  /** Where the string starts. Both count from 1. */
  line: number;
  column: number;
}

/** As much of ESTree as is read here. */
interface EstreeNode {
  type?: string;
  value?: unknown;
  loc?: { start: { line: number; column: number } };
  source?: EstreeNode | null;
  callee?: { name?: string };
  arguments?: EstreeNode[];
  specifiers?: { type: string; local?: { name: string } }[];
}

/** Whether an import is of a document, which becomes a part of the page. */
export const isPart = (specifier: string): boolean => /\.mdx?$/i.test(specifier);

/** Statements, and `require()` and `import()` in any expression. */
export function importsIn(tree: Root): RelativeImport[] {
  const imports: RelativeImport[] = [];
  const search = (value: unknown): void => {
    if (typeof value !== 'object' || value === null) return;
    const script = value as EstreeNode;
    const source = script.callee?.name === 'require' ? script.arguments?.[0] : script.source;
    if (typeof source?.value === 'string' && source.value.startsWith('.')) {
      const { line = 1, column = 0 } = source.loc?.start ?? {};
      const name = script.specifiers?.find(({ type }) => type === 'ImportDefaultSpecifier')?.local?.name;
      imports.push({ source: source as RelativeImport['source'], name, line, column: column + 1 });
    }
    Object.values(value).forEach(search);
  };
  visit(tree, (node: Nodes) => {
    if (node.type.startsWith('mdx')) search('attributes' in node ? node.attributes : node.data);
  });
  return imports;
}
