// Reads where one file's imports lead, in a program that TypeScript 7.1 has open. The functions are generators of
// requests, so that the API can send those of all files together.
import type ts from 'typescript';
import type { Node, SourceFile } from 'typescript-7.1/ast';
import type { Program, ResolvedModule, ResolvedTypeReferenceDirective } from 'typescript-7.1/sync';
import { isInstalled } from '../../../../base/paths.js';
import type { Edge, FileScope } from '../../frontend.js';
import type { Connection } from './connection.js';
import { mayMixModes, possibleSpecifiers, scopeIn } from './declaration-text.js';
import { asClassic, type Library } from './library.js';

export interface ResolvedEdge extends Edge {
  /** The same for the same file of two copies of a package. */
  packageFile?: string;
}

export interface FileImports {
  syntax(): ts.SourceFile;
  scope?: FileScope;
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

/** What was looked at is recorded for the program as a whole. */
const NOTHING = {};

export function* importsOf(
  connection: Connection,
  program: Program,
  options: ts.CompilerOptions,
  file: string,
  isVirtual: boolean,
): Requests<FileImports> {
  const { library, workspace } = connection;
  const text = !isVirtual && isInstalled(file) && /\.d\.[cm]?ts$/.test(file) && workspace.disk.readFile(file);
  const candidates = text && possibleSpecifiers(text);
  if (text && candidates) {
    const parse = (): SourceFile => workspace.memo(`syntax ${file}`, () => connection.parse(file)).value;
    const scope = scopeIn(text);
    const types = scope ? [] : yield* typesOf(library, program, file, parse());
    const modules = yield* importsAmong(library, program, file, candidates, mayMixModes(text));
    return { syntax: () => asClassic(parse()), scope, edges: [...types, ...modules] };
  }

  const { sync, ast } = library;
  const source = (yield* program.getSourceFile.gen(file))!;
  const literals = [...source.imports, ...source.moduleAugmentations].filter(ast.isStringLiteralLikeNode);
  const modules = yield* sync.all(
    ...literals.map((each) => program.getResolvedModuleFromModuleSpecifier.gen(each, file)),
  );
  const bindsNothing = ({ parent }: Node): boolean =>
    ast.isModuleDeclaration(parent) || (ast.isImportDeclaration(parent) && !parent.importClause);
  const edges = [
    ...(yield* typesOf(library, program, file, source)),
    ...(yield* importsAmong(library, program, file, implicitImports(source, options), false)),
    ...literals.map((literal, index) => ({
      ...toEdge(literal.text, modules[index]),
      start: bindsNothing(literal) ? undefined : literal.getStart(source),
    })),
  ];
  return { syntax: () => asClassic(source), edges };
}

/** Each `/// <reference types>`. */
function* typesOf({ sync }: Library, program: Program, file: string, source: SourceFile): Requests<ResolvedEdge[]> {
  const references = source.typeReferenceDirectives;
  const found = yield* sync.all(
    ...references.map((each) => program.getResolvedTypeReferenceDirectiveFromTypeReferenceDirective.gen(each, file)),
  );
  return references.map(({ fileName, pos }, index) => ({
    ...toEdge(fileName, found[index]),
    start: pos,
    followsLinks: true,
  }));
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

/** Those of some specifiers that a file does import. */
function* importsAmong(
  { sync }: Library,
  program: Program,
  file: string,
  specifiers: string[],
  mixesModes: boolean,
): Requests<ResolvedEdge[]> {
  const { ESNext, CommonJS, None } = sync.ModuleKind;
  const edges: ResolvedEdge[] = [];
  for (const mode of specifiers.length > 0 ? [ESNext, CommonJS, None] : []) {
    const found = yield* sync.all(...specifiers.map((name) => program.getResolvedModule.gen(file, name, mode)));
    edges.push(...specifiers.map((name, index) => toEdge(name, found[index])).filter(({ to }) => to !== undefined));
    if (edges.length > 0 && !mixesModes) break;
  }
  return edges;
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
