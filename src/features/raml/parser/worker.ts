// The thread in which the parser runs. It answers each job with one message.
import { parentPort } from 'node:worker_threads';
import type { ParseJob } from '../types.js';
import { parseDescription } from './parse.js';

parentPort!.on('message', (job: ParseJob) => {
  void parseDescription(job).then((result) => parentPort!.postMessage(result));
});
