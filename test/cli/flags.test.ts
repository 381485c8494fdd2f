// Flags that set an option. Each must turn a project's verdict round.
import { expect, test } from 'vitest';
import { run, small } from '../support/cli.js';
import { fence } from '../support/project.js';

const BASELINE = {
  version: 1,
  documents: { 'a.md': [{ rule: 'unexpected-error', code: 2304, source: 'nope;', count: 1 }] },
};

test.each<[string, number, Record<string, string>]>([
  ['--config other.json', 0, { 'a.md': fence('ts', 'nope;'), 'other.json': '{ "ignoreErrors": [2304] }' }],
  ['--filter b-', 0, { 'a.md': fence('ts', 'nope;'), 'b.md': fence('ts', '1;') }],
  [
    '--tsconfig loose.json',
    0,
    {
      'a.md': fence('ts', 'let a: 1 = null;'),
      'loose.json': '{ "compilerOptions": { "strict": false, "lib": ["es5"] } }',
    },
  ],
  [
    '--no-baseline',
    1,
    {
      'a.md': fence('ts', 'nope;'),
      'known.json': JSON.stringify(BASELINE),
      'code-samples.config.json': '{ "baseline": "known.json" }',
    },
  ],
])('check %s exits with %i', (flags, status, files) => {
  const root = small(files);
  expect([run(root, 'check').status, run(root, 'check', ...flags.split(' ')).status]).toEqual([1 - status, status]);
});
