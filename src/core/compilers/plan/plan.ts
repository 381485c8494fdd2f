// Groups samples into as few programs as will give each the verdict that it would get alone.
import path from 'node:path/posix';
import type ts from 'typescript';
import { groupBy } from '../../../base/group-by.js';
import { isCode, isDeclarationFile } from '../../../base/paths.js';
import type { CompileRequest } from '../types.js';
import type { CompilerWorkspace } from '../workspace.js';
import { sharedLayout, soloLayout, truePaths } from './layout.js';
import { sampleOptions } from './options.js';
import { mayLackGlobals } from './program-errors.js';
import { globalNamesOf, hasModuleSyntax, scriptNames, touchesGlobals } from './reach.js';
import { ImportGraph } from './survey.js';
import type { Batch, Unit } from './types.js';

export function toUnit(workspace: CompilerWorkspace, written: CompileRequest, number: number): Unit {
  const request = withoutByteOrderMarks(written);
  const given = sampleOptions(workspace, request);
  const checksDeclarations = !!given.options.skipLibCheck && request.files.some(({ name }) => isDeclarationFile(name));
  // Only the sample's own files are asked about, so this checks no library.
  const options = checksDeclarations ? { ...given, options: { ...given.options, skipLibCheck: false } } : given;
  const layout = workspace.trace(() => sharedLayout(workspace, request, number));
  return {
    number,
    request,
    options,
    layout: layout.value,
    snapshots: [...options.snapshots, layout.snapshot],
    missingTypes: [],
    untyped: [],
    openImports: [],
    imports: {},
    copies: 'none',
    checksDeclarations,
    mayLackGlobals: mayLackGlobals(workspace.frontend.syntax, request, options.options),
  };
}

/** TypeScript 7 drops the mark when it reads a file, which would move every offset by one. */
function withoutByteOrderMarks(request: CompileRequest): CompileRequest {
  if (!request.files.some(({ text }) => text.startsWith('\uFEFF'))) return request;
  return { ...request, files: request.files.map((file) => ({ ...file, text: file.text.replace(/^\uFEFF/, ' ') })) };
}

/** Also adds to each unit's snapshots all that its program reads. */
export function* planBatches(workspace: CompilerWorkspace, units: Unit[]): Generator<Batch> {
  const keyOf = ({ options }: Unit): string =>
    JSON.stringify([
      options.currentDirectory,
      options.ambientFiles,
      Object.entries(options.options).sort(([a], [b]) => (a < b ? -1 : 1)),
    ]);
  for (const alike of groupBy(units, keyOf).values()) {
    const candidates = alike.filter((unit) => mayShare(unit));
    const keys = candidates.length > 1 ? sharingKeys(workspace, candidates) : new Map<Unit, string>();
    for (const [key, group] of groupBy(alike, (unit) => keys.get(unit))) {
      if (key !== undefined) yield batchOf(workspace, group, true);
      else for (const unit of group) yield soloBatch(workspace, unit);
    }
  }
}

/** A program that holds this sample and nothing else: what "alone" means. */
export function soloBatch(workspace: CompilerWorkspace, shared: Unit): Batch {
  const batch = batchAlone(workspace, shared);
  recordDependencies(batch.units[0]!, new ImportGraph(workspace, batch, false));
  return batch;
}

/** `soloBatch` for a sample whose dependencies are already recorded. */
export function batchAlone(workspace: CompilerWorkspace, shared: Unit): Batch {
  const unit = { ...shared, layout: soloLayout(workspace, shared.request, shared.layout) };
  return batchOf(workspace, [unit], unit.request.forceModule);
}

function recordDependencies(unit: Unit, graph: ImportGraph): void {
  unit.snapshots = [...unit.snapshots, ...graph.snapshotsOf(unit)];
  unit.missingTypes = graph.missingTypes;
  const { faults, openImports } = graph.missingReexportsOf(unit);
  unit.untyped = [...graph.untypedOf(unit), ...faults];
  unit.openImports = openImports;
  unit.imports = Object.fromEntries(graph.typedImportsOf(unit));
  unit.copies = graph.copies;
}

function batchOf({ frontend }: CompilerWorkspace, units: Unit[], asModules: boolean): Batch {
  const ts = frontend.syntax;
  const { options, currentDirectory, ambientFiles } = units[0]!.options;
  return {
    units,
    currentDirectory,
    ambientFiles,
    options: {
      // Otherwise a union's members would print in the order in which earlier samples happened to mention them.
      stableTypeOrdering: true,
      suppressOutputPathCheck: true,
      newLine: ts.NewLineKind.LineFeed,
      ...options,
      ...(asModules && !setsModuleDetection(units[0]!) && { moduleDetection: ts.ModuleDetectionKind.Force }),
    },
  };
}

/** A twoslash sample is a module, unless it has its own `@moduleDetection` flag. */
function setsModuleDetection({ request }: Unit): boolean {
  return request.forceModule && request.flags.some(({ name }) => name.toLowerCase() === 'moduledetection');
}

function mayShare(unit: Unit): boolean {
  const { layout, request } = unit;
  const { options } = unit.options;
  return (
    layout.kind !== 'in-place' &&
    !unit.mayLackGlobals &&
    !options.outFile &&
    !setsModuleDetection(unit) &&
    // An assignment in JavaScript can declare a global, and emit depends on the folder that all inputs have in common.
    !layout.paths.some((file) => /\.[cm]?jsx?$/.test(file)) &&
    !(request.emit && (options.outDir || options.declarationDir || options.rootDir))
  );
}

/** Samples with the same key can share a program. A sample that needs its own has none. */
function sharingKeys(workspace: CompilerWorkspace, units: Unit[]): Map<Unit, string> {
  const ts = workspace.frontend.syntax;
  const hasScripts = units.some((unit) => !unit.request.forceModule);
  const graph = new ImportGraph(workspace, batchOf(workspace, units, true), hasScripts);
  const apart = (groups: Map<string, Unit[]>): Map<Unit, string> =>
    new Map(
      [...groups].flatMap(([name, group]) =>
        [...sharingKeys(workspace, group)].map(([unit, key]) => [unit, `${name}\0${key}`] as const),
      ),
    );
  // TypeScript merges identical copies of a package, and skips the imports of the second.
  // So each group needs an import graph of its own.
  const byDuplicates = groupBy(units, (unit) => graph.duplicatesOf(unit).join('\n'));
  if (byDuplicates.size > 1) return apart(byDuplicates);
  // Where the graph does not tell who looked for a file, it may have been a sample that has no such file of its own.
  const byLayout = groupBy(units, (unit) => String(unit.layout.kind === 'folder'));
  const isSought = (unit: Unit): boolean => hiddenPaths(workspace, unit).some((file) => file in graph.base.snapshot);
  if (byLayout.size > 1 && byLayout.get('true')!.some(isSought)) return apart(byLayout);
  if (!graph.isComplete) return new Map();

  const inBase = new Set(graph.base.names);
  let baseGlobals: ts.SourceFile[] | undefined;
  const scriptsImported = new WeakMap<object, boolean>();

  const keys = new Map<Unit, string>();
  for (const unit of units) {
    const files = graph.filesOf(unit);
    const imports = graph.importsOf(unit);
    if (files.some((file) => touchesGlobals(ts, file) || file.referencedFiles.length > 0)) continue;
    if (unit.layout.kind === 'folder' && !fitsFolder(workspace, graph, unit)) continue;

    const globals = [...new Set(imports.flatMap((closure) => closure.globals))].filter((file) => !inBase.has(file));
    if (!unit.request.forceModule && unit.options.options.moduleDetection !== ts.ModuleDetectionKind.Force) {
      // A shared program makes a module of every file, imported ones too.
      const isScript = (file: ts.SourceFile): boolean =>
        !file.isDeclarationFile && isCode(file.fileName) && !hasModuleSyntax(ts, file);
      const closures = [graph.base, ...imports];
      for (const closure of closures) {
        if (!scriptsImported.has(closure)) scriptsImported.set(closure, closure.files.some(isScript));
      }
      if (closures.some((closure) => scriptsImported.get(closure))) continue;
      if (files.some(isScript)) {
        baseGlobals ??= [...graph.libs, ...graph.syntaxOf(graph.base.globals)];
        if (!actsAsModule(workspace, unit, files, [...baseGlobals, ...graph.syntaxOf(globals)])) continue;
      }
    }
    const libs = files.flatMap((file) => file.libReferenceDirectives);
    keys.set(unit, [...libs.map(({ fileName }) => fileName), ...globals].join('\n'));
    recordDependencies(unit, graph);
  }
  return keys;
}

/** Whether every import goes from the virtual folder to where it would go from the true paths. */
function fitsFolder(workspace: CompilerWorkspace, graph: ImportGraph, unit: Unit): boolean {
  const isOwn = (file: string | undefined): boolean => file !== undefined && unit.layout.paths.includes(file);
  if (graph.edgesOf(unit).some(({ specifier, to }) => specifier.startsWith('.') && !isOwn(to))) return false;
  const hidden = hiddenPaths(workspace, unit);
  return !graph.snapshotsOf(unit).some((snapshot) => hidden.some((file) => file in snapshot));
}

/** The files and folders that a sample would add to its document's folder. */
function hiddenPaths(workspace: CompilerWorkspace, { request }: Unit): string[] {
  const directory = path.join(workspace.root, request.directory);
  return truePaths(workspace, request).flatMap((file) => {
    const chain: string[] = [];
    for (let each = file; each.length > directory.length; each = path.dirname(each)) chain.push(each);
    return chain;
  });
}

/** Whether a script gets the same facts when it is compiled as a module. */
function actsAsModule(
  { frontend, compiler }: CompilerWorkspace,
  unit: Unit,
  files: ts.SourceFile[],
  globals: ts.SourceFile[],
): boolean {
  const { options } = unit.options;
  const ts = frontend.syntax;
  const isStrict = options.alwaysStrict ?? (parseInt(compiler.version) >= 6 || options.strict);
  if (!isStrict || files.length > 1 || unit.request.emit) return false;
  if (options.noUnusedLocals || options.declaration || options.composite || options.importHelpers) return false;
  const names = scriptNames(ts, files[0]!);
  return names !== null && !globals.some((file) => names.some((name) => globalNamesOf(ts, file).has(name)));
}
