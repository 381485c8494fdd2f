import { expect, onTestFinished, test } from 'vitest';
import { loadConfig } from '../../src/config/load.js';
import { createEngine } from '../../src/engine/engine.js';
import { findInputs } from '../../src/engine/inputs.js';
import { run, small } from '../support/cli.js';
import { fence } from '../support/project.js';

const DOCUMENT = { 'a.md': fence('ts', 'var size = 1;', '//  ^? var size: number') };

async function check(root: string, hovers: boolean) {
  const config = await loadConfig(root);
  const engine = createEngine(config);
  onTestFinished(() => engine.close());
  const { documents } = await engine.check(await findInputs([], config), { hovers });
  const { status, cached, quickInfo } = documents[0]!.samples[0]!;
  return { status, cached, kinds: quickInfo.map(({ kind }) => kind) };
}

test('a check without hovers still answers queries, and the cache that it fills is completed later', async () => {
  const root = small(DOCUMENT);
  expect(await check(root, false)).toEqual({ status: 'passed', cached: false, kinds: ['query'] });
  expect(await check(root, true)).toEqual({ status: 'passed', cached: true, kinds: ['hover', 'query'] });
});

test('results with hovers serve a check that needs none', async () => {
  const root = small(DOCUMENT);
  await check(root, true);
  expect(await check(root, false)).toMatchObject({ status: 'passed', cached: true });
});

test('the JSON report has its hovers after a check that printed text', () => {
  const root = small(DOCUMENT);
  run(root, 'check');
  const { samples } = JSON.parse(run(root, 'check', '--reporter', 'json').stdout);
  expect(samples[0].quickInfo[0]).toMatchObject({ kind: 'hover', text: 'var size: number' });
});
