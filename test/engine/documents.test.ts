import path from 'node:path';
import { expect, test, vi } from 'vitest';
import { loadConfig } from '../../src/config/load.js';
import { ResultCache } from '../../src/core/cache/cache.js';
import { readDocument } from '../../src/core/documents/readers/read.js';
import { readCachedDocuments } from '../../src/engine/documents.js';
import { code } from '../support/documents.js';
import { project, writeFiles } from '../support/project.js';

test('a cached document equals a fresh one, and follows its includes', async () => {
  const root = project({ 'a.adoc': '----\ninclude::x.ts[]\ninclude::y.ts[opts=optional]\n----', 'x.ts': 'one;' });
  const config = await loadConfig(root);
  const input = { path: path.join(root, 'a.adoc') };
  const recall = async () => {
    const cache = new ResultCache(root, config.cacheDir);
    const remember = vi.spyOn(cache, 'remember');
    const document = (await readCachedDocuments([input], { config, cache }))[0]!;
    return { document, cached: (await remember.mock.results[0]!.value).cached };
  };

  const document = { ...(await readDocument(input, config)), includesDigest: expect.any(String) };
  await expect.poll(recall, { timeout: 30_000 }).toEqual({ document, cached: true });
  writeFiles(root, { 'x.ts': 'two;' });
  expect(code((await recall()).document)).toEqual(['x.ts:1:1 two;']);
  writeFiles(root, { 'y.ts': 'three;' });
  expect(code((await recall()).document)).toEqual(['x.ts:1:1 two;', 'y.ts:1:1 three;']);
});
