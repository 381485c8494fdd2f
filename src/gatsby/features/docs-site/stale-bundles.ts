import fs from 'node:fs';
import path from 'node:path';
import { globSync } from 'tinyglobby';
import { site } from '../../state/site.js';

/** Gatsby names a page's bundle after the path of its module, which for our MDX pages is in .cache/code-samples/pages. */
const PAGE_BUNDLES = 'component---cache-code-samples-pages-*';
/** Gatsby's named bundles. One that has the layout of a site's own pages holds the sidebar, beside this label. */
const NAMED_BUNDLE = /^(component--|commons|app|[\da-f]{40})-.*\.js(\.map)?$/;
const FRAME_MARK = 'notFoundText';

/** Gatsby deletes the HTML of a page that has gone, but not its bundle, which holds the text of what may now be a draft. */
export function removeStaleBundles(): void {
  // For what Gatsby does delete, see `removePageFiles` in gatsby/src/commands/build-utils.ts.
  const folder = path.join(site().config.root, 'public');
  const { assetsByChunkName } = JSON.parse(fs.readFileSync(path.join(folder, 'webpack.stats.json'), 'utf8')) as {
    assetsByChunkName: Record<string, string[]>;
  };
  const current = Object.values(assetsByChunkName).flat();
  // Source maps and licence files are named after their bundle.
  const isStale = (name: string): boolean => !current.some((asset) => name.startsWith(asset));
  const holdsSidebar = (name: string): boolean =>
    NAMED_BUNDLE.test(name) && fs.readFileSync(path.join(folder, name), 'utf8').includes(FRAME_MARK);
  const ofPages = globSync(PAGE_BUNDLES, { cwd: folder }).filter(isStale);
  const withSidebar = fs.readdirSync(folder).filter(isStale).filter(holdsSidebar);
  for (const name of new Set([...ofPages, ...withSidebar])) fs.rmSync(path.join(folder, name));
}
