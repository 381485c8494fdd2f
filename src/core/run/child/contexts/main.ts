// A process that runs one sample after another, each in a new `vm` context. `../../pool.ts` says when that is safe.
import type { ContextMessage, ContextRequest } from '../../job.js';
import { ModuleFiles } from './module-files.js';
import { runInNewContext } from './run-sample.js';

/** Contexts are collected late, so a process that has grown to this many megabytes is replaced. */
const MAX_MEMORY = 256;

const send = (message: ContextMessage): void => void process.send!(message);
const files = new ModuleFiles(() => send({ kind: 'progress' }));

process.on('message', ({ job, limits }: ContextRequest) => {
  send({ kind: 'progress' });
  void runInNewContext(job, limits.output, files).then((result) => {
    const isReusable = !files.isStale && process.memoryUsage.rss() / 2 ** 20 < MAX_MEMORY;
    send({ kind: 'done', result, isReusable });
  });
});
