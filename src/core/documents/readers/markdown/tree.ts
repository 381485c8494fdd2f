import type { Root } from 'mdast';
import type { Extension } from 'micromark-util-types';
import { headingIdSyntax } from './heading-id.js';

/** The whole tree of a document: CommonMark with GFM and front matter, or MDX with the same. Throws on broken MDX. */
export async function parseMarkdown(
  text: string,
  format: 'markdown' | 'mdx',
  mayHaveFrontMatter = true,
): Promise<Root> {
  const { fromMarkdown } = await import('mdast-util-from-markdown');
  const extensions: Extension[] = [(await import('micromark-extension-gfm')).gfm()];
  const mdastExtensions = [...(await import('mdast-util-gfm')).gfmFromMarkdown()];
  if (mayHaveFrontMatter && /^(---|\+\+\+)/.test(text)) {
    extensions.push((await import('micromark-extension-frontmatter')).frontmatter(['yaml', 'toml']));
    mdastExtensions.push((await import('mdast-util-frontmatter')).frontmatterFromMarkdown(['yaml', 'toml']));
  }
  if (format === 'mdx') {
    extensions.push((await import('micromark-extension-mdxjs')).mdxjs(), headingIdSyntax);
    mdastExtensions.push(...(await import('mdast-util-mdx')).mdxFromMarkdown());
  }
  return fromMarkdown(text, { extensions, mdastExtensions });
}
