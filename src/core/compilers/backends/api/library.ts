// Loads the public entry points of a native compiler's package.
import { createRequire } from 'node:module';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import type ts from 'typescript';
import type * as Ast from 'typescript-7.1/ast';
import type * as FileSystem from 'typescript-7.1/fs';
import type * as Sync from 'typescript-7.1/sync';
import type { Syntax } from '../../frontend.js';
import type { Installation } from '../../locate.js';

export interface Library {
  sync: typeof Sync;
  ast: typeof Ast;
  fs: typeof FileSystem;
  /** The JSON schema of a tsconfig. */
  schema: unknown;
}

export async function loadLibrary({ directory }: Installation): Promise<Library> {
  const manifest = path.join(directory, 'package.json');
  // A package can import itself by its own name, whatever name it is installed under.
  const require = createRequire(manifest);
  const { name } = require(manifest) as { name: string };
  const load = async <T>(entry: string): Promise<T> =>
    (await import(pathToFileURL(require.resolve(`${name}/${entry}`)).href)) as T;
  const [sync, ast, fs] = await Promise.all([
    load<typeof Sync>('sync'),
    load<typeof Ast>('ast'),
    load<typeof FileSystem>('fs'),
  ]);
  return { sync, ast, fs, schema: require(`${name}/schemas/tsconfig.schema.json`) };
}

/** A node of the API has the fields and methods of a classic one, as far as `Syntax` goes. */
export function asClassic<T extends ts.Node = ts.SourceFile>(node: Ast.Node): T {
  return node as unknown as T;
}

/** What the API lacks under the classic compiler's name, or gives another meaning. */
type Adapted = Exclude<keyof Syntax, keyof typeof Ast | keyof typeof Sync> | 'NewLineKind' | 'SyntaxKind';

export function syntaxOf({ sync, ast }: Library, parse: (file: string, text: string) => Ast.SourceFile): Syntax {
  const adapted: Record<Adapted, unknown> = {
    createSourceFile: parse,
    // In JavaScript, the parser turns doc comments into nodes of the tree.
    forEachChild: (node: Ast.Node, visit: (child: Ast.Node) => unknown) =>
      node.forEachChild((child) => (child.flags & ast.NodeFlags.Reparsed ? undefined : visit(child))),
    isStringLiteralLike: ast.isStringLiteralLikeNode,
    NewLineKind: { CarriageReturnLineFeed: 0, LineFeed: 1 },
    SyntaxKind: { ...ast.SyntaxKind, EndOfFileToken: ast.SyntaxKind.EndOfFile },
  };
  return { ...sync, ...ast, ...adapted } as unknown as Syntax;
}
