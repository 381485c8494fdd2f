import { expect, test } from 'vitest';
import { slowSampleNotices } from '../../src/engine/slow-sample.js';

test.each([
  [[0, 8000], 10_000, ["The sample at a.md:2 took 8 s of this check's 10 s."]],
  [[0, 8000], 20_000, []],
  [[0, 900], 1000, []],
  [[8000], 10_000, []],
])('samples of %j ms in a check of %i', (times, total, expected) => {
  const facts: any = times.map((milliseconds, index) => ({ milliseconds, sample: { file: 'a.md', line: index + 1 } }));
  expect(slowSampleNotices(facts, total).map((notice) => notice.split('\n')[0])).toEqual(expected);
});
