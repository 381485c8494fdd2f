import { createRequire } from 'node:module';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import util from 'node:util';
import vm from 'node:vm';
import type * as Lexer from 'cjs-module-lexer';
import type { PathRead, RunJob } from '../../job.js';
import { COMMONJS_PARAMETERS } from '../../transpile.js';
import { jsonModule } from '../json-module.js';
import type { ModuleFile, ModuleFiles, Role } from './module-files.js';
import type { Realm } from './realm.js';

const require = createRequire(import.meta.url);
const [major = 0, minor = 0] = process.versions.node.split('.').map(Number);
/** Since Node 23.1, the namespace of a CommonJS module has a second name for `default`. */
const WHOLE_EXPORTS = major > 23 || (major === 23 && minor > 0) ? ['default', 'module.exports'] : ['default'];
const lexed = new WeakMap<ModuleFile, Lexer.Exports>();

/** Evaluates a sample and its imports in its realm. No module instance is shared with another sample. */
export class ModuleLoader {
  readonly reads = new Set<PathRead>();
  private readonly imported = new Map<string, vm.Module>();
  private readonly required = new Map<string, { exports: unknown }>();
  private readonly fileOf = new Map<vm.Module, string>();

  constructor(
    private readonly job: RunJob,
    private readonly realm: Realm,
    private readonly files: ModuleFiles,
  ) {}

  /** Gives the value of its top-level `return`. */
  async runEntry(): Promise<unknown> {
    const { entry, files } = this.job;
    if (files[entry]!.transpiled!.format === 'commonjs') {
      const module = this.realm.standIns.object({ exports: this.realm.standIns.emptyObject() });
      return this.runCommonJs(entry, files[entry]!.transpiled!.code, module);
    }
    const module = this.moduleOf(this.resolve(entry, entry, 'imported'));
    await module.link((specifier, parent, { attributes }) => {
      const file = this.resolve(specifier, this.fileOf.get(parent)!, 'imported');
      if (Object.keys(attributes).length > 0 && !file.endsWith('.json')) this.realm.fallBackToProcess();
      return this.moduleOf(file);
    });
    await module.evaluate();
    return (module.namespace as { $returned?: unknown }).$returned;
  }

  /** A module of this package. It may import its neighbours, and what `node:util` has for looking at values. */
  async importOwn(file: string): Promise<unknown> {
    const module = this.moduleOf(file);
    await module.link((specifier, parent) => {
      if (specifier.startsWith('.')) return this.moduleOf(path.join(this.fileOf.get(parent)!, '..', specifier));
      return this.utilModule(specifier);
    });
    await module.evaluate();
    return module.namespace;
  }

  private resolve(specifier: string, parent: string, role: Role): string {
    const { file, reads } = this.files.resolve(specifier, parent, role, this.job);
    for (const read of reads) this.reads.add(read);
    return file;
  }

  private moduleOf(file: string): vm.Module {
    if (!this.imported.has(file)) {
      const source = this.files.load(file, 'imported', this.job);
      const module = source.format === 'commonjs' ? this.commonJsModule(source) : this.esModule(source);
      this.imported.set(file, module);
      this.fileOf.set(module, file);
    }
    return this.imported.get(file)!;
  }

  private esModule({ file, format, code }: ModuleFile): vm.Module {
    const { context, fallBackToProcess, standIns } = this.realm;
    return new vm.SourceTextModule(format === 'json' ? jsonModule(code) : code, {
      context,
      identifier: file,
      importModuleDynamically: fallBackToProcess,
      initializeImportMeta(meta) {
        const url = pathToFileURL(file).href;
        Object.assign(meta, { dirname: path.dirname(file), filename: file, resolve: standIns.callable(), url });
        if ('main' in import.meta) Object.assign(meta, { main: false });
      },
    });
  }

  private commonJsModule(source: ModuleFile): vm.Module {
    // Node runs what a load hook gives it with another `require`.
    if (source.isTranspiled) this.realm.fallBackToProcess();
    const names = [...this.exportNames(source)].filter((name) => !WHOLE_EXPORTS.includes(name));
    return this.syntheticModule([...WHOLE_EXPORTS, ...names], () => {
      const exports = this.require(source.file) as Record<string, unknown>;
      return [
        ...WHOLE_EXPORTS.map(() => exports),
        ...names.map((name) => (Object.hasOwn(exports, name) ? exports[name] : undefined)),
      ];
    });
  }

  /** As Node finds them: with the same lexer, and through `module.exports = require(...)`. */
  private exportNames(source: ModuleFile, visited = new Set<string>()): Set<string> {
    visited.add(source.file);
    if (!lexed.has(source)) lexed.set(source, (require('cjs-module-lexer') as typeof Lexer).parse(source.code));
    const { exports, reexports } = lexed.get(source)!;
    const others = reexports
      .map((specifier) => this.resolve(specifier, source.file, 'required'))
      .filter((file) => !visited.has(file) && /\.c?js$/.test(file))
      .flatMap((file) => [...this.exportNames(this.files.load(file, 'required', this.job), visited)]);
    return new Set([...exports, ...others]);
  }

  private syntheticModule(names: string[], evaluate: () => unknown[]): vm.Module {
    const module: vm.SyntheticModule = new vm.SyntheticModule(
      names,
      () => evaluate().forEach((value, index) => module.setExport(names[index]!, value)),
      { context: this.realm.context },
    );
    return module;
  }

  private utilModule(specifier: string): vm.Module {
    const { realm } = this;
    const types = Object.fromEntries(
      Object.entries(util.types).map(([name, test]) => [name, realm.expose(name, test)]),
    );
    const exports = {
      'node:util/types': types,
      'node:util': {
        types: realm.standIns.object(types),
        inspect: realm.exposePrinter('inspect', util.inspect as typeof util.format),
        format: realm.exposePrinter('format', util.format),
      },
    }[specifier];
    if (!exports) return realm.fallBackToProcess();
    return this.syntheticModule(Object.keys(exports), () => Object.values(exports));
  }

  private require(file: string): unknown {
    if (!this.required.has(file)) {
      const { standIns, fallBackToProcess } = this.realm;
      const { format, code } = this.files.load(file, 'required', this.job);
      if (format === 'module') fallBackToProcess();
      const module = standIns.object({
        exports: format === 'json' ? standIns.parseJson(code) : standIns.emptyObject(),
      });
      this.required.set(file, module);
      if (format === 'commonjs') this.runCommonJs(file, code, module);
    }
    return this.required.get(file)!.exports;
  }

  private runCommonJs(file: string, code: string, module: { exports: unknown }): unknown {
    const { context, fallBackToProcess, standIns } = this.realm;
    const require = this.realm.expose('require', (name: string) => this.require(this.resolve(name, file, 'required')));
    const options = { parsingContext: context, filename: file, importModuleDynamically: fallBackToProcess };
    const run = vm.compileFunction(code, COMMONJS_PARAMETERS, options);
    const { exports } = module;
    return Reflect.apply(run, exports, [exports, standIns.callable(require), module, file, path.dirname(file)]);
  }
}
