// Runs the blocks of one document in one process.
import path from 'node:path';
import type { ParserPlugin } from '@babel/parser';
import { relativeTo } from '../../base/paths.js';
import { messageOf } from '../../base/problem.js';
import type { Config } from '../../config/schema.js';
import { mergeReads } from '../../core/cache/reads.js';
import type { Computed, Remembered } from '../../core/cache/types.js';
import { normalizeOutput } from '../../core/checks/claims/printed.js';
import { textOf } from '../../core/documents/lines.js';
import type { StepContext } from '../../core/project.js';
import type { RunJob } from '../../core/run/job.js';
import { launch } from '../../core/run/launch.js';
import { limitsOf } from '../../core/run/limits.js';
import type { JobResult } from '../../core/run/summarize.js';
import type { RunFacts } from '../../core/run/types.js';
import type { Sample } from '../../core/samples/types.js';
import { readSetupFiles } from './setup-files.js';
import type { Script, DocumentSession } from './types.js';

/** A block or a setup file as written. It holds no line numbers, so it is also a part of the cache key. */
interface Source {
  directory: string;
  text: string;
  extension: string;
  flags: Script['flags'];
}

export async function runTogether(
  samples: Sample[],
  compilerOptions: Record<string, unknown>,
  { config, cache }: StepContext,
): Promise<Remembered<{ sample: Sample; ran: RunFacts }[]>> {
  const capture = typeof config.evaldown === 'object' ? config.evaldown.outputCapture : 'return';
  const blocks = samples.map(({ directory, entry, files: [file], block: { flags = {} } }): Source => {
    // Prepended code may have types.
    const extension = file!.contextLines ? '.tsx' : path.extname(entry);
    const hasCapture = 'console' in flags || 'return' in flags;
    return { directory, text: file!.text, extension, flags: hasCapture ? flags : { ...flags, [capture]: true } };
  });
  const setupFiles = readSetupFiles(config);
  const setup = setupFiles.map(({ path: file, text }): Source => {
    return { directory: relativeTo(config.root, path.dirname(file)), text, extension: path.extname(file), flags: {} };
  });
  const key = [process.version, config.run, compilerOptions, setup, blocks];
  const { value, reads, cached } = await cache.remember('run', key, () =>
    runAll(setup, blocks, compilerOptions, config),
  );
  return {
    value: samples.map((sample, index) => ({ sample, ran: withCleanStackTrace(value[index]!, sample) })),
    reads: mergeReads([reads, { files: setupFiles.map((file) => file.path), directories: [] }]),
    cached,
  };
}

/** A block that ends the process fails alone: the document is run again without it. */
async function runAll(
  setup: Source[],
  blocks: Source[],
  compilerOptions: Record<string, unknown>,
  config: Config,
): Promise<Computed<RunFacts[]>> {
  const { root } = config;
  const files: RunJob['files'] = {};
  const scripts: Script[] = [];
  for (const source of [...setup, ...blocks]) {
    const file = path.join(root, source.directory, `[sample ${scripts.length}]${source.extension}`);
    const { names, ...content } = await compile(file, source.text, compilerOptions);
    files[file] = { name: '', ...content };
    scripts.push({ file, names, flags: source.flags });
  }
  const all = scripts.slice(setup.length);
  const session: DocumentSession = {
    setup: scripts.slice(0, setup.length),
    blocks: all,
    outputLimit: limitsOf(config).output,
  };
  const driver = { module: 'features/evaldown/child/driver.js', input: session };

  const facts = new Map<Script, RunFacts>();
  const results: JobResult[] = [];
  while (facts.size < all.length) {
    results.push(await launch({ root, entry: all[0]!.file, files, compilerOptions, driver }, config));
    const [ofSetup, ...ofBlocks] = stepsOf(results.at(-1)!);
    session.blocks.forEach((block, index) => {
      const ran = ofBlocks.length === 0 ? asSetupFailure(ofSetup!) : ofBlocks[index];
      if (ran && !facts.has(block)) facts.set(block, ran);
    });
    session.blocks = session.blocks.toSpliced(ofBlocks.length - 1, 1);
  }
  return {
    value: all.map((block) => facts.get(block)!),
    reads: mergeReads(results.map(({ reads }) => reads)),
    transient: results.some(({ transient }) => transient),
  };
}

/** A process that was killed could not tell of its last step. */
function stepsOf({ journal, value: { outcome, exitCode, stdout } }: JobResult): RunFacts[] {
  const steps = journal.flatMap((entry) => (entry.kind === 'step' ? (entry.data as RunFacts) : []));
  if (outcome === 'finished' && steps.length > 0) return steps;
  const thrown = journal.find((entry) => entry.kind === 'thrown')?.thrown ?? null;
  return [...steps, { outcome, exitCode, output: stdout, returned: null, thrown, responses: [] }];
}

function asSetupFailure(ran: RunFacts): RunFacts {
  if (ran.outcome.endsWith('limit') || ran.outcome === 'timeout') return ran;
  const cause = ran.thrown?.summary ?? `an exit with code ${ran.exitCode}`;
  const summary = `${cause} (in a file of the "evaldown.require" option)`;
  return { ...ran, outcome: 'threw', thrown: { summary, display: summary, at: null }, shown: null };
}

async function compile(
  file: string,
  original: string,
  compilerOptions: Record<string, unknown>,
): Promise<Omit<RunJob['files'][string], 'name'> & { names: string[] }> {
  const { runnableCodeOf } = await import('../../core/run/as-written.js');
  const { shareDeclarations } = await import('./share-declarations.js');
  const isTypeScript = /tsx?$/.test(file);
  const plugins: ParserPlugin[] = [isTypeScript ? 'typescript' : 'jsx', 'decorators-legacy'];
  let rewritten;
  try {
    rewritten = shareDeclarations(original, file.endsWith('.tsx') ? [...plugins, 'jsx'] : plugins);
  } catch (error) {
    const lineBreaks = '\n'.repeat(((error as { loc?: { line: number } }).loc?.line ?? 1) - 1);
    const message = JSON.stringify(messageOf(error).replace(/ \(\d+:\d+\)$/, ''));
    const body = `${lineBreaks}throw Object.assign(new SyntaxError(${message}), { code: 'ERR_INVALID_SAMPLE' });`;
    rewritten = { body, names: [] };
  }
  const text = `return (async function () {${rewritten.body}\n})();`;
  return { text, transpiled: runnableCodeOf(file, text, 'required', compilerOptions), names: rewritten.names };
}

/** The `cleanStackTrace` flag. evaldown keeps two frames, whose names may be those of its own functions, so none counts. */
function withCleanStackTrace(ran: RunFacts, { outputBlock }: Sample): RunFacts {
  if (!outputBlock?.flags?.cleanStackTrace || !ran.shown) return ran;
  const withoutFrames = (text: string): string => normalizeOutput(text.replace(/\n +at [^\n]*/g, ''));
  const [claimed, shown] = [textOf(outputBlock.lines), withoutFrames(ran.shown)];
  return { ...ran, shown: withoutFrames(claimed) === shown ? claimed : shown };
}
