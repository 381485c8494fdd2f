// node bench/run.mjs [--rounds N]: what running adds to a check of 200 one-line samples, beside Node's start-up time.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { endedChildrenTime } from './processor-time.mjs';
import { CLI, median, scratchFolder } from './measure.mjs';

const SAMPLES = 200;
const STARTS = 20;
const MODULES = 50;
/** Variables such as NODE_EXTRA_CA_CERTS slow Node's start, which would flatter the ratio. */
const ENV = Object.fromEntries(Object.entries(process.env).filter(([name]) => !name.startsWith('NODE_')));
const REPORT_CHILDREN = new URL('processor-time.mjs?report', import.meta.url).href;
const { values } = parseArgs({ options: { rounds: { type: 'string', default: '3' } } });

const folder = scratchFolder();
const write = (name, text) => {
  fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
  fs.writeFileSync(path.join(folder, name), text);
};
const times = (count, make) => Array.from({ length: count }, (_, n) => make(n));
const page = (code) =>
  times(SAMPLES, (n) => `\`\`\`js\n${code(n)}\n\`\`\`\n\n\`\`\`output\n${n + 1}\n\`\`\`\n`).join('\n');
write(
  'plain.md',
  page((n) => `console.log(${n} + 1);`),
);
write(
  'imports.md',
  page((n) => `import { add1 } from 'adders'; console.log(add1(${n}));`),
);
write('node_modules/adders/package.json', '{ "type": "module", "exports": "./index.js" }');
write('node_modules/adders/index.js', times(MODULES, (n) => `export { add${n} } from './${n}.js';`).join('\n'));
times(MODULES, (n) => write(`node_modules/adders/${n}.js`, `export const add${n} = (x) => x + ${n};`));

function cost(count, ...args) {
  const [started, cpuBefore] = [performance.now(), endedChildrenTime()];
  let stillRunning = 0;
  for (let done = 0; done < count; done++) {
    const { status, stdout, stderr } = spawnSync(process.execPath, args, { cwd: folder, env: ENV, encoding: 'utf8' });
    if (status !== 0) throw new Error(stdout + stderr);
    stillRunning += Number(/running (\d+)/.exec(stderr)?.[1] ?? 0);
  }
  return {
    clock: (performance.now() - started) / count,
    cpu: (endedChildrenTime() - cpuBefore + stillRunning) / count,
  };
}

function addedByRunning(file) {
  const check = (...flags) => cost(1, '--import', REPORT_CHILDREN, CLI, 'check', '--no-cache', file, ...flags);
  const [without, running] = [check('--no-run'), check()];
  return { clock: (running.clock - without.clock) / SAMPLES, cpu: (running.cpu - without.cpu) / SAMPLES };
}

write('empty.js', '');
const rounds = times(Number(values.rounds), () => ({
  start: cost(STARTS, 'empty.js'),
  'One line': addedByRunning('plain.md'),
  [`One line that imports a package of ${MODULES} modules`]: addedByRunning('imports.md'),
}));

const middle = (name, measure) => median(rounds.map((round) => round[name][measure]));
for (const name of Object.keys(rounds[0]).slice(1)) {
  for (const [measure, label] of Object.entries({ clock: 'by the clock', cpu: 'of processor time' })) {
    const [added, start] = [middle(name, measure), middle('start', measure)];
    if (Number.isNaN(added)) continue;
    const ratio = (added / start).toFixed(2);
    console.log(
      `${name}: ${added.toFixed(1)} ms a sample ${label}, ${ratio} of Node's start-up (${start.toFixed(1)} ms)`,
    );
  }
}
