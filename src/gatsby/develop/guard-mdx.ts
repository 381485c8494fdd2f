// In `gatsby develop`, makes a compiled document show its own errors. Only rendering tells which components exist.
import type { DocumentResult } from '../../core/results.js';
import type { GuardedDocument } from '../../theme/status/types.js';
import { componentPath } from '../state/site.js';
import { documentFailuresOf } from './mdx-problems.js';

const GUARD = { type: 'Identifier', name: '_guardMdx' };

/** As much of ESTree as is read here. */
interface EstreeNode {
  type?: string;
  name?: string;
  loc?: { start: { line: number; column: number } } | null;
  id?: EstreeNode | null;
  callee?: EstreeNode;
  arguments?: EstreeNode[];
  object?: EstreeNode;
  property?: EstreeNode;
  body?: unknown;
}

type Transformer = (program: { body: object[] }, file: { path: string }) => void;

/** Makes a recma plugin, for MDX 2 and 3. It wraps the function that renders the content in the theme's `guardMdx`. */
export function recmaGuard(resultOf: (documentPath: string) => DocumentResult | undefined): () => Transformer {
  return () => (program, file) => {
    const result = resultOf(file.path);
    const content = (program.body as EstreeNode[]).find(({ id }) => id?.name === '_createMdxContent');
    if (!result || !content) return;
    const { file: name, text } = result.document;
    // gatsby-plugin-mdx compiles a document without its front matter.
    const linesAbove = Math.max(0, text.split('\n').length - String(file).split('\n').length);
    const guarded: GuardedDocument = {
      file: name,
      text,
      problems: documentFailuresOf(result),
      uses: [...firstUsesIn(content)].map(([used, { line, column }]) => [used, line + linesAbove, column + 1]),
    };
    const render = { type: 'ArrowFunctionExpression', params: [], body: content.body };
    const call = { type: 'CallExpression', callee: GUARD, arguments: [literal(JSON.stringify(guarded)), render] };
    content.body = { type: 'BlockStatement', body: [{ type: 'ReturnStatement', argument: call }] };
    program.body.unshift({
      type: 'ImportDeclaration',
      specifiers: [{ type: 'ImportSpecifier', imported: { ...GUARD, name: 'guardMdx' }, local: GUARD }],
      source: literal(componentPath('status/guard-mdx.js')),
      attributes: [],
    });
  };
}

function literal(value: string): object {
  return { type: 'Literal', value };
}

/** Where each component and variable is first used. What MDX itself adds has no place. */
function firstUsesIn(root: EstreeNode): Map<string, { line: number; column: number }> {
  const uses = new Map<string, { line: number; column: number }>();
  const search = (value: unknown): void => {
    if (typeof value !== 'object' || value === null) return;
    const node = value as EstreeNode;
    // gatsby-plugin-mdx uses the classic JSX runtime, unless the site has chosen the other.
    const isElement = node.callee?.name?.startsWith('_jsx') || node.callee?.property?.name === 'createElement';
    const names = isElement ? namesOf(node.arguments?.[0]) : node.type === 'Identifier' ? namesOf(node) : [];
    for (const name of names) if (node.loc && !name.startsWith('_') && !uses.has(name)) uses.set(name, node.loc.start);
    for (const [key, child] of Object.entries(node)) if (key !== 'key' && key !== 'property') search(child);
  };
  search(root.body);
  return uses;
}

/** `Tabs.Item` uses `Tabs` too. */
function namesOf(node: EstreeNode | undefined): string[] {
  if (node?.type !== 'MemberExpression') return node?.name ? [node.name] : [];
  const owners = namesOf(node.object);
  return [...owners, `${owners.at(-1)}.${node.property!.name}`];
}
