import GithubSlugger from 'github-slugger';
import type { Element } from 'hast';
import { h } from 'hastscript';
import type { MdxJsxFlowElement, MdxJsxTextElement } from 'mdast-util-mdx';
import { toHast, type State } from 'mdast-util-to-hast';
import { toString } from 'mdast-util-to-string';
import { visit } from 'unist-util-visit';
import type { Config } from '../../../config/schema.js';
import { parseMarkdown } from '../../../core/documents/readers/markdown/tree.js';
import type { DocumentResult } from '../../../core/results.js';
import { serialize } from '../serialize.js';
import { replaceTabComponents } from '../tabs/markdown.js';
import type { RenderedDocument, RenderOptions } from '../types.js';
import { replaceApiTags } from './api-tags.js';
import { replaceCode } from './mdast.js';
import { replaceSourceComments } from './source-comments.js';

/** MDX is not run: imports and expressions are left out, and a component other than `<Tabs>` gives way to its children. */
export async function renderMarkdown(
  result: DocumentResult,
  config: Pick<Config, 'render'>,
  options: RenderOptions,
): Promise<RenderedDocument> {
  const { text, format } = result.document;
  // Broken MDX is a reported problem, and is still worth a look.
  const tree = await parseMarkdown(text, format === 'mdx' ? 'mdx' : 'markdown').catch(() =>
    parseMarkdown(text, 'markdown'),
  );
  await replaceSourceComments(tree, text, config, { ...options, mdx: false });
  await replaceCode(tree, result, config, { ...options, mdx: false });
  await replaceApiTags(tree, result, config, options);
  replaceTabComponents(tree);

  const slugger = new GithubSlugger();
  const headings: RenderedDocument['headings'] = [];
  visit(tree, 'heading', (node) => {
    const written = toString(node, { includeHtml: false });
    const id = slugger.slug(written);
    node.data = { hProperties: { id } };
    headings.push({ depth: node.depth, text: written, id });
  });

  const omit = (): undefined => undefined;
  const hast = toHast(tree, {
    allowDangerousHtml: true,
    handlers: {
      mdxjsEsm: omit,
      mdxFlowExpression: omit,
      mdxTextExpression: omit,
      mdxJsxFlowElement: jsx,
      mdxJsxTextElement: jsx,
    },
  });
  return { html: serialize(hast), title: headings.find(({ depth }) => depth === 1)?.text ?? '', headings };
}

function jsx(state: State, node: MdxJsxFlowElement | MdxJsxTextElement): Element | Element['children'] {
  if (!/^[a-z][a-z\d-]*$/.test(node.name ?? '')) return state.all(node);
  const attributes = node.attributes.flatMap((each) =>
    each.type === 'mdxJsxAttribute' && (each.value === null || typeof each.value === 'string')
      ? [[each.name, each.value ?? true]]
      : [],
  );
  return h(node.name!, Object.fromEntries(attributes) as Record<string, string>, state.all(node));
}
