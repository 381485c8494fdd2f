// Follows the manual as a reader would. On each page, a block titled with a file's name is written to an empty folder,
// and one titled "Output" must hold what the command in the block above it prints. To refresh those, run this file
// with --update.
import fs from 'node:fs';
import path from 'node:path';
import { globSync } from 'tinyglobby';
import { expect, test } from 'vitest';
import { textOf } from '../../src/core/documents/lines.js';
import { readDocument } from '../../src/core/documents/readers/read.js';
import { run } from '../support/cli.js';
import { blocks } from '../support/documents.js';
import { project, writeFiles } from '../support/project.js';

const COMMAND = 'npx code-samples ';
/** The compiler's version with the time, and the progress that a slow run reports. */
const VARYING_LINES = /^( {2}TypeScript \d.*|Checking samples|Checked \d+ of \d+ samples?)\n/gm;
const manual = globSync(['README.md', 'content/*.mdx']);
const pagesWith = (text: string): string[] => manual.filter((page) => fs.readFileSync(page, 'utf8').includes(text));
const pages = pagesWith('title="Output"');

test('no command is a title, which readers cannot copy', () => {
  expect(pagesWith('title="npx ')).toEqual([]);
});

test('the README and the task pages are among them', () => {
  const tasks = ['getting-started', 'existing-docs', 'add-to-gatsby', 'new-site', 'from-checkers', 'ci'];
  expect(pages).toEqual(expect.arrayContaining(['README.md', ...tasks.map((name) => `content/${name}.mdx`)]));
});

test.each(pages)('the commands of %s print what it shows', async (page) => {
  const document = await readDocument({ path: path.resolve(page) }, { root: process.cwd() });
  const root = project({ 'package.json': '{}' });
  const lines = document.text.split('\n');
  let shift = 0;
  let above = '';
  for (const { title, lines: shown, place } of blocks(document)) {
    if (title === 'Output') {
      expect(above, `the block above line ${place.line}`).toMatch(new RegExp(`^${COMMAND}.+$`));
      const { status, stdout, stderr } = run(root, ...above.slice(COMMAND.length).split(' '));
      expect(status, stderr).toBeLessThan(2);
      const printed = `${stdout}${stderr}`.replace(VARYING_LINES, '').trimEnd();
      const indented = printed.split('\n').map((line) => `${' '.repeat(place.column - 1)}${line}`.trimEnd());
      lines.splice(place.line + shift, shown.length, ...indented);
      shift += indented.length - shown.length;
    } else if (title && /^[\w./-]+\.\w+$/.test(title)) {
      writeFiles(root, { [title]: `${textOf(shown)}\n` });
    }
    above = textOf(shown);
  }
  await expect(lines.join('\n')).toMatchFileSnapshot(path.resolve(page));
});
