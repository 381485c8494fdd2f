import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { parseMarkdown } from '../../src/core/documents/readers/markdown/tree.js';
import { transformTree } from '../../src/gatsby/integrations/remark.js';
import { startPrerendering, stopPrerendering } from '../../src/gatsby/prerender/prerender.js';
import { openSite } from '../../src/gatsby/state/site.js';
import { writeResult } from '../../src/gatsby/state/store.js';
import { small } from '../support/cli.js';
import { fence } from '../support/project.js';
import { resultChecker } from '../support/result-checker.js';

const TEXT = [fence('ts', 'var cups = 2;'), `<!--\n${fence('ts', 'var hidden;')}-->\n`, fence('sh', 'brew')].join('\n');

/** A site with one checked document. `blocksFor` stores its result under a digest, and renders it as a page would. */
async function checkedSite(options: object) {
  const root = small({ 'a.md': TEXT });
  const [result] = (await (await resultChecker(root))()).documents;
  await openSite(root, options, '');
  const blocksFor = async (digest: string) => {
    await writeResult(result!, digest);
    const tree = await parseMarkdown(TEXT, 'markdown');
    await transformTree(tree, TEXT, result!.document.path, false);
    return tree.children.map((node: any) => node.value).filter((html) => html.startsWith('<figure'));
  };
  return { root, result: result!, blocksFor };
}

test('a document is rendered once for each result', async () => {
  const pre = vi.fn();
  const { blocksFor } = await checkedSite({ render: { transformers: [{ pre }] } });
  const first = await blocksFor('one');
  expect(await blocksFor('one')).toEqual(first);
  expect(pre).toHaveBeenCalledTimes(2);
  await blocksFor('two');
  expect(pre).toHaveBeenCalledTimes(4);
});

test('a page uses the blocks that the thread rendered, and they are those that it would render itself', async () => {
  const cores = vi.spyOn(os, 'availableParallelism').mockReturnValue(2);
  onTestFinished(() => cores.mockRestore());
  const { root, result, blocksFor } = await checkedSite({ render: { lineNumbers: true } });
  const own = await blocksFor('own');

  await writeResult(result, 'ahead');
  const flattenedPlugins = [{ name: 'gatsby-transformer-remark', pluginOptions: {} }];
  startPrerendering({ store: { getState: () => ({ flattenedPlugins }) } } as any, [result.document]);
  const file = path.join(root, '.cache/code-samples/rendered/ahead.json');
  await expect.poll(() => fs.existsSync(file), { timeout: 100_000 }).toBe(true);
  const saved = fs.readFileSync(file, 'utf8');
  expect(JSON.parse(saved)).toEqual({ 0: own[0], 2: own[1] });

  fs.writeFileSync(file, saved.replaceAll('<figure', '<figure data-ahead'));
  expect(await blocksFor('ahead')).toEqual(own.map((html) => html.replace('<figure', '<figure data-ahead')));
  await stopPrerendering();
  expect(fs.existsSync(file)).toBe(false);
});
