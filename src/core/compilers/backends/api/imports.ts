// Reads where one file's imports lead, in a program that TypeScript 7.1 has open. The functions are generators of
// requests, so that the API can send those of all files together.
import type ts from 'typescript';
import type { Node, SourceFile } from 'typescript-7.1/ast';
import type { Program, ResolvedModule, ResolvedTypeReferenceDirective } from 'typescript-7.1/sync';
import { isInstalled } from '../../../../base/paths.js';
import { anyOf } from '../../../../base/patterns.js';
import type { Edge } from '../../frontend.js';
import type { Connection } from './connection.js';
import { asClassic, type Library } from './library.js';

export interface ResolvedEdge extends Edge {
  /** The same for the same file of two copies of a package. */
  packageFile?: string;
}

export interface FileImports {
  /** Absent for a plain module of a package. */
  syntax?: ts.SourceFile;
  edges: ResolvedEdge[];
}

type Requests<T> =
  ReturnType<Program['getSourceFile']['gen']> extends Generator<infer Request, unknown, infer Response>
    ? Generator<
        Request | (ReturnType<Library['sync']['all']> extends Generator<infer All> ? All : never),
        T,
        Response & never
      >
    : never;

const LEADING_COMMENTS = /^(?:\s+|\/\/.*|\/\*[^]*?\*\/)*/;
const IMPORT_OR_EXPORT = /^(?:export\b|import\b[^=;(]*['"])/;
const NOT_PLAIN = anyOf({
  globalOrModule: /\b(?:global\s*[{/]|module\s*['"/])/,
  umdGlobal: /\bas\s+namespace\b/,
  tripleSlashReference: /<reference\b/,
  secondResolutionMode: /\brequire\s*\(|resolution-mode/,
  commentBeforeSpecifier: /\b(?:from|import)[\s(]*\/[/*]/,
});
const POSSIBLE_SPECIFIER = /\b(?:from|import)[\s(]*(?=(['"`])(.*?)\1)/g;
/** What was looked at is recorded for the program as a whole. */
const NOTHING = {};

export function* importsOf(
  { library, workspace }: Connection,
  program: Program,
  options: ts.CompilerOptions,
  file: string,
  isVirtual: boolean,
): Requests<FileImports> {
  // Sending the syntax of a large package takes longer than checking the samples that use it.
  const text = !isVirtual && isInstalled(file) && /\.d\.[cm]?ts$/.test(file) && workspace.disk.readFile(file);
  if (text && isPlainModule(text)) {
    const candidates = new Set(Array.from(text.matchAll(POSSIBLE_SPECIFIER), (match) => match[2]!));
    return { edges: yield* importsAmong(library, program, file, [...candidates]) };
  }

  const { sync, ast } = library;
  const source = (yield* program.getSourceFile.gen(file))!;
  const literals = [...source.imports, ...source.moduleAugmentations].filter(ast.isStringLiteralLikeNode);
  const references = source.typeReferenceDirectives;
  const modules = yield* sync.all(
    ...literals.map((each) => program.getResolvedModuleFromModuleSpecifier.gen(each, file)),
  );
  const types = yield* sync.all(
    ...references.map((each) => program.getResolvedTypeReferenceDirectiveFromTypeReferenceDirective.gen(each, file)),
  );
  const bindsNothing = ({ parent }: Node): boolean => ast.isImportDeclaration(parent) && !parent.importClause;
  const edges = [
    ...references.map(({ fileName, pos }, index) => ({
      ...toEdge(fileName, types[index]),
      start: pos,
      followsLinks: true,
    })),
    ...(yield* importsAmong(library, program, file, implicitImports(source, options))),
    ...literals.map((literal, index) => ({
      ...toEdge(literal.text, modules[index]),
      start: bindsNothing(literal) ? undefined : literal.getStart(source),
    })),
  ];
  return { syntax: asClassic(source), edges };
}

/** Whether a declaration file is surely a module that adds nothing to other files, and has ordinary imports only. */
export function isPlainModule(text: string): boolean {
  return IMPORT_OR_EXPORT.test(text.replace(LEADING_COMMENTS, '')) && !NOT_PLAIN.test(text);
}

/** What the compiler may import for a file by itself: its helpers, and a JSX runtime. */
function implicitImports(source: SourceFile, options: ts.CompilerOptions): string[] {
  if (source.isDeclarationFile) return [];
  const pragmas = Array.from(source.text.matchAll(/@jsxImportSource\s+([^\s*]+)/gi), (match) => match[1]!);
  const mayHaveJsx = /\.([cm]?js|[jt]sx)$/.test(source.fileName);
  const jsxSources = mayHaveJsx ? [options.jsxImportSource ?? 'react', ...pragmas] : [];
  return [
    ...(options.importHelpers ? ['tslib'] : []),
    ...jsxSources.flatMap((name) => [`${name}/jsx-runtime`, `${name}/jsx-dev-runtime`]),
  ];
}

/** Those of some specifiers that a file does import, if it imports all of them in one mode. */
function* importsAmong(
  { sync }: Library,
  program: Program,
  file: string,
  specifiers: string[],
): Requests<ResolvedEdge[]> {
  const { ESNext, CommonJS, None } = sync.ModuleKind;
  for (const mode of specifiers.length > 0 ? [ESNext, CommonJS, None] : []) {
    const found = yield* sync.all(...specifiers.map((name) => program.getResolvedModule.gen(file, name, mode)));
    const edges = specifiers.map((name, index) => toEdge(name, found[index])).filter(({ to }) => to !== undefined);
    if (edges.length > 0) return edges;
  }
  return [];
}

function toEdge(specifier: string, found: ResolvedModule | ResolvedTypeReferenceDirective | undefined): ResolvedEdge {
  const id = found?.packageId;
  return {
    specifier,
    to: found?.resolvedFileName || undefined,
    followsLinks: found?.isExternalLibraryImport && !/^\.\.?(\/|$)/.test(specifier),
    snapshot: NOTHING,
    packageFile: id?.name && `${id.name}/${id.subModuleName}@${id.version}${id.peerDependencies}`,
  };
}
