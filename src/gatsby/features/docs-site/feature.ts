// The `site` option: doc pages, their demos and their search.
import type { GatsbyFeature } from '../../nodes/feature.js';
import { demoNodesOf } from './demos.js';
import { serveHtmlFiles } from './files.js';
import { createDocPages } from './pages.js';
import { serveSearch, writeSearch } from './search/search.js';
import { removeStaleBundles } from './stale-bundles.js';

export const feature: GatsbyFeature = {
  nodesOf: (args, { sitemap }) => (sitemap ? demoNodesOf(args, sitemap) : []),
  createPages: createDocPages,
  onCreateDevServer(args) {
    serveSearch(args);
    serveHtmlFiles(args);
  },
  async onPostBuild({ reporter }) {
    removeStaleBundles();
    await writeSearch(reporter);
  },
};
