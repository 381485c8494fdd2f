import os from 'node:os';
import { expect, onTestFinished, test, vi } from 'vitest';
import { threadTimesOf, TimeLimit } from '../../src/base/time-limit.js';

/** Seconds until a limit of ten is exceeded, by threads that run and wait for these shares of the time. */
function secondsUntilExceeded(shares: [running: number, waiting: number][]) {
  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers());
  const start = performance.now();
  const elapsed = () => performance.now() - start;
  const read = () =>
    new Map(
      shares.map(([running, waiting], id) => [`${id}`, { running: running * elapsed(), waiting: waiting * elapsed() }]),
    );
  let seconds;
  new TimeLimit(10_000, read, () => (seconds = Math.floor(elapsed() / 1000)));
  vi.advanceTimersByTime(200_000);
  return seconds;
}

test.each<[string, [number, number][], number]>([
  ['a loop on an idle machine', [[1, 0]], 10],
  ['a sleep', [[0, 0]], 10],
  ['a loop that gets a quarter of a core', [[0.25, 0.75]], 40],
  [
    'threads that wait for each other',
    [
      [0.5, 0.5],
      [0.5, 0.5],
      [0.5, 0.5],
    ],
    20,
  ],
])('%s', (_, shares, seconds) => {
  expect(secondsUntilExceeded(shares)).toBe(seconds);
});

test('without the times of threads, the load average stretches the limit', () => {
  const loadavg = vi.spyOn(os, 'loadavg').mockReturnValue([2 * os.availableParallelism(), 0, 0]);
  onTestFinished(() => loadavg.mockRestore());
  expect(secondsUntilExceeded([])).toBe(20);
});

test.runIf(process.platform === 'linux')('Linux tells of the threads of a process that is there', () => {
  expect(threadTimesOf([2 ** 30, process.pid]).get(String(process.pid))!.running).toBeGreaterThan(0);
});
