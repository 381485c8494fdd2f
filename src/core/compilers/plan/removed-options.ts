import type ts from 'typescript';
import type { TypeScript } from '../workspace.js';

/** Options that TypeScript 7 has and our classic compiler does not. None changes a verdict. */
export const NATIVE_ONLY = /'(checkers|builders|singleThreaded|quiet|pprofDir|deduplicatePackages)'/;

/** Puts the nearest setting that TypeScript 7 has in the place of each that it removed. */
export function withoutRemoved(ts: TypeScript, written: ts.CompilerOptions): ts.CompilerOptions {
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
export function needsClassicEmit(written: ts.CompilerOptions, supported: ts.CompilerOptions): boolean {
  const differs = ['target', 'module', 'outFile', 'esModuleInterop', 'alwaysStrict'].some(
    (name) => written[name] !== supported[name],
  );
  const namesPlaces = ['outDir', 'declarationDir', 'rootDir', 'sourceMap', 'inlineSourceMap', 'declarationMap'];
  return differs || namesPlaces.some((name) => written[name]);
}
