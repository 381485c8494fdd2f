// The process that runs TypeDoc: one job in, one table out.
import type { TypedocJob } from '../types.js';
import { recordReads } from './record.js';

const endRecording = recordReads();

process.once('disconnect', () => process.exit());
// A rejection ends the process, and the parent reports the crash.
process.once('message', (job: TypedocJob) => void answer(job));

async function answer(job: TypedocJob): Promise<void> {
  // Not before the module hooks are in place.
  const { convert } = await import('./convert.js');
  const value = await convert(job);
  process.send!({ value, reads: endRecording() }, () => process.exit());
}
