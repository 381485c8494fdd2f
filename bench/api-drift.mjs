// node bench/api-drift.mjs FOLDER [--rounds N] [--typescript PACKAGE]: what `apiDrift` adds to a cold and a warm
// `check --infer` of a folder, beside the limits. Processor time is the figure to read on a busy machine.
import fs from 'node:fs';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { CLI, measure, median, scratchFolder } from './measure.mjs';
import { endedChildrenTime } from './processor-time.mjs';

const LIMITS = { cold: 1.2, warm: 1.1 };

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { rounds: { type: 'string', default: '3' }, typescript: { type: 'string' } },
});
const rounds = Number(values.rounds);
if (positionals.length !== 1 || !fs.existsSync(positionals[0]) || !(rounds >= 1)) {
  console.error('Usage: node bench/api-drift.mjs FOLDER [--rounds N] [--typescript PACKAGE]');
  process.exit(2);
}

/** A cold and then a warm check, with a cache of their own. */
function checks(apiDrift) {
  const scratch = scratchFolder();
  const config = path.join(scratch, 'config.json');
  const cacheDir = path.join(scratch, 'cache');
  fs.writeFileSync(
    config,
    JSON.stringify({ infer: true, run: false, apiDrift, typescript: values.typescript, cacheDir }),
  );
  const check = () => {
    const before = endedChildrenTime();
    const { seconds } = measure(path.resolve(positionals[0]), CLI, 'check', '--config', config, '--no-baseline');
    return { seconds, processor: (endedChildrenTime() - before) / 1000 };
  };
  return { cold: check(), warm: check() };
}

const runs = Array.from({ length: rounds }, () => ({ off: checks(false), on: checks(true) }));
for (const [kind, limit] of Object.entries(LIMITS)) {
  const ratio = (field) => {
    const [off, on] = ['off', 'on'].map((side) => median(runs.map((run) => run[side][kind][field])));
    return `${(on / off).toFixed(2)}× (${on.toFixed(2)} s beside ${off.toFixed(2)} s)`;
  };
  console.log(`${kind}: time ${ratio('seconds')}, processor ${ratio('processor')}, limit ${limit}×`);
}
