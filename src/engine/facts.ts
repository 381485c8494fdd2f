// The step that compiles and runs samples.
import { mergeReads } from '../core/cache/reads.js';
import type { Reads } from '../core/cache/types.js';
import type { SampleFacts } from '../core/checks/judge.js';
import type { CompileResult } from '../core/compilers/driver/compiler.js';
import type { CheckedProject } from '../core/project.js';
import { cachedRunner } from '../core/run/cached.js';
import { runRequestOf } from '../core/samples/run-request.js';
import type { Sample } from '../core/samples/types.js';
import type { EngineCheckOptions } from './types.js';

/** Compiles the samples and runs those that ask for it, each as soon as it has compiled. `runElsewhere` has ids. */
export async function gatherFacts(
  samples: Sample[],
  { config, cache, compiler }: CheckedProject,
  { onProgress, hovers, signal }: EngineCheckOptions,
  runElsewhere: ReadonlySet<string> = new Set(),
): Promise<{ facts: Map<Sample, SampleFacts>; reads: Reads }> {
  const facts = new Map<Sample, SampleFacts>();
  const reads: Reads[] = [];
  const runOnce = cachedRunner(config, cache);

  async function complete(sample: Sample, [compiled = null, shown = null]: (CompileResult | null)[]): Promise<void> {
    const request =
      config.run === false || runElsewhere.has(sample.id) ? null : runRequestOf(sample, compiled?.facts ?? null);
    const ran = request && (await runOnce(request));
    if (ran) reads.push(ran.reads);
    const parts = [compiled, shown, ran].filter((part) => part !== null);
    const cached = parts.length > 0 && parts.every((part) => part.cached);
    facts.set(sample, {
      sample,
      compiled: compiled?.facts ?? null,
      compiledShown: shown?.facts ?? null,
      ran: ran?.value ?? null,
      cached,
      milliseconds: parts.reduce((sum, { milliseconds = 0 }) => sum + milliseconds, 0),
    });
    onProgress?.(facts.size, samples.length);
  }

  const work: Promise<void>[] = [];
  const start = (sample: Sample, compiled: CompileResult[]): void => {
    work.push(complete(sample, compiled));
    // A failure is thrown below, once the compiler is done.
    work.at(-1)!.catch(() => {});
  };
  const declarations = config.typedoc !== undefined;
  const wanted = samples.flatMap((sample) => {
    const requests = [sample.compile, sample.compileShown].filter((request) => request !== null);
    const results: CompileResult[] = [];
    if (requests.length === 0) start(sample, results);
    return requests.map((request, slot) => ({
      request: { ...request, declarations },
      receive(compiled: CompileResult): void {
        results[slot] = compiled;
        if (requests.every((_, each) => results[each])) start(sample, results);
      },
    }));
  });
  reads.push(
    await compiler.compile(
      wanted.map(({ request }) => request),
      (index, compiled) => wanted[index]!.receive(compiled),
      hovers,
      signal,
    ),
  );
  await Promise.all(work);
  return { facts, reads: mergeReads(reads) };
}
