import fs from 'node:fs';
import path from 'node:path';
import { globSync } from 'tinyglobby';
import { site } from '../../state/site.js';

/** Gatsby names a page's bundle after the path of its module, which for our MDX pages is in .cache/code-samples/pages. */
const PAGE_BUNDLES = 'component---cache-code-samples-pages-*';

/** Gatsby deletes the HTML of a page that has gone, but not its bundle, which holds the text of what may now be a draft. */
export function removeStaleBundles(): void {
  // For what Gatsby does delete, see `removePageFiles` in gatsby/src/commands/build-utils.ts.
  const folder = path.join(site().config.root, 'public');
  const { assetsByChunkName } = JSON.parse(fs.readFileSync(path.join(folder, 'webpack.stats.json'), 'utf8')) as {
    assetsByChunkName: Record<string, string[]>;
  };
  const current = Object.values(assetsByChunkName).flat();
  for (const name of globSync(PAGE_BUNDLES, { cwd: folder })) {
    // Source maps and licence files are named after their bundle.
    if (!current.some((asset) => name.startsWith(asset))) fs.rmSync(path.join(folder, name));
  }
}
