import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { repeatUntilTaken } from '../../../src/gatsby/develop/lost-mutations.js';

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

/** Each call takes the next of these times, or never ends. */
function start(...times: (number | 'lost')[]) {
  const publish = vi.fn(() => {
    const time = times.shift();
    return new Promise((resolve) => typeof time === 'number' && setTimeout(resolve, time));
  });
  const done = vi.fn();
  void repeatUntilTaken(publish).then(done);
  return { publish, done };
}

test('changes that Gatsby takes are sent once', async () => {
  const { publish, done } = start(500);
  await vi.advanceTimersByTimeAsync(100_000);
  expect([publish.mock.calls.length, done.mock.calls.length, vi.getTimerCount()]).toEqual([1, 1, 0]);
});

test('changes that Gatsby loses are sent again, so that the check ends', async () => {
  const { publish, done } = start('lost', 'lost', 500);
  await vi.advanceTimersByTimeAsync(10_000);
  expect([publish.mock.calls.length, done.mock.calls.length]).toEqual([3, 1]);
});

test('when Gatsby is only slow, the next check waits for the last changes that were sent', async () => {
  const { done } = start(4000, 2000);
  await vi.advanceTimersByTimeAsync(4500);
  expect(done).not.toHaveBeenCalled();
  await vi.advanceTimersByTimeAsync(1000);
  expect(done).toHaveBeenCalled();
});

test('an error is passed on', async () => {
  await expect(repeatUntilTaken(() => Promise.reject(new Error('No room')))).rejects.toThrow('No room');
});
