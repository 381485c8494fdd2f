import { mergeReads } from '../cache/reads.js';
import type { Reads, Remembered } from '../cache/types.js';
import type { CompileFacts } from '../compilers/types.js';
import type { RunFacts, RunRequest } from '../run/types.js';
import { runRequestOf } from '../samples/run-request.js';
import type { Sample } from '../samples/types.js';
import type { Compiled, Compiler } from './compiler.js';
import type { CheckOptions, Context } from './types.js';

export interface SampleFacts {
  sample: Sample;
  compiled: CompileFacts | null;
  ran: RunFacts | null;
  cached: boolean;
}

/** Compiles the samples and runs those that ask for it, each as soon as it has compiled. */
export async function gatherFacts(
  samples: Sample[],
  { config, cache, compiler }: Context & { compiler: Compiler },
  onProgress: CheckOptions['onProgress'],
): Promise<{ facts: Map<Sample, SampleFacts>; reads: Reads }> {
  const facts = new Map<Sample, SampleFacts>();
  const reads: Reads[] = [];
  const runs = new Map<string, Promise<Remembered<RunFacts>>>();

  function runOnce(request: RunRequest): Promise<Remembered<RunFacts>> {
    const key = JSON.stringify([process.version, config.run, request]);
    const run = async () => (await import('../run/run.js')).runSample(request, config);
    if (!runs.has(key)) runs.set(key, cache.remember('run', key, run));
    return runs.get(key)!;
  }

  async function complete(sample: Sample, compiled: Compiled | null): Promise<void> {
    const request = config.run === false ? null : runRequestOf(sample, compiled?.facts ?? null);
    const ran = request && (await runOnce(request));
    if (ran) reads.push(ran.reads);
    const parts = [compiled, ran].filter((part) => part !== null);
    const cached = parts.length > 0 && parts.every((part) => part.cached);
    facts.set(sample, { sample, compiled: compiled?.facts ?? null, ran: ran?.value ?? null, cached });
    onProgress?.(facts.size, samples.length);
  }

  const work: Promise<void>[] = [];
  const start = (sample: Sample, compiled: Compiled | null): void => {
    work.push(complete(sample, compiled));
    // A failure is thrown below, once the compiler is done.
    work.at(-1)!.catch(() => {});
  };
  for (const sample of samples) if (!sample.compile) start(sample, null);
  const toCompile = samples.filter((sample) => sample.compile);
  const requests = toCompile.map((sample) => ({ ...sample.compile!, declarations: 'typedoc' in config }));
  reads.push(await compiler.compile(requests, (index, compiled) => start(toCompile[index]!, compiled)));
  await Promise.all(work);
  return { facts, reads: mergeReads(reads) };
}
