import type ts from 'typescript';
import type { Syntax } from '../frontend.js';

/** Options that TypeScript 7 has and our classic compiler does not. None changes a verdict. */
export const NATIVE_ONLY = /'(checkers|builders|singleThreaded|quiet|pprofDir|deduplicatePackages)'/;

/** Options that TypeScript 7 is not given: the classic compiler's own, and those that say where output goes. */
export const NOT_PASSED = /^(ignoreDeprecations|stableTypeOrdering|out(Dir|File)|rootDir|declarationDir)$/;

/** Puts the nearest setting that TypeScript 7 has in the place of each that it removed. */
export function withoutRemoved(ts: Syntax, written: ts.CompilerOptions): ts.CompilerOptions {
  const { baseUrl, outFile, downlevelIteration, ...options } = written;
  const { ModuleKind, ModuleResolutionKind, ScriptTarget } = ts;
  if (options.target !== undefined && options.target < ScriptTarget.ES2015) options.target = ScriptTarget.ES2015;
  if ([ModuleKind.None, ModuleKind.AMD, ModuleKind.UMD, ModuleKind.System].includes(options.module!)) {
    options.module = ModuleKind.CommonJS;
  }
  if ([ModuleResolutionKind.Classic, ModuleResolutionKind.Node10].includes(options.moduleResolution!)) {
    delete options.moduleResolution;
  }
  for (const name of ['esModuleInterop', 'allowSyntheticDefaultImports', 'alwaysStrict']) {
    if (options[name] === false) delete options[name];
  }
  if (baseUrl !== undefined) {
    options.paths = { ...options.paths, '*': options.paths?.['*'] ?? ['./*'] };
    options.pathsBasePath = baseUrl;
  }
  return options;
}

/** Whether the output for these options is something that TypeScript 7 cannot make, or cannot put in its place. */
export function needsClassicEmit(written: ts.CompilerOptions, supported: ts.CompilerOptions, hasApi = false): boolean {
  const differs = ['target', 'module', 'outFile', 'esModuleInterop', 'alwaysStrict'].some(
    (name) => written[name] !== supported[name],
  );
  // Without the API, output goes to a temporary folder, from which a source map would name its source.
  const maps = hasApi ? [] : ['sourceMap', 'inlineSourceMap', 'declarationMap'];
  return differs || ['outDir', 'declarationDir', 'rootDir', ...maps].some((name) => written[name]);
}
