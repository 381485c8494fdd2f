// The `site` option: doc pages, their demos, their search and the files that a build adds.
import path from 'node:path';
import type { GatsbyFeature } from '../../nodes/feature.js';
import { currentResult } from '../../state/results.js';
import { site } from '../../state/site.js';
import { demoNodesOf } from './demos.js';
import { serveHtmlFiles } from './files.js';
import { createDocPages } from './pages.js';
import { publishFiles } from './publish-files.js';
import { createRedirects } from './extra-files/redirects.js';
import { removeWrittenFiles } from './extra-files/written-files.js';
import { serveSearch, writeSearch } from './search/search.js';
import { removeStaleBundles } from './stale-bundles.js';

export const feature: GatsbyFeature = {
  nodesOf: (args, { sitemap }) => (sitemap ? demoNodesOf(args, sitemap) : []),
  async createPages(args) {
    removeWrittenFiles(path.join(site().config.root, 'public'));
    createRedirects(currentResult()?.sitemap?.redirects ?? [], args);
    await createDocPages(args);
  },
  onCreateDevServer(args) {
    serveSearch(args);
    serveHtmlFiles(args);
  },
  async onPostBuild(args) {
    removeStaleBundles();
    await writeSearch(args.reporter);
    await publishFiles(args);
  },
};
