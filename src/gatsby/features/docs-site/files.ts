// The demos, images and other files that pages link to.
import fs from 'node:fs';
import path from 'node:path';
import { unescape } from 'node:querystring';
import type { CreateDevServerArgs } from 'gatsby';
import { globSync } from 'tinyglobby';
import { writeFile } from '../../../base/write-file.js';
import type { Sitemap } from '../../../features/docs-site/shared/types.js';
import type { Response } from '../../develop/response.js';
import { currentResult } from '../../state/results.js';
import { site } from '../../state/site.js';

function readersOf({ assets, demos }: Sitemap): Map<string, () => string | Buffer> {
  return new Map<string, () => string | Buffer>([
    ...[...assets].map(([route, file]) => [route, () => fs.readFileSync(file)] as const),
    ...demos.map(({ url, html }) => [url, () => html] as const),
  ]);
}

/** Each name holds a hash of its content. A build removes those that nothing links to any more. */
export async function writeFiles(sitemap: Sitemap): Promise<void> {
  const folder = path.join(site().config.root, 'public');
  const wanted = readersOf(sitemap);
  for (const name of site().isDevelop ? [] : globSync('static/{docs,demos}/**', { cwd: folder })) {
    if (!wanted.has(`/${name}`)) fs.rmSync(path.join(folder, name));
  }
  for (const [route, read] of wanted) {
    if (!fs.existsSync(path.join(folder, route))) await writeFile(path.join(folder, route), read());
  }
}

/** `gatsby develop` serves no HTML file from `public`. */
export function serveHtmlFiles({ app }: CreateDevServerArgs): void {
  app.get(/^\/static\/.*\.html?$/, (request: { path: string }, response: Response, next: () => void) => {
    const sitemap = currentResult()?.sitemap;
    const read = sitemap && readersOf(sitemap).get(unescape(request.path));
    if (read) response.type('html').send(read());
    else next();
  });
}
