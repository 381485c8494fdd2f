import { pathToFileURL } from 'node:url';
import { distPath } from '../../base/paths.js';
import type { Options } from '../../config/schema.js';
import { site } from './site.js';

/** What Gatsby's rendering engine, which has only the nodes, needs to know of the build. */
export interface BuildRecord {
  settings: string;
  root: string;
  basePath: string;
  viewsUrl: string;
  /** Those of gatsby-config that shape HTML. `null` if they hold a function, which cannot be passed on. */
  options: Options | null;
  defaults: Options;
}

export function buildRecord(settings: string): BuildRecord {
  const {
    config,
    basePath,
    defaults,
    options: { render, html },
  } = site();
  const options = { render, html: typeof html === 'object' ? { ...html, filter: undefined, source: undefined } : html };
  let hasFunction = false;
  const json = JSON.stringify(options, (_, value: unknown) => {
    hasFunction ||= typeof value === 'function';
    return value;
  });
  const viewsUrl = pathToFileURL(distPath('gatsby/views.js')).href;
  return {
    settings,
    root: config.root,
    basePath,
    viewsUrl,
    defaults,
    options: hasFunction ? null : (JSON.parse(json) as Options),
  };
}
