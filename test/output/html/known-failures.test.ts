import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { loadConfig } from '../../../src/config/load.js';
import { isPartlyChecked } from '../../../src/core/checks/verification.js';
import { markdownOf } from '../../../src/gatsby/features/docs-site/extra-files/to-markdown.js';
import { withStaticBlocks } from '../../../src/output/html/block/without-script.js';
import { renderDocument } from '../../../src/output/html/document/document.js';
import { run, small } from '../../support/cli.js';
import { fence, writeFiles } from '../../support/project.js';
import { resultChecker } from '../../support/result-checker.js';

test('readers get a known failure as plain code, and the author still sees it', async () => {
  const known = fence('ts', "const cups: number = 'two';");
  const root = small({ 'a.md': known });
  run(root, 'baseline');
  const [result] = (await (await resultChecker(root, { baseline: 'code-samples.baseline.json' }))()).documents;
  const config = await loadConfig(root);

  const { html } = await renderDocument(result, config);
  for (const published of [html, withStaticBlocks(html), markdownOf(`<main>${html}</main>`, '')]) {
    expect(published).toContain('cups');
    expect(published).not.toMatch(/not assignable|cs-squiggle|data-failed|<small/);
  }
  expect(isPartlyChecked(result.samples[0])).toBe(true);
  const inDevelop = await renderDocument(result, config, { showProblems: true, showKnownFailures: true });
  expect(inDevelop.html).toMatch(/cs-squiggle[^]*not assignable/);

  writeFiles(root, { 'a.md': known.replace(';', ';\ncups.pour();') });
  run(root, 'render', '-o', 'out');
  const page = fs.readFileSync(path.join(root, 'out/a.html'), 'utf8');
  expect(page).toContain('does not exist');
  expect(page).not.toContain('not assignable');
});
