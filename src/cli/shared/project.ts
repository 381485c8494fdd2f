// What the commands share: loading the config, opening an engine, and checking paths.
import fs from 'node:fs';
import path from 'node:path';
import { UsageError } from '../../base/problem.js';
import { CONFIG_FILES, loadConfig } from '../../config/load.js';
import type { Config, Options } from '../../config/schema.js';
import type { DocumentInput } from '../../core/documents/types.js';
import { createEngine } from '../../engine/engine.js';
import { findInputs } from '../../engine/inputs.js';
import type { EngineCheckOptions, CheckResult, Engine } from '../../engine/types.js';
import { withProgress } from '../terminal/progress.js';

export const DEFAULT_BASELINE = 'code-samples.baseline.json';

/** The flags of every command that checks documents. */
export interface ProjectFlags {
  config?: string;
  typescript?: string;
  tsconfig?: string;
  replacements?: string;
  filter?: string;
  baseline?: string | false;
  infer?: boolean;
  apiDrift?: boolean;
  values?: boolean;
  strict?: boolean;
  workers?: number;
  cache?: boolean;
  nocache?: boolean;
  run?: boolean;
  evaldown?: boolean;
  commentMarker?: string;
  require?: string[];
  capture?: 'return' | 'console';
  tsconfigPath?: string;
}

/** The options of the project in a folder, under the flags. */
export async function configFrom(flags: ProjectFlags, root = process.cwd()): Promise<Config> {
  const { typescript, tsconfig = flags.tsconfigPath, replacements, strict, workers } = flags;
  const overrides: Options = { typescript, tsconfig, replacements, strict, workers };
  if (flags.cache === false || flags.nocache) overrides.cacheDir = false;
  if (flags.apiDrift) overrides.apiDrift = true;
  if (flags.values) overrides.run = { values: true };
  if (flags.run === false) overrides.run = false;
  const { commentMarker, require, capture: outputCapture } = flags;
  const given = Object.entries({ commentMarker, require, outputCapture }).filter(([, value]) => value !== undefined);
  if (flags.evaldown || given.length > 0) overrides.evaldown = Object.fromEntries(given);
  const config = await loadConfig(root, overrides, flags.config);
  const found = fs.existsSync(path.join(root, DEFAULT_BASELINE)) ? DEFAULT_BASELINE : undefined;
  const baseline = flags.baseline === false ? undefined : (flags.baseline ?? config.baseline ?? found);
  // `--infer` turns inference on, and leaves its settings alone.
  const infer = flags.infer === false ? false : config.infer || !!flags.infer;
  return { ...config, baseline, infer };
}

/** The files, present or not, that decide the options of the project in a folder, and which documents it has. */
export function settingsFilesOf(flags: ProjectFlags, root = process.cwd()): string[] {
  return [...CONFIG_FILES, '.gitignore', flags.config ?? [], DEFAULT_BASELINE]
    .flat()
    .map((file) => path.resolve(root, file));
}

export async function withEngine<T>(config: Config, use: (engine: Engine) => Promise<T>): Promise<T> {
  const engine = createEngine(config);
  try {
    return await use(engine);
  } finally {
    await engine.close();
  }
}

/** `filter` picks among the samples that `--filter` lets by. */
type CommandCheckOptions = Pick<EngineCheckOptions, 'filter' | 'hovers' | 'corrections'>;

/** Checks the documents under the paths. */
export async function checkPaths(
  engine: Engine,
  paths: string[],
  flags: ProjectFlags,
  options: CommandCheckOptions = {},
): Promise<CheckResult> {
  return checkInputs(engine, await findInputs(paths, engine.config), flags, options);
}

/** Checks documents, showing progress. */
export async function checkInputs(
  engine: Engine,
  inputs: DocumentInput[],
  { filter: prefix }: ProjectFlags,
  { filter: narrow, hovers = false, corrections }: CommandCheckOptions,
): Promise<CheckResult> {
  let hasMatched = false;
  const filter: EngineCheckOptions['filter'] = (sample, document) => {
    const names = [sample.id, sample.name, `${path.parse(sample.file).name}-${sample.line}`];
    if (prefix !== undefined && !names.some((name) => name?.startsWith(prefix))) return false;
    hasMatched = true;
    return narrow?.(sample, document) ?? true;
  };
  const result = await withProgress((onProgress) => engine.check(inputs, { onProgress, filter, hovers, corrections }));
  if (prefix !== undefined && !hasMatched) {
    throw new UsageError(`No sample matches --filter "${prefix}". Give the start of an id, or of FILENAME-LINE.`);
  }
  return result;
}
