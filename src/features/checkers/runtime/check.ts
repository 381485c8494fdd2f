// Checks samples of other languages, through the cache.
import { inspect } from 'node:util';
import { fingerprintPath, hash } from '../../../core/cache/fingerprint.js';
import type { Remembered } from '../../../core/cache/types.js';
import type { CheckedProject } from '../../../core/project.js';
import { linesOfFile } from '../../../core/samples/files.js';
import { spansOf } from '../../../core/samples/request.js';
import type { Sample } from '../../../core/samples/types.js';
import { factsOf, type CheckedFacts } from './facts.js';
import type { TypeScriptSample } from './messages.js';
import { setupOf, type CheckerSetup } from './setup.js';
import { CheckerThread } from './thread.js';

interface RunningChecker {
  thread: CheckerThread;
  /** The files that stand for its code. */
  files: string[];
}

/** Makes a function for one pass. A checker is found and started for the first sample that is not in the cache. */
export function sampleChecker(project: CheckedProject): (sample: Sample) => Promise<Remembered<CheckedFacts>> {
  const { config, cache } = project;
  const running = new Map<string, Promise<RunningChecker>>();

  return (sample) => {
    const setup = setupOf(sample.language!.checker, project);
    const { name, options } = setup;
    const request = requestOf(sample);
    // JSON would give every RegExp, Map and Set the same key.
    const optionsKey = inspect(options, { depth: null, maxArrayLength: null, maxStringLength: null });
    return cache.remember('checker', [name, optionsKey, request], async () => {
      if (!running.has(name)) running.set(name, runningChecker(setup, project));
      const { thread, files } = await running.get(name)!;
      const outcome = await thread.check({ sample: request, context: { root: config.root, options } });
      const facts = factsOf(outcome, request, name, config);
      return { ...facts, reads: { ...facts.reads, files: [...files, ...facts.reads.files] } };
    });
  };
}

function requestOf({ block, compile, lines, notation }: Sample): TypeScriptSample {
  const { directory, files, probes, flags, compilerOptions, hidesAliases, describesErrors } = compile!;
  const uncut = lines.filter((_, index) => !notation.cut.has(index));
  return {
    language: block.lang,
    directory,
    files: files.map(({ name, text }, index) => ({ name, text, shown: spansOf(linesOfFile(uncut, index)) })),
    probes: probes.flatMap(({ kind, file, offset }) =>
      kind === 'definition' || kind === 'deprecation' ? [] : { kind, file, offset },
    ),
    flags,
    compilerOptions,
    ...(describesErrors && { hidesAliases, describesErrors }),
  };
}

/** The worker of an earlier pass or another version of the site serves again, unless the checker's code has changed. */
async function runningChecker(setup: CheckerSetup, { config, workers }: CheckedProject): Promise<RunningChecker> {
  const { url, packages, files } = await setup.locate();
  const { compileMemory: memory, compileTimeout } = config;
  const fingerprints = files.map((file) => fingerprintPath(file).fingerprint).filter(Boolean);
  const identity = hash(JSON.stringify([packages, fingerprints, memory, compileTimeout]));
  const kept = workers.get(url) as CheckerThread | undefined;
  if (kept?.identity === identity && !kept.isBroken) return { thread: kept, files };
  await kept?.close();
  const thread = new CheckerThread({ url, packages, memory }, compileTimeout, identity);
  workers.set(url, thread);
  return { thread, files };
}
