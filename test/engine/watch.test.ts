import path from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { watchReads } from '../../src/engine/watch.js';
import { linkFolders } from '../support/link-folders.js';
import { project, writeFiles } from '../support/project.js';

function watching(root: string, file: string) {
  const onChange = vi.fn();
  const watcher = watchReads(onChange);
  onTestFinished(() => watcher.close());
  watcher.update({ files: [path.join(root, file)], directories: [] });
  return () => vi.waitFor(() => expect(onChange).toHaveBeenCalled(), { timeout: 5000 });
}

test('a watcher sees the second link of a chain turn', async () => {
  const root = project({ 'v1/index.ts': '', 'v2/index.ts': '' });
  linkFolders(root, { current: 'v1', 'node_modules/p': 'current' });
  const noticed = watching(root, 'node_modules/p/index.ts');
  linkFolders(root, { current: 'v2' });
  await noticed();
});

test("a watcher sees a link's target get built", async () => {
  const root = project({ 'p/package.json': '{}' });
  linkFolders(root, { 'node_modules/p': 'p/dist' });
  const noticed = watching(root, 'node_modules/p');
  writeFiles(root, { 'p/dist/index.d.ts': '' });
  await noticed();
});
