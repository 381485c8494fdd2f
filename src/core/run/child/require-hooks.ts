import Module, { isBuiltin } from 'node:module';
import path from 'node:path';
import { isModuleNamespaceObject } from 'node:util/types';
import type { Journal } from './journal.js';
import type { ModuleSources } from './sources.js';

/** The parts of the CommonJS loader that every tool of this kind hooks. Node 20 has no public way. */
export interface CommonJsModule extends Module {
  _compile(code: string, file: string, ...rest: unknown[]): unknown;
}
interface CommonJsLoader {
  prototype: CommonJsModule;
  _resolveFilename(specifier: string, parent: Module | undefined, ...rest: unknown[]): string;
  _extensions: Record<string, (module: CommonJsModule, file: string) => void>;
  _nodeModulePaths(folder: string): string[];
}
const loader = Module as unknown as CommonJsLoader;

/** Teaches `require` the sample's files and TypeScript. `onImport` is called before code that may use `import()`. */
export function hookRequire(journal: Journal, sources: ModuleSources, onImport: () => void): void {
  const { _resolveFilename: resolve, _extensions: extensions } = loader;
  const { _compile: compile } = loader.prototype;
  const { '.js': loadScript, '.json': loadJson } = extensions;

  loader._resolveFilename = (specifier, parent, ...rest) => {
    if (isBuiltin(specifier)) return resolve.call(loader, specifier, parent, ...rest);
    try {
      const { paths } = (rest[1] ?? {}) as { paths?: unknown };
      if (Array.isArray(paths)) for (const from of paths) sources.lookups.record(specifier, path.resolve(String(from)));
      const own = paths !== undefined ? undefined : sources.find(specifier, parent?.filename ?? journal.job.entry);
      const file = own ?? resolve.call(loader, specifier, parent, ...rest);
      sources.found(file);
      return file;
    } catch (error) {
      // Which file of a package was missing, only Node knows.
      if (!specifier.startsWith('.')) journal.write({ kind: 'untraceable' });
      throw error;
    }
  };
  // Node also gives it every extension that it does not know.
  extensions['.js'] = (module, file) => {
    const transpiled = sources.load(file, 'required');
    if (transpiled) return void module._compile(transpiled.code, file, 'commonjs');
    loadScript!(module, file);
    // What a required ES module imports passes no hook.
    if (isModuleNamespaceObject(module.exports)) journal.write({ kind: 'untraceable' });
  };
  extensions['.json'] = (module, file) => {
    if (file in journal.job.files) module.exports = JSON.parse(sources.textOf(file));
    else loadJson!(module, file);
  };
  loader.prototype._compile = function (code, ...rest) {
    if (/\bimport\s*\(/.test(code)) onImport();
    return compile.call(this, code, ...rest);
  };
}

/** Runs code as the main module, and gives the value of its top-level `return`. */
export function runMain(code: string, file: string): unknown {
  const module = new Module('.') as CommonJsModule;
  module.filename = file;
  module.paths = loader._nodeModulePaths(path.dirname(file));
  Reflect.set(process, 'mainModule', module);
  return module._compile(code, file, 'commonjs');
}
