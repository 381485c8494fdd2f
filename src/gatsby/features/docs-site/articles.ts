// The pages of documents. MDX is compiled here, to modules that webpack then watches like any other source.
import { randomUUID } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import type { CreatePagesArgs } from 'gatsby';
import { UsageError } from '../../../base/problem.js';
import { hash } from '../../../core/cache/fingerprint.js';
import { isPartlyChecked } from '../../../core/checks/verification.js';
import type { DocumentResult } from '../../../core/results.js';
import { summarize } from '../../../engine/summary.js';
import type { CheckResult } from '../../../engine/types.js';
import { readingOrder } from '../../../features/docs-site/pages/sidebar.js';
import type { Page } from '../../../features/docs-site/shared/types.js';
import type { Article, Heading } from '../../../theme/docs/model.js';
import { recordModule } from '../../develop/mdx-problems.js';
import { remember } from '../../state/remember.js';
import { componentPath, site } from '../../state/site.js';
import { settingsDigest, storedPath, writeIfChanged } from '../../state/store.js';
import type { PageContent } from './content/content.js';
import { imageSizesOf } from './content/image-sizes.js';
import { withHeadingsOfParts } from './content/parts.js';
import type { Frames } from './frames.js';
import { heroOf } from './hero.js';
import { lastUpdatedOf } from './last-updated.js';
import { tagLinksOf } from './listings.js';

/** A site's plugin may read any file, or be upgraded unseen, so what it made is trusted for one run only. */
const THIS_RUN = randomUUID();

const EMPTY_MODULE = 'export default () => null;';

export class Articles {
  private readonly byPath: Map<string, DocumentResult>;
  private readonly settings = settingsDigest();
  private readonly dates: Promise<Map<string, string>>;

  constructor(
    private readonly result: CheckResult,
    private readonly frames: Frames,
    private readonly args: CreatePagesArgs,
  ) {
    this.byPath = new Map(result.documents.map((each) => [each.document.path, each]));
    this.dates = lastUpdatedOf(site().config.site!.lastUpdated ? frames.sitemap.versions : []);
  }

  async createPage(page: Page): Promise<void> {
    const { frames } = this;
    const file = path.resolve(site().config.root, page.file);
    const result = this.byPath.get(file);
    // The file was created during the check. The next check will include it.
    if (!result) return;
    const content = await this.render(page, result, []);

    let component = componentPath('docs/page.js');
    if (content.module !== null) {
      const source = wrapperOf(component, modulePath(page, file));
      await writeIfChanged((component = modulePath(page, 'page')), source);
    }
    const frame = frames.frameOf(page.edition, page.route, (edition) => frames.pageIn(edition, page.key));
    const context = { file: page.file, frame, article: await this.articleOf(page, result, content) };
    this.args.actions.createPage({ path: page.route, component, context });
  }

  /** Also writes the module, and those of the documents that it imports. `importers` led here from the page. */
  private async render(page: Page, result: DocumentResult, importers: string[]): Promise<PageContent> {
    const { path: file, file: name } = result.document;
    const urls = importers.length > 0 ? (page.partUrls[name] ?? {}) : page.urls;
    const sources = {
      title: page.title,
      urls,
      imageSizes: imageSizesOf(Object.values(urls), this.frames.sitemap.assets, site().config.root),
      titles: page.titles,
      labels: this.frames.languageOf(page.edition).labels,
      demos: this.frames.sitemap.demos.filter(({ document }) => document === name),
      isPart: importers.length > 0,
    };
    const { remarkPlugins, rehypePlugins } = site().config.site!;
    const hasPlugins = remarkPlugins.length + rehypePlugins.length > 0;
    const digest = hash(JSON.stringify([this.settings, result.digest, sources, hasPlugins && THIS_RUN]));
    const content = await remember(this.args.cache, `page ${page.route} ${name}`, digest, async () =>
      (await import('./content/content.js')).renderContent({
        ...sources,
        result,
        moduleOf: (part) => modulePath(page, part),
      }),
    );

    recordModule(modulePath(page, file), file);
    if (content.module !== null || sources.isPart)
      await writeIfChanged(modulePath(page, file), content.module ?? EMPTY_MODULE);
    const headingsOfParts = new Map<string, Heading[]>();
    for (const { file: part } of content.parts) {
      if (part === file || importers.includes(part)) continue;
      const imported = this.byPath.get(part);
      if (!imported && site().isDevelop && !fs.existsSync(part)) {
        // The page stays, to show the problem that the check found with this import.
        await writeIfChanged(modulePath(page, part), EMPTY_MODULE);
        continue;
      }
      if (!imported) {
        throw new UsageError(
          `${name} imports ${path.relative(path.dirname(file), part)}, which is no document of the site. Fix the path, or source its folder with gatsby-source-filesystem.`,
        );
      }
      headingsOfParts.set(part, (await this.render(page, imported, [...importers, file])).headings);
    }
    return { ...content, headings: withHeadingsOfParts(content.headings, content.parts, headingsOfParts) };
  }

  private async articleOf(
    page: Page,
    { samples }: DocumentResult,
    { html, titleId, headings }: PageContent,
  ): Promise<Article> {
    const { frames } = this;
    const order = readingOrder(frames.sidebarOf(page.edition));
    const at = order.findIndex(({ url }) => url === page.route);
    const next = (at >= 0 && order[at + 1]) || null;
    const date = (await this.dates).get(path.resolve(site().config.root, page.file));
    const originals = frames.editionOf(page.edition.version);
    const { passed, failed } = summarize(samples.filter((sample) => !isPartlyChecked(sample)));
    return {
      title: page.title,
      titleId,
      description: page.description ?? null,
      html,
      headings: headings.filter(({ depth, id }) => id && depth >= 2 && depth <= 3),
      tags: tagLinksOf(page),
      editUrl: page.editUrl ?? null,
      previous: order[at - 1] ?? null,
      next,
      lastUpdated: date ? { date, text: formatDate(date, page.edition.language) } : null,
      hero: await heroOf(page, next ?? order.find(({ url }) => url !== page.route), site().basePath),
      fallback: page.isFallback
        ? {
            language: originals.language,
            direction: frames.languageOf(originals).direction,
            url: frames.pageIn(originals, page.key)?.route ?? originals.route,
          }
        : null,
      samples: { passed, total: passed + failed, typescript: this.result.typescript },
    };
  }
}

function formatDate(date: string, language: string): string {
  return new Date(date).toLocaleDateString(language, { dateStyle: 'medium', timeZone: 'UTC' });
}

/** Modules stay when their page goes, since webpack stalls on a source that vanishes. */
function modulePath({ route }: Page, name: string): string {
  const { root } = site().config;
  const id = Buffer.from(hash(`${route} ${name === 'page' ? name : path.relative(root, name)}`), 'base64url');
  return storedPath(`pages/${id.toString('hex').slice(0, 16)}.js`);
}

function wrapperOf(template: string, content: string): string {
  return `import { createElement } from 'react';
import Template from ${JSON.stringify(template)};
import Content from ${JSON.stringify(content)};
export { Head } from ${JSON.stringify(template)};
export default function Page(props) {
  return createElement(Template, { ...props, Content });
}
`;
}
