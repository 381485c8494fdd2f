import type { Config } from '../../config/schema.js';
import type { Cache, Remembered } from '../cache/types.js';
import type { RunFacts, RunRequest } from './types.js';

/** Makes a function that runs a request through the cache, and only once however often it is asked to. */
export function cachedRunner(config: Config, cache: Cache): (request: RunRequest) => Promise<Remembered<RunFacts>> {
  const runs = new Map<string, Promise<Remembered<RunFacts>>>();
  return (request) => {
    const key = JSON.stringify([process.version, config.run, request]);
    const run = async () => {
      const { runSample } = await import('./run.js');
      return runSample(request, config);
    };
    if (!runs.has(key)) runs.set(key, cache.remember('run', key, run));
    return runs.get(key)!;
  };
}
