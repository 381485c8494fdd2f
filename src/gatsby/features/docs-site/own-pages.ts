// The frames that the theme's `docs/own-page` puts around a site's own pages. Webpack reads them from a file.
import type { Frames } from './frames.js';
import { framesFile, writeIfChanged } from '../../state/store.js';

/** One for each language of the current version. */
export async function writeFramesOfOwnPages(frames: Frames): Promise<void> {
  const editions = frames.sitemap.editions.filter(({ version }) => version === null);
  const all = editions.map((edition) => frames.frameOf(edition, edition.route, () => undefined));
  await writeIfChanged(framesFile(), JSON.stringify(all));
}
