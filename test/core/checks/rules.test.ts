import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { samplesOf } from '../../support/check.js';

const root = path.resolve('test/fixtures/rules');

const files = fs.readdirSync(root).filter((name) => name.endsWith('.md'));
// One check serves all the fixtures.
let checked: ReturnType<typeof samplesOf> | undefined;

// In each document, a heading names the rule that the samples below it break. The wording stands beside it.
test.each(files)('%s breaks exactly the rule that its heading names', async (file) => {
  const samples = await (checked ??= samplesOf(root));
  const own = samples.filter((sample) => sample.file === file);
  expect(new Set(own.map((sample) => sample.section))).toEqual(new Set(['passed', path.basename(file, '.md')]));
  for (const { line, section, problems } of own) {
    const rules = problems.map((problem) => problem.rule);
    expect.soft(rules, `${file}:${line}`).toEqual(section === 'passed' ? [] : [section]);
  }
  const text = own.flatMap((sample) => sample.problems).map((each) => `${each.line}:${each.column} ${each.message}\n`);
  await expect.soft(text.join('')).toMatchFileSnapshot(path.join(root, file.replace(/md$/, 'txt')));
});
