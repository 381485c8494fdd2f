import fs from 'node:fs';
import path from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { expect, test, vi } from 'vitest';
import { Background } from '../../../src/core/cache/background.js';
import { project } from '../../support/project.js';

/** Work that reads a file and, but for the first time, then waits until `finish` is called. It crashes on "crash". */
async function start() {
  const root = project({ input: 'first' });
  const file = path.join(root, 'input');
  const checkAgain = vi.fn();
  const background = new Background({ root, cacheDir: false }, checkAgain);
  const waiting: (() => void)[] = [];
  const compute = vi.fn(async () => {
    const value = fs.readFileSync(file, 'utf8');
    if (compute.mock.calls.length > 1) await new Promise<void>((resolve) => waiting.push(resolve));
    const transient = value === 'crash';
    return { value, transient, reads: { files: transient ? [] : [file], directories: [] } };
  });
  const pass = async () => {
    // The cache distrusts a file that is as young as the pass.
    await setTimeout(15);
    background.startPass();
    const latest = await background.latest('kind', 'key', compute);
    await setTimeout(15);
    expect(latest.reads.files).toEqual([file]);
    return `${latest.value}${background.isBehind ? ', outdated' : ''}`;
  };
  const finish = async () => {
    checkAgain.mockClear();
    waiting.shift()!();
    await vi.waitFor(() => expect(checkAgain).toHaveBeenCalledOnce());
  };
  expect(await pass()).toBe('first');
  return { pass, finish, compute, edit: (text: string) => fs.writeFileSync(file, text) };
}

test('an edit during the work brings one more run', async () => {
  const { pass, finish, compute, edit } = await start();
  edit('second');
  expect(await pass()).toBe('first, outdated');
  edit('third');
  expect(await pass()).toBe('first, outdated');
  await finish();
  expect(await pass()).toBe('second, outdated');
  await finish();
  expect([await pass(), await pass()]).toEqual(['third', 'third']);
  expect(compute).toHaveBeenCalledTimes(3);
});

test('a value is not kept for a state of the file that the work did not read', async () => {
  const { pass, finish, compute, edit } = await start();
  const read = compute.getMockImplementation()!;
  compute.mockImplementationOnce(() => (edit('third'), read()));
  edit('second');
  await pass();
  await finish();
  edit('second');
  expect(await pass()).toBe('third, outdated');
  await finish();
  expect(await pass()).toBe('second');
});

test('a crash is reported, and is tried again only by a later pass', async () => {
  const { pass, finish, compute, edit } = await start();
  edit('crash');
  await pass();
  await finish();
  expect(await pass()).toBe('crash');
  expect(compute).toHaveBeenCalledTimes(2);
  edit('fixed');
  expect(await pass()).toBe('crash, outdated');
  await finish();
  expect(await pass()).toBe('fixed');
});
