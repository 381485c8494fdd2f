import { expect, test, vi } from 'vitest';
import { CompilerPool } from '../../../src/core/compilers/driver/pool.js';

const threads = vi.hoisted(() => ({ timeouts: 0 }));

// A thread that times out before its first sample if any request of the job hangs the loading.
vi.mock('../../../src/core/compilers/driver/thread.js', () => ({
  SETUP_TIMEOUT: 60_000,
  CompilerThread: class {
    async run({ requests }: any, onFinished: any) {
      if (requests.some(({ hangs }: any) => hangs)) return (threads.timeouts++, { cause: 'timeout', message: '' });
      requests.forEach((_: unknown, number: number) => onFinished(number, {}, [], 0));
      return null;
    }
  },
}));

async function compile(hangs: (index: number) => boolean) {
  threads.timeouts = 0;
  const pool = new CompilerPool({ compiler: { kind: 'classic' } } as any, { workers: 1, timeout: 1000, memory: 512 });
  const requests = Array.from({ length: 400 }, (_, index) => ({ index, hangs: hangs(index) }));
  const results: [number, string | undefined][] = [];
  await pool.compile(requests as any, 1, ({ index }: any, { failure }) => results.push([index, failure?.rule]));
  expect(results.map(([index]) => index).sort((a, b) => a - b)).toEqual(requests.map(({ index }) => index));
  return results.filter(([, rule]) => rule === 'timeout').map(([index]) => index);
}

test('when loading times out for every sample, the compiler is started three times', async () => {
  expect(await compile(() => true)).toHaveLength(400);
  expect(threads.timeouts).toBe(3);
});

test.each([0, 1, 2, 123, 398, 399])('sample %i, which alone hangs the loading, fails alone', async (culprit) => {
  expect(await compile((index) => index === culprit)).toEqual([culprit]);
});
