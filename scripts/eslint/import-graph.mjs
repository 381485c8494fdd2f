// Which file under src/ imports which. Type imports and `import()` count, as they tie files together just as much.
import fs from 'node:fs';
import path from 'node:path/posix';
import { fileURLToPath } from 'node:url';
import { globSync } from 'tinyglobby';
import ts from 'typescript';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));

/** The imports of a file's text. `target` is set for the project's own files, as a path from the root. */
export function importsIn(file, text) {
  const source = ts.createSourceFile(file, text, ts.ScriptTarget.Latest);
  const found = [];
  const add = (literal, kind) => {
    if (!literal || !ts.isStringLiteralLike(literal)) return;
    found.push({ name: literal.text, kind, target: resolve(file, literal.text), offset: literal.getStart(source) });
  };
  const visit = (node) => {
    if (ts.isImportDeclaration(node)) add(node.moduleSpecifier, node.importClause?.isTypeOnly ? 'type' : 'static');
    else if (ts.isExportDeclaration(node)) add(node.moduleSpecifier, node.isTypeOnly ? 'type' : 'static');
    else if (ts.isImportTypeNode(node)) add(node.argument.literal, 'type');
    else if (ts.isCallExpression(node) && node.expression.kind === ts.SyntaxKind.ImportKeyword) {
      add(node.arguments[0], 'dynamic');
    }
    ts.forEachChild(node, visit);
  };
  visit(source);
  return found;
}

function resolve(file, name) {
  if (!name.startsWith('.')) return undefined;
  const stem = path.join(path.dirname(file), name).replace(/\.js$/, '');
  return [`${stem}.ts`, `${stem}.tsx`].find((each) => fs.existsSync(ROOT + each));
}

/** An editor keeps the linter running while files change. */
const CACHE_MILLISECONDS = 30_000;
let cache;

/** Every import between source files as saved, as `{ file, target }`. */
export function allImports() {
  if (!cache || Date.now() - cache.time > CACHE_MILLISECONDS) {
    const imports = globSync('src/**/*.{ts,tsx,cts}', { cwd: ROOT, ignore: ['**/*.d.ts'] }).flatMap((file) =>
      importsIn(file, fs.readFileSync(ROOT + file, 'utf8')).flatMap(({ target }) => (target ? { file, target } : [])),
    );
    cache = { imports, time: Date.now() };
  }
  return cache.imports;
}

/**
 * The folder in which two files part ways, and the sub-folder of it that holds each. `*` stands for the folder's own
 * files.
 */
export function partsOf(file, target) {
  const [from, to] = [file, target].map((each) => [...path.dirname(each).split('/'), '*']);
  const depth = from.findIndex((name, index) => name !== to[index] || name === '*');
  return { folder: from.slice(0, depth).join('/'), from: from[depth], to: to[depth] };
}

/** Makes a function that gives the shortest chain of `{ from, to }` edges between two nodes, if there is one. */
export function pathFinder(edges) {
  const outgoing = new Map();
  for (const edge of edges) outgoing.set(edge.from, [...(outgoing.get(edge.from) ?? []), edge]);
  return (start, end) => {
    const paths = new Map([[start, []]]);
    for (const [node, steps] of paths) {
      if (node === end) return steps;
      for (const edge of outgoing.get(node) ?? []) if (!paths.has(edge.to)) paths.set(edge.to, [...steps, edge]);
    }
    return undefined;
  };
}
