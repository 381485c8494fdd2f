// A document, to the body of its page: HTML or, for MDX, a module.
import type { Root as Hast } from 'hast';
import type { Root, RootContent } from 'mdast';
import rehypeRaw from 'rehype-raw';
import remarkRehype from 'remark-rehype';
import { unified, type PluggableList } from 'unified';
import { SKIP, visit } from 'unist-util-visit';
import type { SiteLabels } from '../../../../config/site.js';
import { parseHtml } from '../../../../core/documents/readers/html/read.js';
import type { DocumentResult } from '../../../../core/results.js';
import { parsePage } from '../../../../features/docs-site/outline/parse.js';
import { demoMetaOf, nameHeadings, PAGE_SYNTAX } from '../../../../features/docs-site/outline/syntax.js';
import type { Demo } from '../../../../features/docs-site/shared/types.js';
import { replaceApiTags } from '../../../../output/html/document/api-tags.js';
import { replaceCode } from '../../../../output/html/document/mdast.js';
import { replaceSourceComments } from '../../../../output/html/document/source-comments.js';
import { fillWithoutRendering } from '../../../../output/html/document/unrendered.js';
import { serialize } from '../../../../output/html/serialize.js';
import type { RenderOptions } from '../../../../output/html/types.js';
import type { Heading } from '../../../../theme/docs/model.js';
import { recmaGuard } from '../../../develop/guard-mdx.js';
import { componentPath, renderOptions, site } from '../../../state/site.js';
import { tidyAsciidoc } from './asciidoc.js';
import { markAsides } from './asides.js';
import { replaceContainers } from './containers.js';
import { withResult } from './demo-view.js';
import { finishPage } from './finish.js';
import type { ImageSize } from './image-sizes.js';
import { redirectImports, type ImportedDocument } from './parts.js';
import { takeTitle } from './title.js';

export interface PageContent {
  html: string | null;
  module: string | null;
  parts: ImportedDocument[];
  titleId: string | null;
  headings: Heading[];
}

export interface ContentSources {
  result: DocumentResult;
  /** That of the page. */
  title: string;
  urls: Record<string, string>;
  imageSizes?: Record<string, ImageSize>;
  titles: Record<string, string>;
  labels: SiteLabels;
  demos: Demo[];
  /** Set where the document is imported by another, and must be a module whatever its format. */
  isPart?: boolean;
  /** The module of an imported document. */
  moduleOf(file: string): string;
}

export async function renderContent(sources: ContentSources): Promise<PageContent> {
  const { document, problems } = sources.result;
  // The document was too large to read. The build reports that as a failure later.
  if (problems.some(({ rule }) => rule === 'limit-exceeded') && document.items.length === 0) {
    return { html: '', module: null, parts: [], titleId: null, headings: [] };
  }
  if (document.format === 'asciidoc') return renderAsciidoc(sources);
  const { remarkPlugins } = site().config.site!;
  const isMdx = document.format === 'mdx';
  // Broken MDX is a reported problem too, and is still worth a look.
  const parsed = isMdx ? await parsePage(document.text, true, remarkPlugins).catch(() => undefined) : undefined;
  return renderMarkdown(
    parsed ?? (await parsePage(document.text, false, remarkPlugins)),
    parsed ? 'mdx' : 'md',
    sources,
  );
}

function optionsOf({ labels, demos }: ContentSources): RenderOptions {
  const { basePath } = site();
  return {
    ...renderOptions(),
    labels,
    wrap(html, block) {
      const demo = block.attributes.playground && demos.find(({ file }) => file === block.realFile);
      return demo ? withResult(html, block, demo, labels, basePath) : html;
    },
  };
}

function rehypePluginsOf({ urls, imageSizes }: ContentSources): PluggableList {
  const { config, basePath } = site();
  return [...config.site!.rehypePlugins, () => (tree: Hast) => finishPage(tree, urls, basePath, imageSizes)];
}

async function renderAsciidoc(sources: ContentSources): Promise<PageContent> {
  const { renderDocument } = await import('../../../../output/html/document/document.js');
  const { html, headings } = await renderDocument(sources.result, site().config, optionsOf(sources));
  const tree = await unified()
    .use(() => (root: Hast) => tidyAsciidoc(root, sources.titles))
    .use(rehypePluginsOf(sources))
    .run(parseHtml(html), { path: sources.result.document.path });
  return { html: serialize(tree as Hast), module: null, parts: [], titleId: null, headings };
}

async function renderMarkdown(
  { tree, text }: { tree: Root; text: string },
  format: 'mdx' | 'md',
  sources: ContentSources,
): Promise<PageContent> {
  const { result, labels } = sources;
  const { config } = site();
  // An open page misses the updates to a module that it once dropped, so MDX stays one even while it is broken.
  const asModule = result.document.format === 'mdx' || !!sources.isPart;
  const options = { ...optionsOf(sources), mdx: asModule, source: text, component: componentPath('code-block.js') };
  // `text` has the same lines as the document, but the titles of its containers are not as they were typed.
  if (config.render !== false) await replaceSourceComments(tree, result.document.text, config, options);
  const headings = nameHeadings(tree);
  const titleId = sources.isPart ? null : takeTitle(tree, headings, sources.title);
  const parts = redirectImports(tree, result.document.path, sources.moduleOf);
  replaceContainers(tree);
  markAsides(tree, labels);
  fenceDemos(tree);

  const showCode = (root: Root): Promise<void> =>
    config.render === false
      ? fillWithoutRendering(root, result, text, site().basePath)
      : replaceCode(root, result, config, options);
  const showApiTags = (root: Root): Promise<void> =>
    replaceApiTags(root, result, config, { ...options, apiCardComponent: componentPath('raml/api-card.js') });
  const remarkPlugins = [...PAGE_SYNTAX, ...config.site!.remarkPlugins, () => showCode, () => showApiTags];
  const remarkRehypeOptions = { footnoteLabel: labels.footnotes };
  const file = { path: result.document.path, value: text };

  if (asModule) {
    const { createProcessor, nodeTypes } = await import('@mdx-js/mdx');
    // Without this, MDX drops the HTML in Markdown.
    const raw: PluggableList = format === 'md' ? [[rehypeRaw, { passThrough: nodeTypes }]] : [];
    const processor = createProcessor({
      format,
      remarkPlugins,
      rehypePlugins: [...raw, ...rehypePluginsOf(sources)],
      recmaPlugins: site().isDevelop ? [recmaGuard(() => result)] : [],
      // A page is handed its components, and a part is not.
      providerImportSource: sources.isPart ? componentPath('docs/mdx-provider.js') : undefined,
      remarkRehypeOptions,
    });
    const module = String(processor.stringify(await processor.run(tree as never, file), file));
    return { html: null, module, parts, titleId, headings };
  }
  const processor = unified()
    .use(remarkPlugins)
    .use(remarkRehype, { ...remarkRehypeOptions, allowDangerousHtml: true });
  const hast = await processor.use(rehypeRaw).use(rehypePluginsOf(sources)).run(tree, file);
  return { html: serialize(hast as Hast), module: null, parts, titleId, headings };
}

function fenceDemos(tree: Root): void {
  visit(tree, (node, index, parent) => {
    const meta = demoMetaOf(node);
    if (meta === undefined || !parent) return undefined;
    (parent.children as RootContent[])[index!] = { type: 'code', lang: 'ts', meta, value: '', position: node.position };
    return SKIP;
  });
}
