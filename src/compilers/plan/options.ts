import path from 'node:path/posix';
import type ts from 'typescript';
import type { Snapshot } from '../../cache/fingerprint.js';
import type { CompileRequest, FlagFault } from '../types.js';
import type { TypeScript, Workspace } from '../workspace.js';
import { optionDeclarations, readFlags, type OptionDeclaration } from './flags.js';
import { needsClassicEmit, withoutRemoved } from './removed-options.js';
import { baseOptions, type Failure } from './tsconfig.js';

export interface SampleOptions {
  options: ts.CompilerOptions;
  /** The folder from which `types` are looked for. */
  currentDirectory: string;
  /** `options` as `CompileFacts` gives them. */
  shown: Record<string, unknown>;
  /** The options as written, if only the classic compiler can emit for them. */
  classicEmit?: ts.CompilerOptions;
  flagFaults: FlagFault[];
  snapshots: Snapshot[];
  failure?: Failure;
}

/** The tsconfig or the defaults, then the project's options, the document's, and the sample's own. */
export function sampleOptions(workspace: Workspace, request: CompileRequest): SampleOptions {
  const has = (pattern: RegExp): boolean => request.files.some(({ name }) => pattern.test(name));
  const traits = { jsx: has(/\.[jt]sx$/), javascript: has(/\.[cm]?jsx?$/) };
  const key = JSON.stringify([request.directory, request.compilerOptions, request.flags, traits]);
  const { value, snapshot } = workspace.memo(`options ${key}`, () => layer(workspace, request, traits));
  return { ...value, snapshots: [...value.snapshots, snapshot] };
}

function layer(
  workspace: Workspace,
  request: CompileRequest,
  has: { jsx: boolean; javascript: boolean },
): SampleOptions {
  const { ts, root, settings } = workspace;
  const directory = path.join(root, request.directory);
  const base = baseOptions(workspace, directory);
  const flags = readFlags(ts, request.flags);
  const options = { ...base.value.options };
  let { failure } = base.value;

  const layers: [Record<string, unknown>, string, string][] = [
    [settings.compilerOptions, root, 'The "compilerOptions" option'],
    [request.compilerOptions, directory, "The document's compiler options"],
    [flags.json, directory, "The sample's compiler options"],
  ];
  for (const [json, from, source] of layers) {
    const converted = ts.convertCompilerOptionsFromJson(json, from);
    Object.assign(options, converted.options, converted.options.paths && { pathsBasePath: from });
    if (!converted.errors[0]) continue;
    const cause = ts.flattenDiagnosticMessageText(converted.errors[0].messageText, ' ');
    failure ??= { rule: 'bad-document', message: `${source} cannot be used: ${cause} Write them as in a tsconfig.` };
  }

  const added = request.flags.flatMap(({ adds, value }) => (adds ? String(value) : []));
  // Before TypeScript 6, no list means every installed package.
  if (added.length > 0 && (options.types || parseInt(ts.version) >= 6))
    options.types = [...(options.types ?? []), ...added];

  // A sample that is not checked must say so with `ignore`, so that it counts as skipped.
  delete options.noCheck;
  delete options.noEmit;
  if (has.javascript) options.allowJs = true;
  if (
    parseInt(ts.version) < 6 &&
    (options.module ?? 0) >= ts.ModuleKind.ES2015 &&
    options.module! <= ts.ModuleKind.ESNext
  ) {
    options.moduleResolution ??= ts.ModuleResolutionKind.Bundler;
  }
  if (has.jsx) options.jsx ??= hasJsxRuntime(workspace, directory, options) ? ts.JsxEmit.ReactJSX : ts.JsxEmit.Preserve;
  const shown = toJson(ts, options, (file) => path.relative(root, file) || '.');
  // Without it, a sample could not import a component.
  options.jsx ??= ts.JsxEmit.Preserve;

  const supported = workspace.compiler.kind === 'native' ? withoutRemoved(ts, options) : options;
  return {
    options: supported,
    classicEmit: needsClassicEmit(options, supported) ? options : undefined,
    currentDirectory: base.value.directory,
    shown,
    flagFaults: flags.faults,
    snapshots: [base.snapshot],
    failure,
  };
}

function hasJsxRuntime({ ts, disk }: Workspace, directory: string, options: ts.CompilerOptions): boolean {
  if (options.jsxFactory) return false;
  const runtime = `${options.jsxImportSource ?? 'react'}/jsx-runtime`;
  const { resolvedModule } = ts.resolveModuleName(runtime, `${directory}/index.tsx`, options, disk);
  return resolvedModule?.extension.endsWith('ts') ?? false;
}

/** Options as a tsconfig has them. `place` rewrites each absolute path. */
export function toJson(
  ts: TypeScript,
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
  for (const option of optionDeclarations(ts)) {
    if (options[option.name] !== undefined) json[option.name] = convert(option, options[option.name]);
  }
  if (options.paths) {
    const from = options.baseUrl ?? (options.pathsBasePath as string);
    const placeTarget = (target: string): string => place(path.isAbsolute(target) ? target : path.join(from, target));
    const patterns = Object.entries(options.paths).filter(([, targets]) => Array.isArray(targets));
    json.paths = Object.fromEntries(
      patterns.map(([pattern, targets]) => [pattern, targets.map(String).map(placeTarget)]),
    );
  }
  return json;
}
