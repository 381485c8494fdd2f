// Every page and file of the `site` option.
import type { CreatePagesArgs } from 'gatsby';
import { globSync } from 'tinyglobby';
import { messageOf, type Place, type Problem } from '../../../base/problem.js';
import type { Listing } from '../../../theme/docs/model.js';
import { mdxProblem, setMdxProblems } from '../../develop/mdx-problems.js';
import { shownDemos } from '../../privacy/privacy.js';
import { currentResult } from '../../state/results.js';
import { componentPath, site } from '../../state/site.js';
import { Articles } from './articles.js';
import { writeFiles } from './files.js';
import { Frames } from './frames.js';
import { listingsOf, overviewOf } from './listings.js';
import { writeFramesOfOwnPages } from './own-pages.js';

export async function createDocPages(args: CreatePagesArgs): Promise<void> {
  const checked = currentResult();
  if (!checked?.sitemap) return;
  const result = { ...checked, sitemap: { ...checked.sitemap, demos: shownDemos(checked.sitemap, checked.documents) } };
  const frames = new Frames(result, args);

  const articles = new Articles(result, frames, args);
  const problems: Problem[] = [];
  for (const page of result.sitemap.pages) {
    // `gatsby develop` goes on with the other pages.
    await articles.createPage(page).catch((error: unknown) => {
      const { document } = result.documents.find((each) => each.document.file === page.file)!;
      // MDX's errors have a line and a column.
      problems.push(
        mdxProblem(document, Object(error) as Partial<Place>, `Its page could not be made. ${messageOf(error)}`),
      );
      args.reporter.panicOnBuild(
        `gatsby-plugin-code-samples: The page of ${page.file} could not be made. ${messageOf(error)}`,
      );
    });
  }
  setMdxProblems('pages', problems);
  createListings(frames, args);
  await writeFramesOfOwnPages(frames);
  await writeFiles(result.sitemap);
}

function createListings(frames: Frames, { actions }: CreatePagesArgs): void {
  const { editions, pages } = frames.sitemap;
  const component = componentPath('docs/listing.js');
  const listings = new Map(editions.map((edition) => [edition, listingsOf(edition, frames)]));

  for (const [edition, own] of listings) {
    for (const [route, listing] of own) {
      const frame = frames.frameOf(edition, route, (other) => {
        const same = other.route + route.slice(edition.route.length);
        return listings.get(other)!.has(same) ? { route: same } : undefined;
      });
      actions.createPage({ path: route, component, context: { frame, listing } });
    }
  }

  const hasOwn = globSync('src/pages/404{.*,/index.*}', { cwd: site().config.root }).length > 0;
  if (hasOwn || pages.some(({ route }) => route === '/404/')) return;
  const frame = frames.frameOf(editions[0]!, '/404/', () => undefined);
  const { notFound: title, notFoundText: lead } = frame.labels;
  const listing: Listing = { title, lead, entries: overviewOf(editions[0]!, frames), isNotFound: true };
  actions.createPage({ path: '/404/', component, context: { frame, listing } });
}
