// The steps that the `site` option adds to the pipeline.
import path from 'node:path';
import { inspect, isDeepStrictEqual } from 'node:util';
import { globSync } from 'tinyglobby';
import { groupBy } from '../../base/group-by.js';
import { relativeTo } from '../../base/paths.js';
import { problem, type Problem } from '../../base/problem.js';
import { baseOf } from '../../config/typedoc.js';
import { hash } from '../../core/cache/fingerprint.js';
import { mergeReads } from '../../core/cache/reads.js';
import type { Reads } from '../../core/cache/types.js';
import type { Document } from '../../core/documents/types.js';
import type { StepContext } from '../../core/project.js';
import type { Draft } from '../../core/results.js';
import { buildDemos, withDemoBlocks } from './demos/demos.js';
import { driftOf } from './editions/drift.js';
import { filesOf } from './editions/files.js';
import { languagesOf } from './editions/languages.js';
import { openVersions, versionOf } from './editions/versions.js';
import { PageFinder } from './pages/finder.js';
import { Links } from './pages/links.js';
import { pagesOf, type OutlinedFile } from './pages/pages.js';
import { missingParts, withParts } from './pages/parts.js';
import { redirectsOf } from './pages/redirects.js';
import { sidebarsOf } from './pages/sidebars.js';
import type { Outline, Sitemap, Version } from './shared/types.js';

export { siteDocuments } from './editions/files.js';

export interface DocsSite {
  versions: Version[];
  notices: string[];
  versionOf(file: string): Version;
  /** Tells a document what it translates, and adds its demos. `root` is what its paths start from. */
  prepare(document: Document, root: string): Document;
  /** Adds the problems of pages to the documents that were checked, and returns those of the options. */
  finish(drafts: Draft[]): Promise<{ sitemap: Sitemap; problems: Problem[]; reads: Reads }>;
}

/** Reads the outline of every document, checked or not: a link may lead to any of them. */
export async function openDocsSite({ config, cache, unsaved }: StepContext): Promise<DocsSite> {
  const { root } = config;
  const { versions, notices } = await openVersions(config);
  const languages = languagesOf(config);
  const reads: Reads[] = [
    { files: [], directories: versions.flatMap(({ docs, isCheckout }) => (isCheckout ? [] : foldersIn(docs))) },
  ];

  // A plugin may add syntax, as remark-math does. Its source and its options stand for it in the cache.
  const { remarkPlugins } = config.site!;
  const plugins = hash(
    inspect(remarkPlugins, { depth: 6 }) +
      remarkPlugins
        .flat()
        .filter((each) => typeof each === 'function')
        .join(),
  );
  const outlineOf = async (file: string): Promise<Outline> => {
    const text = unsaved?.get(file);
    const outline = await cache.remember('outline', [relativeTo(root, file), plugins, text], async () =>
      (await import('./outline/outline.js')).readOutline(file, root, remarkPlugins, text),
    );
    reads.push(outline.reads);
    return outline.value;
  };
  const own = new Map<string, OutlinedFile>();
  for (const file of filesOf(versions)) {
    own.set(relativeTo(root, file.path), { ...file, outline: await outlineOf(file.path) });
  }
  const files = await withParts(own, root, languages[0]!.code, outlineOf);
  const imported = [...files.values()].flatMap(({ outline }) => outline.parts);
  reads.push({ files: imported.map(({ part }) => path.resolve(root, part)), directories: [] });

  return {
    versions,
    notices,
    versionOf: (file) => versionOf(file, versions),

    prepare(document, from) {
      const file = files.get(relativeTo(root, document.path));
      if (!file) return document;
      const original = file.original && relativeTo(from, file.original);
      return { ...document, items: withDemoBlocks(document, file.outline.demos), ...(original && { original }) };
    },

    async finish(drafts) {
      const reserved = reservedRoutesOf(versions);
      const { editions, pages, problems } = pagesOf([...own.values()], versions, languages, reserved);
      const listings = editions.flatMap(({ route }) => [`${route}tags/`, `${route}demos/`]);
      const { redirects, problems: clashes } = redirectsOf(config.site!.redirects, pages);
      const finder = new PageFinder(pages, editions);
      const exactRoutes = new Set([...editions.map(({ route }) => route), ...redirects.map(({ from }) => from)]);
      const links = new Links(finder, files, [...reserved.keys(), ...listings], exactRoutes, root);
      const { sidebars, problems: inOptions } = sidebarsOf(pages, finder, links, config);
      const byFile = groupBy([...problems, ...clashes], ({ file }) => file);
      const draftOf = new Map(drafts.map((draft) => [draft.document.file, draft]));
      for (const [file, broken] of pages.flatMap((page) => links.resolve(page))) {
        const known = draftOf.get(file)?.problems;
        // Each page that imports a part finds its dead links again.
        known?.push(...broken.filter((each) => !known.some((other) => isDeepStrictEqual(each, other))));
      }

      const demos: Sitemap['demos'] = [];
      for (const [name, draft] of draftOf) {
        const file = files.get(name);
        if (!file) continue;
        const faults = file.outline.faults.map(({ message, isWarning, ...place }): Problem => ({
          ...problem('bad-document', place, message),
          ...(isWarning && { severity: 'warning' }),
        }));
        draft.problems.push(
          ...faults.filter(({ message }) => !draft.problems.some((each) => each.message === message)),
          ...(byFile.get(name) ?? []),
          ...missingParts(file, files),
        );
        const built = await buildDemos(draft, file.version, root, cache);
        demos.push(...built.demos);
        reads.push(...built.reads);
      }

      const samplesOf = (file: string): Draft['samples'] | undefined =>
        draftOf.get(file)?.isPartial ? undefined : draftOf.get(file)?.samples;
      const drift = driftOf(pages, samplesOf, languages[0]!.code);
      return {
        sitemap: { versions, languages, editions, pages, sidebars, assets: links.assets, redirects, demos, drift },
        problems: inOptions,
        reads: mergeReads([...reads, { files: [...links.searchedFiles], directories: [] }]),
      };
    },
  };
}

/** A new document may appear in any of these. */
function foldersIn(docs: string): string[] {
  const below = globSync('**', {
    cwd: docs,
    onlyDirectories: true,
    followSymbolicLinks: false,
    ignore: ['**/node_modules', 'public'],
  });
  return [docs, ...below.map((folder) => path.resolve(docs, folder))];
}

function reservedRoutesOf(versions: Version[]): Map<string, string> {
  const { report } = versions[0]!.config;
  const projects = versions.flatMap(({ config }) => config.typedoc ?? []).filter(({ pages }) => pages);
  const routes = new Map(projects.map((project) => [baseOf(project), 'typedoc.basePath']));
  return report ? routes.set(baseOf({ basePath: report.path }), 'report.path') : routes;
}
