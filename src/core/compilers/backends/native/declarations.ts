import fs from 'node:fs';
import path from 'node:path/posix';
import type ts from 'typescript';
import type { Syntax } from '../../frontend.js';
import type { Unit } from '../../plan/types.js';
import { describeDeclaration, nodeAt } from '../../syntax.js';
import type { Answer, Declaration } from '../../types.js';
import type { NativeProject } from './project.js';
import { ServerFile, type LspRange } from './source.js';

interface DefinitionLocation {
  file: string;
  range: LspRange;
}

/** Where an identifier is declared outside the sample. `hover` is its quick info, which is asked for meanwhile. */
export async function declarationOf(
  project: NativeProject,
  unit: Unit,
  source: ServerFile,
  node: ts.Node,
  hover: Promise<{ text: string } | undefined>,
): Promise<Declaration | undefined> {
  const { workspace, mirror, server, declaring } = project;
  const ts = workspace.frontend.syntax;
  const places = await definitionsAt(project, source, node.getStart(source.syntax));
  const [first] = places;
  if (first?.file === mirror.toReal(source.path)) {
    // For the call of a local name, the server adds the signature that was called.
    if (!ts.isShorthandPropertyAssignment(node.parent)) return undefined;
    // From `{ name }` it goes only as far as the import.
    places.unshift(...(await definitionsAt(project, source, source.offsetOf(first.range.start))));
  }
  const isModule = /^(\(alias\) )?(module|namespace) /.test((await hover)?.text ?? '');

  for (const { file, range } of places) {
    if (unit.layout.paths.includes(file) || /\/lib\/lib(\.[\w.]+)?\.d\.ts$/.test(file) || !fs.existsSync(file))
      continue;
    if (!declaring.has(file))
      declaring.set(file, new ServerFile(ts, server, file, workspace.disk.readFile(file) ?? ''));
    const found = declarationIn(ts, declaring.get(file)!, range, isModule);
    if (found) return describeDeclaration(ts, found, path.relative(workspace.root, file));
  }
  return undefined;
}

/** The answer to a `definition` probe. */
export async function definitions(
  project: NativeProject,
  unit: Unit,
  source: ServerFile,
  offset: number,
): Promise<Answer> {
  const { workspace, server } = project;
  const found = (await definitionsAt(project, source, offset)).map(({ file, range }) => {
    const index = unit.layout.paths.indexOf(file);
    const text = unit.request.files[index]?.text ?? workspace.disk.readFile(file) ?? '';
    const target = new ServerFile(workspace.frontend.syntax, server, file, text);
    const start = target.offsetOf(range.start);
    const length = target.offsetOf(range.end) - start;
    return { file: index >= 0 ? index : path.relative(workspace.root, file), start, length };
  });
  return { start: offset, length: 0, text: '', definitions: found };
}

async function definitionsAt(
  { mirror }: NativeProject,
  source: ServerFile,
  offset: number,
): Promise<DefinitionLocation[]> {
  const locations = await source.ask<{ uri: string; range: LspRange }[] | null>('definition', offset);
  return (locations ?? [])
    .filter(({ uri }) => uri.startsWith('file:'))
    .map(({ uri, range }) => ({ file: mirror.fileOf(uri), range }));
}

/** The server gives the range of a declaration's name, or all of one that has none: a default export, or a module. */
function declarationIn(ts: Syntax, target: ServerFile, range: LspRange, isModule: boolean): ts.Declaration | undefined {
  const { syntax } = target;
  const [start, end] = [target.offsetOf(range.start), target.offsetOf(range.end)];
  const name = nodeAt(ts, syntax, start);
  if (name?.end === end && (name.parent as ts.NamedDeclaration).name === name) return name.parent as ts.Declaration;

  const isWholeFile = start <= syntax.getStart() && end === syntax.end;
  // A file may be nothing but its default export.
  if (isWholeFile && isModule) return syntax;
  const unnamed = (node: ts.Node): ts.Declaration | undefined => {
    if (start < node.pos || node.end < end) return undefined;
    const mayBeDefault = ts.isExportAssignment(node) || ts.isFunctionDeclaration(node) || ts.isClassDeclaration(node);
    return mayBeDefault && node.getStart(syntax) === start ? node : ts.forEachChild(node, unnamed);
  };
  return unnamed(syntax) ?? (isWholeFile ? syntax : undefined);
}
