import type { CreateWebpackConfigArgs } from 'gatsby';
import { distPath } from '../paths.js';
import { site } from './site.js';
import { resultFileOf } from './store.js';
import { stylesheetRoute } from './styles.js';

export function configureWebpack({ actions, plugins }: CreateWebpackConfigArgs): void {
  // Makes webpack compile an MDX file again when its result changes.
  const use = { loader: distPath('../plugins/transformer/result-loader.js'), options: { resultFileOf } };
  // For the theme's gatsby-ssr and gatsby-browser.
  const definitions = {
    'process.env.CODE_SAMPLES_STYLESHEET': JSON.stringify(stylesheetRoute()),
    'process.env.CODE_SAMPLES_SITE': JSON.stringify(site().config.site !== undefined),
  };
  actions.setWebpackConfig({
    module: { rules: [{ test: /\.mdx?$/, enforce: 'pre', use }] },
    plugins: [plugins.define(definitions)],
  });
}
