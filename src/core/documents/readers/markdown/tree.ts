import type { Root } from 'mdast';
import type { Extension } from 'micromark-util-types';
import { headingIdSyntax } from './heading-id.js';

let gfm: Extension | undefined;
let mdx: Extension | undefined;

export async function gfmSyntax(): Promise<Extension> {
  return (gfm ??= (await import('micromark-extension-gfm')).gfm());
}

/** Each new one has a JavaScript parser of a new class, which Node would have to optimise again. */
export async function mdxSyntax(): Promise<Extension> {
  return (mdx ??= (await import('micromark-extension-mdxjs')).mdxjs());
}

/** The whole tree of a document: CommonMark with GFM and front matter, or MDX with the same. Throws on broken MDX. */
export async function parseMarkdown(
  text: string,
  format: 'markdown' | 'mdx',
  mayHaveFrontMatter = true,
): Promise<Root> {
  const { fromMarkdown } = await import('mdast-util-from-markdown');
  const extensions: Extension[] = [await gfmSyntax()];
  const mdastExtensions = [...(await import('mdast-util-gfm')).gfmFromMarkdown()];
  if (mayHaveFrontMatter && /^(---|\+\+\+)/.test(text)) {
    extensions.push((await import('micromark-extension-frontmatter')).frontmatter(['yaml', 'toml']));
    mdastExtensions.push((await import('mdast-util-frontmatter')).frontmatterFromMarkdown(['yaml', 'toml']));
  }
  if (format === 'mdx') {
    extensions.push(await mdxSyntax(), headingIdSyntax);
    mdastExtensions.push(...(await import('mdast-util-mdx')).mdxFromMarkdown());
  }
  return fromMarkdown(text, { extensions, mdastExtensions });
}
