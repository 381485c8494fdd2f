import path from 'node:path';
import type { CreateWebpackConfigArgs } from 'gatsby';
import { distPath } from '../../base/paths.js';
import { bundleErrorsPlugin } from '../develop/bundle-errors.js';
import { siteDirectory } from '../state/internals.js';
import { site } from '../state/site.js';
import { framesFile, resultFileOf } from '../state/store.js';
import { shieldCacheFromModuleType } from './module-type.js';
import { pnpmRules } from './pnpm.js';
import { cacheWithShadows, type WebpackCache } from './shadows.js';
import { stylesheetRoute } from './stylesheet.js';

/** Documents, and the modules that the `site` option compiles them to. */
const DOCUMENT_MODULES = [/\.mdx?$/, /[\\/]\.cache[\\/]code-samples[\\/]pages[\\/]/];

interface WebpackConfig {
  cache?: WebpackCache;
  plugins?: { options?: { exclude?: string | string[]; esModule?: unknown } }[];
}

export function configureWebpack({
  actions,
  getConfig,
  plugins,
  reporter,
  stage,
  store,
}: CreateWebpackConfigArgs): void {
  const directory = siteDirectory(store);
  shieldCacheFromModuleType(directory);
  // These two change plugins that Gatsby sets up in gatsby/src/utils/webpack-utils.ts.
  excludeFromEslint(getConfig());
  declareEsModules(getConfig());
  const cache = cacheWithShadows((getConfig() as WebpackConfig).cache, directory);
  if (cache) actions.setWebpackConfig({ cache });
  // Makes webpack compile an MDX file again when its result changes.
  const use = { loader: distPath('../plugins/transformer/result-loader.js'), options: { resultFileOf } };
  // For the theme's gatsby-ssr and gatsby-browser.
  const definitions = {
    'process.env.CODE_SAMPLES_STYLESHEET': JSON.stringify(stylesheetRoute()),
    'process.env.CODE_SAMPLES_SITE': JSON.stringify(site().config.site !== undefined),
  };
  if (stage === 'develop') {
    // Webpack only warns of an import that names no export. React would then fail, with no word of the document.
    const strictImports = { test: DOCUMENT_MODULES, parser: { importExportsPresence: 'error' } };
    actions.setWebpackConfig({ module: { rules: [strictImports] } });
  }
  // Each of the other stages bundles the same documents again.
  if (stage === 'develop' || stage === 'build-javascript') {
    actions.setWebpackConfig({ plugins: [bundleErrorsPlugin(reporter)] });
  }
  actions.setWebpackConfig({
    module: { rules: [{ test: /\.mdx?$/, enforce: 'pre', use }, ...pnpmRules(directory)] },
    plugins: [plugins.define(definitions)],
    resolve: { alias: { '#site-frames': site().config.site ? framesFile() : false } },
  });
}

/** `gatsby develop` lints all outside node_modules, and would reject our compiled code in a checkout or a linked package. */
function excludeFromEslint({ plugins = [] }: WebpackConfig): void {
  for (const plugin of plugins) {
    const options = plugin?.constructor.name === 'ESLintWebpackPlugin' && plugin.options;
    if (!options) continue;
    options.exclude = [options.exclude ?? '**/node_modules/**', distPath(''), distPath('../plugins')].flat();
  }
}

/**
 * Tells Fast Refresh that our browser files are ES modules, so that it does not read their package.json. Version 0.5.10
 * of @pmmmwh/react-refresh-webpack-plugin applies the first `type` that it reads to every module (see its
 * loader/utils/getModuleSystem.js). Ours would break Gatsby's CommonJS files, and leave every page blank.
 */
function declareEsModules({ plugins = [] }: WebpackConfig): void {
  const include = ['', '../plugins/theme/src'].map((folder) => path.join(distPath(folder), path.sep));
  for (const plugin of plugins) {
    const options = plugin?.constructor.name === 'ReactRefreshPlugin' && plugin.options;
    if (options) options.esModule ??= { include };
  }
}
