import path from 'node:path';
import { globSync } from 'tinyglobby';

export type WebpackCache = boolean | { type?: string; version?: string };

/**
 * Webpack's cache on disk remembers which file each import led to, and Gatsby does not tell it where shadows are looked
 * for (see gatsby/src/internal-plugins/webpack-theme-component-shadowing). A shadow that is added after a build would
 * have no effect until `gatsby clean`. Naming the site's shadows in the cache's version starts a new cache instead.
 */
export function cacheWithShadows(
  cache: WebpackCache | undefined,
  siteDirectory: string,
): { version: string } | undefined {
  if (typeof cache !== 'object' || cache.type !== 'filesystem') return undefined;
  const shadows = globSync('**', { cwd: path.join(siteDirectory, 'src/gatsby-plugin-code-samples') }).sort();
  return { version: JSON.stringify([cache.version, ...shadows]) };
}
