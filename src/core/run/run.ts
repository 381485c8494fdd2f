import path from 'node:path';
import vm from 'node:vm';
import { isCode } from '../../base/paths.js';
import type { Timed } from '../../base/time-limit.js';
import type { Config } from '../../config/schema.js';
import type { Computed } from '../cache/types.js';
import { runnableCodeOf } from './as-written.js';
import type { RunJob } from './job.js';
import { launch } from './launch.js';
import { tryInContext } from './pool.js';
import type { JobResult } from './summarize.js';
import type { RunFacts, RunRequest } from './types.js';

/** Runs a sample in a child process, and tells what it did and what it read. */
export async function runSample(request: RunRequest, config: Config): Promise<Computed<RunFacts> & Timed> {
  const job = jobOf(request, config.root);
  return factsOf((await tryInContext(job, config)) ?? (await launch(job, config)), request);
}

function factsOf({ value, journal, ...rest }: JobResult, request: RunRequest): Computed<RunFacts> & Timed {
  const textsOf = (kind: 'returned' | 'response'): string[] =>
    journal.flatMap((entry) => (entry.kind === kind ? entry.text : []));
  return {
    ...rest,
    value: {
      outcome: value.outcome,
      exitCode: value.exitCode,
      output: value.stdout,
      returned: textsOf('returned')[0] ?? null,
      thrown: journal.find((entry) => entry.kind === 'thrown')?.thrown ?? null,
      responses: textsOf('response'),
      observations: request.observer
        ? journal.flatMap((entry) => (entry.kind === 'observed' ? [entry.data] : []))
        : undefined,
      failedAssertion: journal.find((entry) => entry.kind === 'failed-assertion')?.thrown,
      refused: journal.find((entry) => entry.kind === 'refused')?.what,
    },
  };
}

export function jobOf(
  { directory, files, entry, repl, compilerOptions, ...settings }: RunRequest,
  root: string,
): RunJob {
  const pathOf = (name: string): string => path.join(root, directory, name);
  // A lone sample, named index.ts as a rule, must not hide a real file that it imports.
  const isAlone = files.every(({ name }) => name === entry);
  const entryPath = pathOf(isAlone ? path.join(path.dirname(entry), `[sample]${path.extname(entry) || '.js'}`) : entry);
  const job: RunJob = {
    root,
    entry: entryPath,
    files: { [entryPath]: { name: entry, text: '' } },
    compilerOptions,
    repl,
    ...settings,
  };
  for (const file of files) job.files[file.name === entry ? entryPath : pathOf(file.name)] = { ...file };
  const main = job.files[job.entry]!;
  if (repl) main.text += exposeAsGlobals(main.text, repl);

  // Here esbuild is already running; a child would have to start it.
  for (const [file, source] of Object.entries(job.files)) {
    const role = source === main ? 'entry' : 'imported';
    if (role !== 'entry' && !isCode(file)) continue;
    source.transpiled = runnableCodeOf(file, source.text, role, compilerOptions);
    const { contextLines } = files.find(({ name }) => name === source.name) ?? {};
    if (contextLines && source.transpiled.hasSyntaxError) {
      // Where the sample's own lines are JavaScript, it is the prepended code that has types.
      const own = source.text.split('\n').filter((_, line) => !contextLines.includes(line));
      const asTypeScript = file.replace(/\.jsx?$/, '.tsx').replace(/js$/, 'ts');
      if (!runnableCodeOf(file, own.join('\n'), role, compilerOptions).hasSyntaxError) {
        source.transpiled = runnableCodeOf(asTypeScript, source.text, role, compilerOptions);
      }
    }
  }
  return job;
}

/** Code that makes globals of the preamble's names, as far as a REPL listing mentions them. */
function exposeAsGlobals(preamble: string, inputs: string[]): string {
  const wordsOf = (text: string): Set<string> => new Set(text.match(/[\p{ID_Start}$_][\p{ID_Continue}$]*/gu));
  const declared = wordsOf(preamble);
  const define = (name: string, rest: string): string =>
    `globalThis.Object.defineProperty(globalThis, '${name}', { configurable: true, ${rest} })`;
  return [...wordsOf(inputs.join('\n'))]
    .filter((name) => declared.has(name) && isVariableName(name))
    .map((name) => {
      const accessors = `get: () => ${name}, set: (value) => ${define(name, 'writable: true, value')}`;
      return `\n;try { if (!globalThis.Object.is(${name}, globalThis.${name})) ${define(name, accessors)} } catch {}`;
    })
    .join('');
}

function isVariableName(word: string): boolean {
  try {
    new vm.Script(`'use strict'; async () => { let ${word}; }`);
    return true;
  } catch {
    return false;
  }
}
