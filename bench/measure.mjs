// What the benchmarks share: scratch folders, and whole processes with their time and peak memory.
import { execFileSync, spawn, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';

export const here = (file) => fileURLToPath(new URL(file, import.meta.url));

export const CLI = here('../dist/cli/main.js');

/** A folder that goes when the process ends. Made beside a folder of documents, it sees the same packages. */
export function scratchFolder(parent = os.tmpdir()) {
  const folder = fs.realpathSync(fs.mkdtempSync(path.join(parent, 'code-samples-bench-')));
  process.on('exit', () => fs.rmSync(folder, { recursive: true, force: true }));
  return folder;
}

const PRINT_PEAK = 'data:text/javascript,process.on("exit",()=>console.error("peak",process.resourceUsage().maxRSS))';

/** Runs Node with these arguments. Exit code 1 means failing samples, which is work done. */
export function measure(cwd, ...args) {
  const started = performance.now();
  const { status, stderr } = spawnSync(process.execPath, ['--import', PRINT_PEAK, ...args], {
    cwd,
    stdio: ['ignore', 'ignore', 'pipe'],
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
  });
  if (status !== 0 && status !== 1) throw new Error(stderr);
  return { seconds: (performance.now() - started) / 1000, megabytes: Number(/peak (\d+)\s*$/.exec(stderr)[1]) / 1024 };
}

/** The most megabytes that Node and the processes below it held at once. Looking takes time, so the run is not timed. */
export async function peakWithChildren(cwd, ...args) {
  const child = spawn(process.execPath, args, { cwd, stdio: 'ignore' });
  let peak = 0;
  while (child.exitCode === null && child.signalCode === null) {
    const lines = execFileSync('ps', ['-A', '-o', 'pid=,ppid=,rss='], { encoding: 'utf8' }).trim().split('\n');
    const rows = lines.map((line) => line.trim().split(/\s+/).map(Number));
    const tree = new Set([child.pid]);
    for (const parent of tree) for (const [pid, above] of rows) if (above === parent) tree.add(pid);
    peak = Math.max(
      peak,
      rows.reduce((sum, [pid, , kilobytes]) => sum + (tree.has(pid) ? kilobytes : 0), 0),
    );
    await setTimeout(50);
  }
  if (child.exitCode !== 0 && child.exitCode !== 1)
    throw new Error(`It ended with ${child.signalCode ?? child.exitCode}.`);
  return peak / 1024;
}

export const median = (values) => values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)];

/** Runs each piece of work in turn, round after round, so that a busy moment costs all alike. Gives medians by name. */
export async function inRounds(rounds, work) {
  const runs = Object.fromEntries(Object.keys(work).map((name) => [name, []]));
  for (let round = 0; round < rounds; round++) {
    for (const [name, run] of Object.entries(work)) runs[name].push(await run());
  }
  const middle = (list) => ({
    seconds: median(list.map(({ seconds }) => seconds)),
    megabytes: median(list.map(({ megabytes }) => megabytes)),
  });
  return Object.fromEntries(Object.entries(runs).map(([name, list]) => [name, middle(list)]));
}

/** One line: a measurement, and how it stands to another. */
export function printRow(name, { seconds, megabytes }, baseName, base) {
  const ratio = (value) => value.toFixed(value < 1 ? 2 : 1);
  const time =
    seconds <= base.seconds
      ? `${ratio(base.seconds / seconds)} times the speed`
      : `${ratio(seconds / base.seconds)} times the time`;
  const memory = megabytes ? `; ${megabytes.toFixed(0)} MB, ${ratio(megabytes / base.megabytes)} times the memory` : '';
  console.log(`${name}: ${seconds.toFixed(2)} s, ${time}${memory} (beside ${baseName})`);
}
