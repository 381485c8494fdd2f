// A Pagefind index for each version and language, so that a search never leaves the reader's own.
import fs from 'node:fs';
import path from 'node:path';
import type { CreateDevServerArgs, Reporter } from 'gatsby';
import { messageOf } from '../../../../base/problem.js';
import type { CheckResult } from '../../../../engine/types.js';
import type { Edition } from '../../../../features/docs-site/shared/types.js';
import type { Response } from '../../../develop/response.js';
import { currentResult } from '../../../state/results.js';
import { site } from '../../../state/site.js';

const FOLDER = '/static/search/';

export function searchFolderOf({ version, language }: Edition): string {
  return `${FOLDER}${language.toLowerCase()}${version === null ? '' : `@${version}`}/`;
}

/** Indexes the pages that were built. */
export async function writeSearch(reporter: Reporter): Promise<void> {
  const result = currentResult();
  const { root, site: settings } = site().config;
  fs.rmSync(path.join(root, 'public', FOLDER), { recursive: true, force: true });
  if (!result?.sitemap || !settings!.search) return;

  const { indexOf, stopIndexer } = await import('./search-index.js');
  try {
    for (const edition of result.sitemap.editions) {
      for (const [name, content] of await indexOf(edition, result)) {
        const file = path.join(root, 'public', searchFolderOf(edition), name);
        fs.mkdirSync(path.dirname(file), { recursive: true });
        fs.writeFileSync(file, content);
      }
    }
  } catch (error) {
    reporter.panicOnBuild(`gatsby-plugin-code-samples: ${indexErrorMessage(error)}`);
  } finally {
    await stopIndexer();
  }
}

const indexErrorMessage = (error: unknown): string =>
  `The search index could not be made (${messageOf(error)}). Install Pagefind's binary for this system, or set "site.search" to false.`;

/** In `gatsby develop` an index is made when it is first asked for, and again after a change. */
export function serveSearch({ app }: CreateDevServerArgs): void {
  const indexes = new WeakMap<Edition, Promise<Map<string, Uint8Array>>>();
  const indexFor = (edition: Edition, result: CheckResult): Promise<Map<string, Uint8Array>> => {
    if (!indexes.has(edition))
      indexes.set(
        edition,
        import('./search-index.js').then(({ indexOf }) => indexOf(edition, result)),
      );
    return indexes.get(edition)!;
  };

  const answer = async ({ path: route }: { path: string }, response: Response): Promise<void> => {
    const result = currentResult();
    const edition = result?.sitemap?.editions.find((each) => route.startsWith(searchFolderOf(each)));
    try {
      const content = edition && (await indexFor(edition, result!)).get(route.slice(searchFolderOf(edition).length));
      if (!content) return response.status(404).send('');
      response.set('Cache-Control', 'no-store').type(path.extname(route)).send(Buffer.from(content));
    } catch (error) {
      response.status(500).type('text').send(indexErrorMessage(error));
    }
  };
  app.get(`${FOLDER}*`, answer);
}
