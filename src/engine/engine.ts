import type { Config } from '../config/schema.js';
import type { Background } from '../core/cache/background.js';
import { ResultCache } from '../core/cache/cache.js';
import { Compiler } from '../core/compilers/driver/compiler.js';
import type { CheckedProject } from '../core/project.js';
import type { CheckResult, Engine } from './types.js';

/**
 * Throws a `UsageError` if the `typescript` option names no compiler. With a `background`, what a result has from TypeDoc
 * may be outdated, until that asks for another check.
 */
export function createEngine(config: Config, background?: Background): Engine {
  const cache = new ResultCache(config.root, config.cacheDir, config.isReadOnly);
  const compiler = new Compiler(config, cache);
  const workers: CheckedProject['workers'] = new Map();
  let previous: Promise<unknown> = Promise.resolve();

  return {
    config,
    cache,
    get compilerNotices() {
      return compiler.notices;
    },
    check(inputs, options = {}) {
      const result = previous.then(async (): Promise<CheckResult> => {
        options.signal?.throwIfAborted();
        cache.startPass();
        background?.startPass();
        await compiler.relocate();
        const project = {
          config,
          cache,
          compiler,
          workers,
          background,
          unsaved: options.unsaved,
          hovers: options.hovers,
        };
        // It loads while the compiler's thread starts, and not at all for a report that the command has stored.
        const { checkDocuments } = await import('./pipeline.js');
        const checked = await checkDocuments(inputs, project, options);
        return { ...checked, notices: [...checked.notices, ...cache.endPass()] };
      });
      previous = result.catch(() => {});
      return result;
    },
    async close() {
      await Promise.all([compiler, ...workers.values()].map((each) => each.close()));
    },
  };
}
