// TypeDoc's own HTML: copied into a finished build, and served on request in `gatsby develop`.
import fs from 'node:fs';
import path from 'node:path';
import { unescape } from 'node:querystring';
import type { BuildArgs, CreateDevServerArgs, NodePluginArgs } from 'gatsby';
import { htmlRouteOf } from '../../../base/paths.js';
import { messageOf, UsageError } from '../../../base/problem.js';
import { writeFile } from '../../../base/write-file.js';
import { baseOf } from '../../../config/typedoc.js';
import { hash } from '../../../core/cache/fingerprint.js';
import type { Reference } from '../../../features/typedoc/types.js';
import type { Response } from '../../develop/response.js';
import { currentResult } from '../../state/results.js';
import { site } from '../../state/site.js';
import { storedPath } from '../../state/store.js';

/** Names the files that the last build copied. */
const CACHE_KEY = 'typedoc files';

/** The files of a reference, by their routes. */
type Files = Map<string, string>;

/** What this process last wrote for each project. A theme may read any file, so no run trusts an earlier one's HTML. */
const written = new Map<string, { digest: string; files: Promise<Files> }>();

const references = (): Reference[] =>
  currentResult()?.api.filter(({ project, symbols }) => project.pages === 'typedoc' && symbols.length > 0) ?? [];

/** A page of the site wins over TypeDoc's at the same route. */
const siteRoutesOf = ({ getNodesByType }: NodePluginArgs): Set<string> =>
  new Set(getNodesByType('SitePage').map((page) => htmlRouteOf(String(page.path))));

function filesOf(reference: Reference): Promise<Files> {
  const { project, json } = reference;
  const digest = hash(JSON.stringify(project) + json);
  const before = written.get(project.id);
  if (before?.digest === digest) return before.files;
  // Both runs write the same folder.
  const files = Promise.allSettled([before?.files]).then(() => write(reference));
  written.set(project.id, { digest, files });
  return files;
}

/** TypeDoc empties the folder that it writes, so it writes elsewhere: the route may hold other pages too. */
async function write({ project, root, json }: Reference): Promise<Files> {
  const folder = storedPath(`typedoc/${hash(project.id)}`);
  const { writeHtml } = await import('../../../features/typedoc/table.js');
  let { problems } = await writeHtml(project, root, folder);
  if (problems.length > 0 && site().isDevelop) {
    // The library has an error by now, so the pages are made from what TypeDoc last read of it.
    await writeFile(`${folder}.json`, json);
    ({ problems } = await writeHtml({ ...project, json: `${folder}.json` }, root, folder));
  }
  if (problems.length > 0) throw new UsageError(problems.map(({ message }) => message).join('\n'));
  const names = fs.readdirSync(folder, { recursive: true, encoding: 'utf8' });
  return new Map(
    names
      .filter((name) => fs.statSync(path.join(folder, name)).isFile())
      .map((name) => [baseOf(project) + name.replaceAll(path.sep, '/'), path.join(folder, name)]),
  );
}

/** For the end of a build. Until then Gatsby deletes the files of former pages, which may have had the same routes. */
export async function publishTypedocHtml(args: BuildArgs): Promise<void> {
  const files: Files = new Map();
  try {
    for (const reference of references()) for (const [route, file] of await filesOf(reference)) files.set(route, file);
  } catch (error) {
    if (!(error instanceof UsageError)) throw error;
    args.reporter.panicOnBuild(`gatsby-plugin-code-samples: ${error.message}`);
    return;
  }
  const before = ((await args.cache.get(CACHE_KEY)) as string[] | undefined) ?? [];
  if (files.size === 0 && before.length === 0) return;

  const taken = siteRoutesOf(args);
  const free = (routes: Iterable<string>): string[] => [...routes].filter((route) => !taken.has(route));
  const targetOf = (route: string): string => path.join(site().config.root, 'public', route);
  for (const route of free(before)) fs.rmSync(targetOf(route), { force: true });
  const routes = free(files.keys());
  await args.cache.set(CACHE_KEY, routes);
  for (const route of routes) fs.cpSync(files.get(route)!, targetOf(route));
}

/** `gatsby develop` serves no HTML file from `public`. */
export function serveTypedocHtml(args: CreateDevServerArgs): void {
  const fileAt = async (route: string): Promise<string | undefined> => {
    const wanted = route.endsWith('/') ? `${route}index.html` : route;
    const candidates = references().filter(({ project }) => wanted.startsWith(baseOf(project)));
    if (candidates.length === 0 || siteRoutesOf(args).has(wanted)) return undefined;
    return (await Promise.all(candidates.map(filesOf))).find((files) => files.has(wanted))?.get(wanted);
  };
  args.app.get(/^\//, async ({ path: route }: { path: string }, response: Response, next: () => void) => {
    try {
      const file = await fileAt(unescape(route));
      if (file) response.type(path.extname(file)).send(fs.readFileSync(file));
      else if (await fileAt(`${unescape(route)}/`)) response.redirect(`${route}/`);
      else next();
    } catch (error) {
      response.status(500).type('text').send(messageOf(error));
    }
  });
}
