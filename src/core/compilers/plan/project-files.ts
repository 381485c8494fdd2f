// Which files belong to a tsconfig, and which of those every other file sees without an import.
import path from 'node:path/posix';
import type ts from 'typescript';
import { isAbsolute } from '../../../base/paths.js';
import type { FolderListing, Syntax } from '../frontend.js';
import type { CompilerWorkspace } from '../workspace.js';
import { hasModuleSyntax, touchesGlobals } from './reach.js';
import type { Tsconfig } from './tsconfig.js';

/** Those of some paths that a tsconfig's `files` or `include` would take. They need not exist. */
export function filesIncluded(
  workspace: CompilerWorkspace,
  { directory, files, patterns }: Tsconfig,
  paths: string[],
): string[] {
  const listed = paths.filter((file) => files.includes(file));
  if (!patterns) return listed;
  const list = (folder: string): FolderListing => {
    const prefix = path.join(folder, '/');
    const below = paths.filter((file) => file.startsWith(prefix)).map((file) => file.slice(prefix.length).split('/'));
    return {
      files: below.flatMap((parts) => (parts.length === 1 ? parts : [])),
      directories: [...new Set(below.flatMap((parts) => (parts.length > 1 ? parts[0]! : [])))],
    };
  };
  const key = `included ${JSON.stringify([directory, patterns, paths])}`;
  const matched = workspace.recall(key, () => workspace.frontend.matchFiles(directory, patterns, list));
  return [...new Set([...listed, ...matched])];
}

/** A tsconfig's files that declare globals or ambient modules, or that refer to such files. */
export function ambientFilesOf(workspace: CompilerWorkspace, tsconfig: Tsconfig): string[] {
  const { frontend, disk } = workspace;
  if (tsconfig.chain.length === 0) return [];
  return workspace.recall(`ambient ${tsconfig.chain[0]}`, () => {
    const found = (tsconfig.patterns?.includes ?? []).flatMap((pattern) => {
      const whole = path.normalize(isAbsolute(pattern) ? pattern : path.join(tsconfig.directory, pattern));
      const fixed = whole.replace(/\/[^/]*[*?].*|\/$/, '');
      return disk.fileExists(fixed) ? fixed : disk.ambientCandidates(fixed);
    });
    return filesIncluded(workspace, tsconfig, [...new Set([...tsconfig.files, ...found])]).filter((file) => {
      const text = /\.([cm]?ts|tsx)$/.test(file) ? disk.readFile(file) : undefined;
      return text && !isBuiltFromNeighbour(workspace, file) && isAmbient(frontend.syntax, file, text);
    });
  });
}

/** Of `a.ts` and `a.d.ts`, a tsconfig takes only the first. */
function isBuiltFromNeighbour({ disk }: CompilerWorkspace, file: string): boolean {
  const source = file.replace(/\.d\.([cm]?ts)$/, '.$1');
  return source !== file && (disk.fileExists(source) || disk.fileExists(`${source}x`));
}

function isAmbient(ts: Syntax, name: string, text: string): boolean {
  const file = ts.createSourceFile(name, text, ts.ScriptTarget.ESNext);
  const references = [...file.referencedFiles, ...file.typeReferenceDirectives, ...file.libReferenceDirectives];
  if (file.isDeclarationFile) {
    const importsForEffect = file.statements.some((node) => ts.isImportDeclaration(node) && !node.importClause);
    return references.length > 0 || importsForEffect || touchesGlobals(ts, file);
  }
  if (hasModuleSyntax(ts, file)) return references.length > 0 || touchesGlobals(ts, file);
  // A script that does something is a program of its own, and its names would clash with those of samples.
  return file.statements.every((node) => onlyDeclares(ts, node)) && file.statements.length + references.length > 0;
}

function onlyDeclares(ts: Syntax, node: ts.Statement): boolean {
  if (ts.isInterfaceDeclaration(node) || ts.isTypeAliasDeclaration(node) || ts.isModuleDeclaration(node)) return true;
  return ts.canHaveModifiers(node) && !!node.modifiers?.some(({ kind }) => kind === ts.SyntaxKind.DeclareKeyword);
}
