// What surrounds each page: the sidebar, the switchers and the interface text.
import fs from 'node:fs';
import path from 'node:path';
import type { NodePluginArgs } from 'gatsby';
import { groupBy } from '../../../base/group-by.js';
import { withoutIndex } from '../../../base/paths.js';
import { baseOf } from '../../../config/typedoc.js';
import type { CheckResult } from '../../../engine/types.js';
import type { Edition, Language, Page, Sitemap } from '../../../features/docs-site/shared/types.js';
import type { Frame, PageLink, SidebarItem } from '../../../theme/docs/model.js';
import { siteMetadata } from '../../state/internals.js';
import { site } from '../../state/site.js';
import { searchFolderOf } from './search/search.js';

/** The route of the same page in another edition, if that has it. */
export type Counterpart = (edition: Edition) => { route: string; isFallback?: boolean } | undefined;

export class Frames {
  readonly sitemap: Sitemap;
  readonly about: Frame['site'];
  private readonly pages: Map<Edition, Map<string, Page>>;

  constructor(
    private readonly result: CheckResult,
    { store }: Pick<NodePluginArgs, 'store'>,
  ) {
    this.sitemap = result.sitemap!;
    this.about = aboutOf(siteMetadata(store));
    const byEdition = [...groupBy(this.sitemap.pages, ({ edition }) => edition)];
    this.pages = new Map(
      byEdition.map(([edition, pages]) => [edition, new Map(pages.map((page) => [page.key, page]))]),
    );
  }

  pagesOf(edition: Edition): Page[] {
    return [...(this.pages.get(edition)?.values() ?? [])];
  }

  pageIn(edition: Edition, key: string): Page | undefined {
    return this.pages.get(edition)?.get(key);
  }

  editionOf(version: string | null, language = this.sitemap.languages[0]!.code): Edition {
    return this.sitemap.editions.find((each) => each.version === version && each.language === language)!;
  }

  languageOf({ language }: Edition): Language {
    return this.sitemap.languages.find(({ code }) => code === language)!;
  }

  sidebarOf(edition: Edition): SidebarItem[] {
    return this.sitemap.sidebars.get(edition) ?? [];
  }

  frameOf(edition: Edition, route: string, counterpart: Counterpart): Frame {
    const { versions, languages } = this.sitemap;
    const { code, direction, labels } = this.languageOf(edition);
    const leadTo = (other: Edition): { url: string; isCurrent: boolean } => ({
      url: other === edition ? route : (counterpart(other)?.route ?? other.route),
      isCurrent: other === edition,
    });

    return {
      site: this.about,
      route,
      home: edition.route,
      language: code,
      direction,
      labels,
      sidebar: this.sidebarOf(edition),
      extras: this.extrasOf(edition),
      versions: (versions.length > 1 ? versions : []).map(({ name, label = labels.latest }) => ({
        label,
        ...leadTo(this.editionOf(name, code)),
      })),
      languages: (languages.length > 1 ? languages : []).map((each) => {
        const other = this.editionOf(edition.version, each.code);
        const found = counterpart(other);
        return { code: each.code, label: each.label, isTranslation: !!found && !found.isFallback, ...leadTo(other) };
      }),
      search: site().config.site!.search ? searchFolderOf(edition) : null,
    };
  }

  /** The first page of each API reference. */
  referencesOf(edition: Edition): PageLink[] {
    const { labels } = this.languageOf(edition);
    const references = this.result.api.filter(
      ({ version = null, project, symbols }) => version === edition.version && project.pages && symbols[0],
    );
    return references.map(({ project, symbols }) => ({
      label: references.length > 1 ? `${labels.api}: ${symbols[0]!.name}` : labels.api,
      url: project.pages === 'typedoc' ? symbols[0]!.url : withoutIndex(symbols[0]!.url),
    }));
  }

  private extrasOf(edition: Edition): PageLink[] {
    const { labels } = this.languageOf(edition);
    const { report } = site().config;
    const pages = this.pagesOf(edition);
    const files = new Set(pages.map(({ file }) => file));
    return [
      ...this.referencesOf(edition),
      ...(this.sitemap.demos.some(({ document }) => files.has(document))
        ? [{ label: labels.demos, url: `${edition.route}demos/` }]
        : []),
      ...(pages.some(({ tags }) => tags?.length) ? [{ label: labels.tags, url: `${edition.route}tags/` }] : []),
      ...(report ? [{ label: labels.report, url: baseOf({ basePath: report.path }) }] : []),
    ];
  }
}

/** There is one report, which stands in the current version and the original language. */
export function frameOfReport(result: CheckResult, route: string, args: NodePluginArgs): Frame {
  const frames = new Frames(result, args);
  return frames.frameOf(frames.editionOf(null), baseOf({ basePath: route }), () => undefined);
}

function aboutOf(metadata: Record<string, unknown>): Frame['site'] {
  const { site: settings, root } = site().config;
  const given = (name: string): string | undefined => (typeof metadata[name] === 'string' ? metadata[name] : undefined);
  const packageName = (): string | undefined =>
    JSON.parse(fs.readFileSync(path.join(root, 'package.json'), 'utf8')).name;
  const url = settings!.url ?? given('siteUrl');
  return {
    title: settings!.title ?? given('title') ?? packageName() ?? 'Docs',
    description: settings!.description ?? given('description') ?? null,
    url: url && URL.canParse(url) ? new URL(url).origin : null,
    icon: settings!.icon ?? null,
    links: settings!.links,
  };
}
