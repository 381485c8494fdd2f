// The entry point of a checker's thread.
import { Console } from 'node:console';
import { parentPort, workerData } from 'node:worker_threads';
import { messageOf } from '../../../base/problem.js';
import type { Checker } from '../shared/types.js';
import type { CheckerJob, WorkerReply, CheckerWorkerData } from './messages.js';

const WASM_PAGE_BYTES = 65_536;
const { url, memory } = workerData as CheckerWorkerData;
const send = (reply: WorkerReply): void => parentPort!.postMessage(reply);
let checker: Checker<unknown>;

// The standard output may be a JSON report.
globalThis.console = new Console(process.stderr);
limitWebAssemblyMemory();
parentPort!.on('message', ({ sample, context }: CheckerJob) => void replyWith(() => checker.check(sample, context)));
await replyWith(async () => {
  checker = ((await import(url)) as { default: Checker<unknown> }).default;
  if (typeof checker?.check !== 'function')
    throw new Error('Its default export must be an object with a "check" method.');
  await checker.start?.();
});

async function replyWith(work: () => unknown): Promise<void> {
  try {
    send({ type: 'done', facts: await work() });
  } catch (error) {
    send({ type: 'threw', message: messageOf(error) });
  }
}

/** A worker's `resourceLimits` hold only for JavaScript's heap. */
function limitWebAssemblyMemory(): void {
  const { prototype } = WebAssembly.Memory;
  const grow = Reflect.get(prototype, 'grow');
  prototype.grow = function (pages) {
    if (this.buffer.byteLength + pages * WASM_PAGE_BYTES <= memory * 2 ** 20) return grow.call(this, pages);
    send({ type: 'memory' });
    process.exit(1);
  };
}
