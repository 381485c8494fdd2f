import type { CreateWebpackConfigArgs } from 'gatsby';
import { distPath } from '../paths.js';
import { site } from './site.js';
import { resultFileOf } from './store.js';
import { stylesheetRoute } from './styles.js';

export function configureWebpack({ actions, getConfig, plugins }: CreateWebpackConfigArgs): void {
  spareFromLinter(getConfig());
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

/** `gatsby develop` lints all outside node_modules, and would reject our compiled code in a checkout or a linked package. */
function spareFromLinter({ plugins = [] }: { plugins?: { options?: { exclude?: string | string[] } }[] }): void {
  for (const plugin of plugins) {
    const options = plugin?.constructor.name === 'ESLintWebpackPlugin' && plugin.options;
    if (!options) continue;
    options.exclude = [options.exclude ?? '**/node_modules/**', distPath(''), distPath('../plugins')].flat();
  }
}
