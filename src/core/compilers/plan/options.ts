import path from 'node:path/posix';
import type ts from 'typescript';
import { findSetting } from '../../../base/find-setting.js';
import { isDeclarationFile } from '../../../base/paths.js';
import type { Snapshot } from '../../cache/fingerprint.js';
import type { OptionDeclaration } from '../frontend.js';
import type { CompileFacts, CompileRequest, FlagFault, ProjectFault } from '../types.js';
import type { CompilerWorkspace } from '../workspace.js';
import { absolutePaths, buildsOf, packagePaths, withReferencedPaths, type Paths } from './aliases.js';
import { readFlags } from './flags.js';
import { ambientFilesOfMember, memberPaths, membersUsedBy, type PlannedMember } from './members.js';
import { ambientFilesOf } from './project-files.js';
import { projectsOf } from './projects.js';
import { aliasesOfReader, blockedPaths } from './reader-aliases.js';
import { NATIVE_ONLY, needsClassicEmit, withoutRemoved } from './removed-options.js';
import { badSetting, optionsForSamples, type Failure, type Tsconfig } from './tsconfig.js';

export interface SampleOptions {
  options: ts.CompilerOptions;
  /** The folder from which `types` are looked for. */
  currentDirectory: string;
  /** `options` as `CompileFacts` gives them. */
  shown: Record<string, unknown>;
  /** The options as written, if only the classic compiler can emit for them. */
  classicEmit?: ts.CompilerOptions;
  ambientFiles: string[];
  resolution: CompileFacts['resolution'];
  flagFaults: FlagFault[];
  faults: ProjectFault[];
  /** Where each entry of `types` is written, unless the sample's own flags have it. */
  typesOrigins: Map<string, SettingOrigin>;
  /** Where one of some options is written: the first of them in the last layer that has any. */
  originOf: (names: string[]) => SettingOrigin;
  snapshots: Snapshot[];
  failure?: Failure;
}

type SettingOrigin = ProjectFault['where'];

/** The tsconfig or the defaults, then the project's options, the document's, and the sample's own. */
export function sampleOptions(workspace: CompilerWorkspace, request: CompileRequest): SampleOptions {
  const has = (pattern: RegExp): boolean => request.files.some(({ name }) => pattern.test(name));
  const traits = { jsx: has(/\.[jt]sx$/), javascript: has(/\.[cm]?jsx?$/) };
  const projects = workspace.trace(() => projectsOf(workspace, request));
  const tsconfigs = projects.value.map(({ chain }) => chain[0]);
  const { members, snapshots } = membersUsedBy(workspace, request, projects.value);
  const memberNames = members.map(({ name }) => name);
  const key = JSON.stringify([
    request.directory,
    request.compilerOptions,
    request.flags,
    traits,
    tsconfigs,
    memberNames,
  ]);
  const { value, snapshot } = workspace.memo(`options ${key}`, () =>
    mergeOptionLayers(workspace, request, projects.value, members, traits),
  );
  const ambientFiles = value.ambientFiles.filter((file) => suitsSample(workspace, file, request, value.options));
  const blocked = workspace.trace(() => aliasesOfReader(workspace, request, value.options, members));
  const options = blocked.value.length > 0 ? blockedPaths(workspace, value.options, blocked.value) : value.options;
  return { ...value, options, ambientFiles, snapshots: [snapshot, projects.snapshot, blocked.snapshot, ...snapshots] };
}

function suitsSample(
  { disk }: CompilerWorkspace,
  file: string,
  request: CompileRequest,
  options: ts.CompilerOptions,
): boolean {
  // More source would change what is emitted, or where.
  const joinsOutput = request.emit && (options.outFile || options.outDir || options.declarationDir);
  if (joinsOutput && !isDeclarationFile(file)) return false;
  // A sample that shows the file would declare everything a second time.
  const plain = (text = ''): string => text.replace(/\s+/g, ' ').trim();
  const shown = plain(disk.readFile(file));
  return !request.files.some(({ text }) => plain(text).includes(shown));
}

function mergeOptionLayers(
  workspace: CompilerWorkspace,
  request: CompileRequest,
  projects: [Tsconfig, ...Tsconfig[]],
  members: PlannedMember[],
  has: { jsx: boolean; javascript: boolean },
): SampleOptions {
  const { frontend, compiler, root, settings } = workspace;
  const { syntax: ts, optionDeclarations } = frontend;
  const directory = path.join(root, request.directory);
  const [base, ...referenced] = projects;
  const flags = readFlags(optionDeclarations, request.flags);
  const options = optionsForSamples(base);
  const faults = projects.flatMap((project) => project.faults);
  for (const { failure } of referenced) {
    if (failure) faults.push({ rule: 'bad-document', message: failure.message, where: failure.place! });
  }
  let typesOrigins = new Map(options.types?.map((name) => [name, placeInTsconfig(workspace, base, [['types', name]])]));

  const layers = [
    [settings.compilerOptions, root, 'options'],
    [request.compilerOptions, directory, 'document'],
    [flags.json, directory, undefined],
  ] as const;
  for (const [json, from, layer] of layers) {
    for (const [option, value] of Object.entries(json)) {
      const { options: converted, error: cause } = frontend.convertOption(option, value, from);
      if (cause !== undefined) {
        if (!NATIVE_ONLY.test(cause)) faults.push(badSetting(cause, { layer: layer ?? 'document', option }));
        continue;
      }
      Object.assign(options, converted, converted.paths && { pathsBasePath: from });
      if (option !== 'types') continue;
      typesOrigins = new Map(layer && options.types?.map((entry) => [entry, { layer, option, entry }]));
    }
  }
  const originOf = (names: string[]): SettingOrigin => {
    const [written] = layers
      .toReversed()
      .flatMap(([json, , layer = 'document' as const]) =>
        names.filter((name) => name in json).map((option) => ({ layer, option })),
      );
    if (written || base.chain.length === 0) return written ?? { layer: 'document', option: names[0] ?? '' };
    return placeInTsconfig(
      workspace,
      base,
      names.map((name) => ['compilerOptions', name]),
    );
  };
  const namesTypes = options.types !== undefined;

  const added = request.flags.flatMap(({ adds, value }) => (adds ? String(value) : []));
  // Before TypeScript 6, no list means every installed package.
  if (added.length > 0 && (options.types || parseInt(compiler.version) >= 6))
    options.types = [...(options.types ?? []), ...added];

  // A sample that is not checked must say so with `ignore`, so that it counts as skipped.
  delete options.noCheck;
  delete options.noEmit;
  if (has.javascript) options.allowJs = true;
  if (
    parseInt(compiler.version) < 6 &&
    (options.module ?? 0) >= ts.ModuleKind.ES2015 &&
    options.module! <= ts.ModuleKind.ESNext
  ) {
    options.moduleResolution ??= ts.ModuleResolutionKind.Bundler;
  }
  if (has.jsx) options.jsx ??= hasJsxRuntime(workspace, directory, options) ? ts.JsxEmit.ReactJSX : ts.JsxEmit.Preserve;
  const fromRoot = (file: string): string => path.relative(root, file) || '.';
  const shown = toJson(optionDeclarations, options, fromRoot);
  // Without it, a sample could not import a component.
  options.jsx ??= ts.JsxEmit.Preserve;

  // @types/node brings in a recent library, which a sample that picks its own does not want.
  const picksLibrary = ['lib', 'noLib', 'target'].some((name) => name in flags.json);
  if (base.chain.length === 0 && !namesTypes && !picksLibrary && needsNodeTypesNamed(workspace, options)) {
    options.types = [...new Set([...(options.types ?? []), 'node'])];
  }

  const aliases = withReferencedPaths(options, [...referenced, ...members.flatMap((member) => member.projects)]);
  const usePaths = (paths: Paths): void => {
    if (Object.keys(paths).length > 0) Object.assign(options, { paths, pathsBasePath: base.directory });
  };
  usePaths(aliases);
  const ownPaths = packagePaths(workspace, directory, projects, options);
  usePaths({ ...memberPaths(workspace, members, aliases), ...ownPaths, ...aliases });
  const builds = [...buildsOf(projects), ...members.flatMap((member) => member.builds)].map(({ rootDir, outDir }) => ({
    rootDir: fromRoot(rootDir),
    outDir: fromRoot(outDir),
  }));

  const ambientFiles = [
    ...projects.flatMap((project) => ambientFilesOf(workspace, project)),
    ...members.flatMap((member) => ambientFilesOfMember(workspace, member, options)),
  ];

  const supported = compiler.kind === 'native' ? withoutRemoved(ts, options) : options;
  return {
    options: supported,
    classicEmit: needsClassicEmit(options, supported, compiler.hasApi) ? options : undefined,
    currentDirectory: base.directory,
    shown,
    flagFaults: flags.faults,
    ambientFiles: [...new Set(ambientFiles)],
    resolution: { paths: placePaths(aliases, fromRoot), builds },
    faults,
    typesOrigins,
    originOf,
    snapshots: [],
    failure: base.failure,
  };
}

/** Where a tsconfig, or one that it extends, has one of some settings. Each is a path of keys and entries. */
function placeInTsconfig({ disk, root }: CompilerWorkspace, { chain }: Tsconfig, settings: string[][]): SettingOrigin {
  const places = chain.flatMap((file) =>
    settings.map((words) => findSetting(path.relative(root, file), disk.readFile(file) ?? '', words)),
  );
  return places.find(Boolean) ?? { file: path.relative(root, chain[0]!), line: 1, column: 1 };
}

/** From TypeScript 6 on, an installed @types/node counts only if `types` names it. */
function needsNodeTypesNamed({ frontend, compiler, root }: CompilerWorkspace, options: ts.CompilerOptions): boolean {
  if (parseInt(compiler.version) < 6) return false;
  return frontend.resolve('types', 'node', `${root}/index.ts`, options) !== undefined;
}

function placePaths(paths: Paths, place: (file: string) => string): Paths {
  return Object.fromEntries(Object.entries(paths).map(([pattern, targets]) => [pattern, targets.map(place)]));
}

function hasJsxRuntime({ frontend }: CompilerWorkspace, directory: string, options: ts.CompilerOptions): boolean {
  if (options.jsxFactory) return false;
  const runtime = `${options.jsxImportSource ?? 'react'}/jsx-runtime`;
  return frontend.resolve('module', runtime, `${directory}/index.tsx`, options)?.endsWith('ts') ?? false;
}

/** Options as a tsconfig has them. `place` rewrites each absolute path. */
export function toJson(
  table: OptionDeclaration[],
  options: ts.CompilerOptions,
  place: (file: string) => string,
): Record<string, unknown> {
  const convert = (option: OptionDeclaration, value: unknown): unknown => {
    if (Array.isArray(value) && option.element) return value.map((item) => convert(option.element!, item));
    if (option.isFilePath) return place(value as string);
    if (typeof option.type === 'string') return value;
    const names = [...option.type].filter(([, choice]) => choice === value).map(([name]) => name);
    return names.find((name) => !/^(es[67]|node)$/.test(name)) ?? names[0];
  };
  const json: Record<string, unknown> = {};
  for (const option of table) {
    if (options[option.name] !== undefined) json[option.name] = convert(option, options[option.name]);
  }
  if (options.paths) json.paths = placePaths(absolutePaths(options), place);
  return json;
}
