import { distPath } from '../../base/paths.js';
import { loadConfig } from '../../config/load.js';
import type { Config, Options } from '../../config/schema.js';
import type { RenderOptions } from '../../output/html/types.js';

/** The Gatsby site of this process. Query workers have one too. */
export interface GatsbySite {
  config: Config;
  /** Those from gatsby-config, which win over the config file's. */
  options: Options;
  /** What the options of the site's other plugins imply. The config file's win over them. */
  defaults: Options;
  isDevelop: boolean;
  /** The prefix of every route: empty, or without a last slash. */
  basePath: string;
}

let opened: GatsbySite | undefined;

export function site(): GatsbySite {
  if (!opened) throw new Error('Add "gatsby-plugin-code-samples" to the plugins in gatsby-config.');
  return opened;
}

/** Throws a `UsageError` for bad options. */
export async function openSite(
  root: string,
  options: Options,
  basePath: string,
  defaults: Options = {},
): Promise<void> {
  const isDevelop = process.env.gatsby_executing_command === 'develop';
  opened = { config: await loadConfig(root, options, undefined, defaults), options, defaults, isDevelop, basePath };
}

export function renderOptions(): RenderOptions {
  return { showProblems: site().isDevelop, showKnownFailures: site().isDevelop, pathPrefix: site().basePath };
}

/** The compiled form of a file in src/theme, such as `report/page.js`, where a site can shadow it. */
export function componentPath(file: string): string {
  return distPath(`../plugins/theme/src/${file}`);
}
