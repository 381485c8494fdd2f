// Compiler options for a compiler elsewhere, which has neither the project's files nor the same defaults.
export type CompilerOptionsJson = Record<string, unknown>;

/** Options that name the project's files, or packages that only it has installed. */
const LOCAL = new Set([
  'baseUrl',
  'declarationDir',
  'outDir',
  'outFile',
  'paths',
  'plugins',
  'rootDir',
  'rootDirs',
  'tsBuildInfoFile',
  'typeRoots',
  'types',
]);

/** Takes options in tsconfig form, drops the local ones, and spells out the defaults that vary between releases. */
export function portableOptions(options: CompilerOptionsJson, typescriptVersion: string): CompilerOptionsJson {
  const defaults = parseInt(typescriptVersion) < 6 ? defaultsOf5(options) : defaultsOf6(options);
  return { ...defaults, ...Object.fromEntries(Object.entries(options).filter(([name]) => !LOCAL.has(name))) };
}

export function isNodeModuleKind(module: unknown): boolean {
  return /^node(1[68]|20|next)$/.test(String(module));
}

/** The year of a target such as `es2022`. */
export function yearOf(target: unknown): number {
  return target === 'esnext' ? Infinity : Number(/^es(\d{4})$/.exec(String(target))?.[1] ?? 2009);
}

function defaultsOf5(options: CompilerOptionsJson): CompilerOptionsJson {
  const implied: CompilerOptionsJson = { node16: 'es2022', node18: 'es2022', node20: 'es2023', nodenext: 'esnext' };
  const target = options.target ?? implied[String(options.module)] ?? 'es5';
  const module = options.module ?? (yearOf(target) < 2015 ? 'commonjs' : 'es2015');
  const moduleResolution = resolutionFor(module, module === 'commonjs' ? 'node10' : 'bundler');
  const esModuleInterop = isNodeModuleKind(module) || module === 'preserve';
  return { strict: false, target, module, moduleResolution, esModuleInterop };
}

function defaultsOf6(options: CompilerOptionsJson): CompilerOptionsJson {
  const target = options.target ?? 'es2025';
  const byYear = ['esnext', 'es2022', 'es2020', 'es2015'].find((kind) => yearOf(kind) <= yearOf(target));
  const module = options.module ?? byYear ?? 'commonjs';
  return { strict: true, target, module, moduleResolution: resolutionFor(module, 'bundler'), esModuleInterop: true };
}

function resolutionFor(module: unknown, otherwise: string): string {
  if (isNodeModuleKind(module)) return module === 'nodenext' ? 'nodenext' : 'node16';
  return /^(none|amd|umd|system)$/.test(String(module)) ? 'classic' : otherwise;
}
