import type { Timed } from '../../base/time-limit.js';
import type { Config } from '../../config/schema.js';
import type { Cache, Remembered } from '../cache/types.js';
import type { RunFacts, RunRequest } from './types.js';

/** Makes a function that runs a request through the cache, and only once however often it is asked to. */
export function cachedRunner(
  config: Config,
  cache: Cache,
): (request: RunRequest) => Promise<Remembered<RunFacts> & Timed> {
  const runs = new Map<string, Promise<Remembered<RunFacts> & Timed>>();
  return (request) => {
    const key = JSON.stringify([process.version, config.run, request]);
    let milliseconds: number | undefined;
    const run = async () => {
      const { runSample } = await import('./run.js');
      const result = await runSample(request, config);
      milliseconds = result.milliseconds;
      return result;
    };
    if (!runs.has(key))
      runs.set(
        key,
        cache.remember('run', key, run).then((ran) => ({ ...ran, milliseconds })),
      );
    return runs.get(key)!;
  };
}
