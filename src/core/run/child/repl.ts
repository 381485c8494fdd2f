import { createRequire } from 'node:module';
import repl from 'node:repl';
import { PassThrough } from 'node:stream';
import type { Journal } from './journal.js';

/** Types each input into Node's own REPL, and records all that is printed until its next prompt. */
export async function runRepl(inputs: string[], journal: Journal): Promise<void> {
  let printed = '';
  process.stdout.write = process.stderr.write = (chunk: string | Uint8Array): boolean => {
    printed += Buffer.from(chunk).toString();
    return true;
  };
  const input = new PassThrough();
  const server = repl.start({ input, output: process.stdout, prompt: '', terminal: false, useGlobal: true });
  Object.assign(globalThis, { require: createRequire(journal.job.entry) });

  for (const text of inputs) {
    for (const line of text.split('\n')) {
      await new Promise<void>((resolve) => {
        server.displayPrompt = () => resolve();
        input.write(`${line}\n`);
      });
    }
    journal.write({ kind: 'response', text: printed.replace(/\n$/, '') });
    printed = '';
    server.clearBufferedCommand();
  }
  // A session ends when its author leaves, whatever timers it has set.
  process.exit();
}
