// Parses and resolves for the planner through TypeScript 7.1's API.
import fs from 'node:fs';
import path from 'node:path/posix';
import type ts from 'typescript';
import type { API, Snapshot as ApiSnapshot } from 'typescript-7.1/sync';
import { groupBy } from '../../../../base/group-by.js';
import { memoizeByObject } from '../../../../base/memoize.js';
import { isCode } from '../../../../base/paths.js';
import { anyOf } from '../../../../base/patterns.js';
import type { Snapshot } from '../../../cache/fingerprint.js';
import { OPTIONS, type Edge, type Frontend, type ParsedProgram, type ProgramSource } from '../../frontend.js';
import { defaultTypeRoots } from '../../plan/tsconfig.js';
import type { Connection } from './connection.js';
import { importsOf, type FileImports } from './imports.js';
import { asClassic, syntaxOf } from './library.js';
import { defaultLibName, toApiOptions } from './options.js';
import { apiSettings } from './settings.js';

/** Options that only decide what is checked or emitted. Any other may change how a file is parsed or resolved. */
const LEAVES_IMPORTS_ALONE = anyOf({
  checks: /^(?:strict|noImplicit|noUnused|noUncheckedIndexed|noFallthrough|noError|exactOptional|allowUn|skipLibCheck)/,
  output: /^(?:esModuleInterop|allowSyntheticDefaultImports|useDefineForClassFields|removeComments|sourceMap)$/,
});

/** Planning splits a batch into smaller ones, and meets its samples again. A path names one sample until the process ends. */
const samplesReadBy = memoizeByObject<API, Map<string, Map<string, FileImports>>>(() => new Map());

export function apiFrontend(connection: Connection): Frontend {
  const { library } = connection;
  const syntax = syntaxOf(library, (file, text) => connection.parse(file, text));
  const libs = new Map<string, ts.SourceFile | undefined>();
  const readLib = (file: string): ts.SourceFile | undefined => {
    if (!libs.has(file)) libs.set(file, fs.existsSync(file) ? asClassic(connection.parse(file)) : undefined);
    return libs.get(file);
  };
  return {
    ...apiSettings(connection, syntax),
    syntax,
    importsIn(file, text) {
      const literals = isCode(file) ? [...connection.parse(file, text).imports] : [];
      return literals.filter(library.ast.isStringLiteralLikeNode).map((literal) => literal.text);
    },
    resolve: (...question) => resolve(connection, question),
    parseProgram(source) {
      const { fileNames } = connection.programOf(source);
      return {
        ...readImports(connection, source),
        libs: () => fileNames.filter((file) => connection.isLib(file)).flatMap((file) => readLib(file) ?? []),
        readLib: (name = defaultLibName(library.schema, syntax, source.options)) =>
          readLib(connection.libDirectory + name),
      };
    },
  };
}

function resolve(
  { api }: Connection,
  [kind, name, from, options]: Parameters<Frontend['resolve']>,
  snapshot?: ApiSnapshot,
): string | undefined {
  // A new resolver remembers nothing, so all that the answer depends on is recorded.
  const resolver = api.createModuleResolver(toApiOptions(options, path.dirname(from)));
  const found =
    kind === 'module'
      ? resolver.resolveModuleName(name, path.dirname(from), undefined, { snapshot }).resolvedModule
      : resolver.resolveTypeReferenceDirective(name, from, undefined, { snapshot }).resolvedTypeReferenceDirective;
  resolver.dispose();
  return found?.resolvedFileName || undefined;
}

function readImports(connection: Connection, source: ProgramSource): Omit<ParsedProgram, 'libs' | 'readLib'> {
  const { workspace, api } = connection;
  const { options, virtualFiles, currentDirectory } = source;
  const { program, fileNames: all, lookups } = connection.programOf(source);
  const fileNames = new Set(all.filter((file) => !connection.isLib(file)));

  const settings = JSON.stringify([
    currentDirectory,
    Object.entries(options).filter(([name]) => !LEAVES_IMPORTS_ALONE.test(name)),
  ]);
  const known = workspace.memo(`imports ${settings}`, () => new Map<string, FileImports>()).value;
  const bySettings = samplesReadBy(api);
  const ofSamples = bySettings.get(settings) ?? new Map<string, FileImports>();
  bySettings.set(settings, ofSamples);
  const knownOf = (file: string): Map<string, FileImports> => (virtualFiles.has(file) ? ofSamples : known);
  const unread = [...fileNames].filter((file) => source.shadowsRealFiles || !knownOf(file).has(file));
  const read = api.batch(
    ...unread.map((file) => importsOf(connection, program, options, file, virtualFiles.has(file))),
  );
  const files = new Map([...fileNames].map((file) => [file, knownOf(file).get(file)!]));
  unread.forEach((file, index) => files.set(file, read[index]!));

  const inPackages = [...files.values()].flatMap(({ edges }) => edges.filter(({ packageFile }) => packageFile));
  const copies = [...groupBy(inPackages, (edge) => edge.packageFile).values()].map(
    (edges) => new Set(edges.map(({ to }) => to!)),
  );
  const duplicates = new Set(copies.flatMap((each) => (each.size > 1 ? [...each] : [])));
  for (const file of source.shadowsRealFiles ? [] : unread) {
    if (!duplicates.has(file)) knownOf(file).set(file, files.get(file)!);
  }

  // The error for a relative import that fails depends on which files stand there.
  const withLookups = (edge: Edge): Edge =>
    !edge.to && edge.specifier.startsWith('.') ? { ...edge, snapshot: lookups } : edge;
  const edges = new Map<string, Edge[]>([[OPTIONS, automaticTypes(connection, source, settings)]]);
  for (const [file, own] of files) edges.set(file, virtualFiles.has(file) ? own.edges.map(withLookups) : own.edges);

  // A source file counts only for the samples that import it. The compiler looks in parallel, hence the sorting.
  const snapshot: Snapshot = {};
  for (const file of Object.keys(lookups).sort()) {
    if (!fileNames.has(file) || !isCode(file)) snapshot[file] = lookups[file]!;
  }
  return {
    fileNames,
    edges,
    duplicates,
    snapshot,
    syntaxOf: (file) => files.get(file)?.syntax(),
    scopeOf: (file) => files.get(file)?.scope,
  };
}

/** Where the entries of the `types` option lead. */
function automaticTypes(connection: Connection, source: ProgramSource, settings: string): Edge[] {
  const { options, currentDirectory } = source;
  const { workspace } = connection;
  const from = path.join(currentDirectory, 'index.ts');
  const edgeOf = (specifier: string): Edge => {
    const find = (within?: ApiSnapshot) => resolve(connection, ['types', specifier, from, options], within);
    const { value: to, snapshot } = source.shadowsRealFiles
      ? workspace.trace(() => find(connection.programOf(source).holder))
      : workspace.memo(`types ${settings} ${specifier}`, find);
    return { specifier, to, followsLinks: true, snapshot };
  };
  const installed = (): string[] =>
    (options.typeRoots ?? defaultTypeRoots(currentDirectory)).flatMap((root) => workspace.disk.list(root, 'directory'));
  return (options.types ?? []).flatMap((name) =>
    name === '*'
      ? installed()
          .map(edgeOf)
          .filter(({ to }) => to !== undefined)
      : edgeOf(name),
  );
}
