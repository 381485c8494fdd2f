import path from 'node:path';
import { expect, test } from 'vitest';
import { readDocument } from '../../../src/core/documents/readers/read.js';
import { fence } from '../../support/project.js';

const problemsOf = async (name: string, text: string) =>
  (await readDocument({ path: path.resolve(name), text }, { root: process.cwd() })).problems.map(({ rule, line }) => [
    rule,
    line,
  ]);

test.each([
  ['an expression', 'a.mdx', `Text.\n\n<T data={[\n${'{ a: 1 },\n'.repeat(5000)}]} />`, 3],
  ['an export', 'a.mdx', `Text.\n\nexport const a = [\n${'1,\n\n'.repeat(5000)}];`, 3],
  ['one title', 'a.adoc', '== Same\n\n'.repeat(5000), 4001],
])('%s that would take quadratic time is refused at its start', async (_, name, text, line) => {
  expect(await problemsOf(name, text)).toEqual([['limit-exceeded', line]]);
});

test('braces in code, and in many small expressions, do not count', async () => {
  const text = `\`{\` {'{'}\n\n${fence('ts', `{ ${'{}'.repeat(2000)} }`)}\n${'{1} '.repeat(1200)}`;
  expect(await problemsOf('a.mdx', text)).toEqual([]);
});
