import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { run, small, start } from '../support/cli.js';
import { COMPILERS } from '../support/compiler-versions.js';
import { isRunning } from '../support/is-running.js';
import { fence, project, writeFiles } from '../support/project.js';

const MANY = Array.from({ length: 150 }, (_, n) => fence('ts', `const n: 0 = ${n % 2}; // ${n}`)).join('\n');
const CONFIG = { 'code-samples.config.json': '{ "cacheDir": "cache" }' };
const entriesIn = (root: string) =>
  fs.existsSync(path.join(root, 'cache')) ? fs.readdirSync(path.join(root, 'cache')) : [];
const summaryOf = (root: string) => JSON.parse(run(root, 'check', '--reporter', 'json').stdout).summary;

test('bad documents cost no other its results', () => {
  const root = small({
    'binary.md': Buffer.from([0x89, 0x50, 0, 0, 0, 13, 0, 0, 1, 2]),
    'cycle.adoc': 'include::cycle.adoc[]\n',
    'good.md': fence('ts', '1;'),
    'open.md': '```ts\n1;\n',
  });
  const { problems, samples } = JSON.parse(run(root, 'check', '--reporter', 'json').stdout);
  expect(problems.map(({ file, rule }: any) => `${file} ${rule}`)).toEqual(
    ['binary.md', 'cycle.adoc', 'open.md'].map((file) => `${file} bad-document`),
  );
  expect(samples).toContainEqual(expect.objectContaining({ file: 'good.md', status: 'passed' }));
});

test('a cache that cannot be written is a notice, and the results are right', () => {
  const root = small({ ...CONFIG, cache: 'A file stands in the way.', 'a.md': fence('ts', '1;') });
  expect(run(root, 'check')).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(/could not be written .*"cacheDir"/),
  });
});

test('runs at the same time share one cache', async () => {
  const root = small({ ...CONFIG, 'a.md': MANY });
  const runs = [1, 2, 3].map(() => start(root, ['check', '--quiet']));
  for (const { exitCode, output } of runs) {
    expect([await exitCode, output()]).toEqual([1, expect.stringContaining('75 failed, 75 passed')]);
  }
  expect(summaryOf(root)).toMatchObject({ failed: 75, passed: 75, cached: 150 });
});

test('a run that is killed while it writes the cache leaves it usable', async () => {
  const root = small({ ...CONFIG, 'a.md': MANY });
  const { child, exitCode } = start(root, ['check']);
  await expect.poll(() => entriesIn(root).length, { interval: 2, timeout: 60_000 }).toBeGreaterThan(10);
  child.kill('SIGKILL');
  await exitCode;
  expect(summaryOf(root)).toMatchObject({ failed: 75, passed: 75 });
});

test('entries that have gone unused are pruned, and nothing else is', () => {
  const unused = `compile.${'a'.repeat(40)}.entry`;
  const root = small({ ...CONFIG, 'a.md': fence('ts', '1;'), [`cache/${unused}`]: '', 'cache/notes.txt': '' });
  for (const name of entriesIn(root)) fs.utimesSync(path.join(root, 'cache', name), 0, 0);
  run(root, 'check');
  expect(entriesIn(root)).not.toContain(unused);
  expect(entriesIn(root)).toContain('notes.txt');
  expect(summaryOf(root).cached).toBe(1);
});

test.each(COMPILERS)('Ctrl-C leaves no process and no file, with %s', async (typescript) => {
  const temporary = project();
  const root = small({});
  const marker = path.join(root, 'pid');
  const document =
    fence('js run', `require('fs').writeFileSync(${JSON.stringify(marker)}, String(process.pid));`, 'for (;;);') + MANY;
  writeFiles(root, { 'a.md': document });
  const { child, exitCode } = start(root, ['update', '--accept-errors', '--typescript', typescript], {
    TMPDIR: temporary,
  });
  await expect.poll(() => fs.existsSync(marker) && fs.readFileSync(marker, 'utf8'), { timeout: 60_000 }).toMatch(/\d/);
  child.kill('SIGINT');

  expect(await exitCode).toBe(130);
  await expect.poll(() => isRunning(Number(fs.readFileSync(marker, 'utf8'))), { timeout: 10_000 }).toBe(false);
  await expect.poll(() => fs.readdirSync(temporary), { timeout: 10_000 }).toEqual([]);
  expect(fs.readFileSync(path.join(root, 'a.md'), 'utf8')).toBe(document);
});
