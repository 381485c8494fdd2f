// Runs in the child process: evaluates a document's blocks one after another, and records each as a step.
import { Buffer } from 'node:buffer';
import process from 'node:process';
import { setImmediate } from 'node:timers';
import { inspect } from 'node:util';
import type { Driver, Journal } from '../../../core/run/child/journal.js';
import { describeThrown } from '../../../core/run/child/thrown.js';
import type { RunFacts } from '../../../core/run/types.js';
import type { Script, DocumentSession } from '../types.js';
import { Display } from './display.js';
import { Globals } from './globals.js';

/** Node's exit code for a top-level `await` that never settles. */
const UNSETTLED = 13;
// Taken before a block can replace them, as fake timers do.
const [exit, nextTurn] = [process.exit.bind(process), setImmediate];

export const drive: Driver['drive'] = async (input, journal) => {
  const { setup, blocks, outputLimit } = input as DocumentSession;
  // evaldown runs where it is started.
  process.chdir(journal.job.root);
  const steps = new Steps(journal, outputLimit);
  const globals = new Globals(journal.job, setup);
  const display = new Display(journal);

  const { outcome } = await steps.run(undefined, () => globals.setUp().then(() => ({})));
  for (const block of outcome === 'finished' ? blocks : []) {
    await steps.run(
      block,
      async () => {
        const value = await globals.evaluate(block, () => display.startBlock(block.flags));
        const returned = value === undefined ? null : inspect(value, { depth: 6 });
        return { returned, shown: display.ofResult(value) };
      },
      (error) => display.ofError(error),
    );
    globals.endBlock(block);
  }
  // The document is done, whatever timers it has set.
  exit(0);
};

/** Gives each step what is printed and thrown while it runs. */
class Steps {
  private printed = '';
  private isRunning = false;
  private interrupt?: (ending: { error: unknown } | Partial<RunFacts>) => void;

  constructor(
    private readonly journal: Journal,
    private readonly outputLimit: number,
  ) {
    process.stdout.write = process.stderr.write = (chunk: string | Uint8Array, ...rest: unknown[]): boolean => {
      this.printed += Buffer.from(chunk).toString();
      if (this.printed.length > outputLimit) exit(1);
      const callback = rest.at(-1);
      if (typeof callback === 'function') process.nextTick(callback);
      return true;
    };
    process.on('uncaughtException', (error) => {
      // Beside this one and the runner's, a block may have a handler of its own.
      if (process.listenerCount('uncaughtException') <= 2) this.interrupt?.({ error });
    });
    process.on('beforeExit', () => this.interrupt?.({ outcome: 'exited', exitCode: UNSETTLED }));
    process.on('exit', (exitCode) => {
      if (this.isRunning) this.end({ outcome: exitCode === 0 ? 'finished' : 'exited', exitCode });
      // Any other code tells the parent that a step went unrecorded.
      process.exitCode = 0;
    });
  }

  async run(
    script: Script | undefined,
    work: () => Promise<Partial<RunFacts>>,
    showError?: (error: unknown) => RunFacts['shown'],
  ): Promise<RunFacts> {
    this.isRunning = true;
    const ending = await new Promise<{ error: unknown } | Partial<RunFacts>>((resolve) => {
      // Node reports a rejection that nobody handles only at the end of the turn.
      this.interrupt = (result) => nextTurn(() => resolve(result));
      const { interrupt } = this;
      work().then(
        (result) => nextTurn(() => interrupt(result)),
        (error: unknown) => interrupt({ error }),
      );
    });
    if (!('error' in ending)) return this.end(ending);

    const { job } = this.journal;
    const shown = showError?.(ending.error);
    const files = script ? { [script.file]: job.files[script.file]! } : {};
    const { summary, at } = describeThrown(ending.error, false, { ...job, files });
    return this.end({ outcome: 'threw', exitCode: 1, thrown: { summary, display: summary, at }, shown });
  }

  private end(ending: Partial<RunFacts>): RunFacts {
    const nothing: RunFacts = {
      outcome: 'finished',
      exitCode: 0,
      output: '',
      returned: null,
      thrown: null,
      responses: [],
    };
    const isFlood = this.printed.length + (ending.shown?.length ?? 0) > this.outputLimit;
    const facts = isFlood
      ? { ...nothing, outcome: 'output-limit' as const }
      : { ...nothing, output: this.printed, ...ending };
    this.journal.endStep(facts);
    this.printed = '';
    this.isRunning = false;
    return facts;
  }
}
