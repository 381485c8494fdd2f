import type { Root } from 'mdast';
import remarkParse from 'remark-parse';
import { unified, type PluggableList } from 'unified';
import { PAGE_SYNTAX, withBracketedTitles } from './syntax.js';

/** The tree of a Markdown or MDX page, and the text that it was parsed from. `plugins` may add syntax. Throws on broken MDX. */
export async function parsePage(
  written: string,
  isMdx: boolean,
  plugins: PluggableList = [],
): Promise<{ tree: Root; text: string }> {
  const remarkPlugins = [...PAGE_SYNTAX, ...plugins];
  const parser = isMdx
    ? (await import('@mdx-js/mdx')).createProcessor({ remarkPlugins })
    : unified().use(remarkParse).use(remarkPlugins);
  const tree = parser.parse(written);
  const text = /::: ?\w/.test(written) ? withBracketedTitles(written, tree) : written;
  return { tree: text === written ? tree : parser.parse(text), text };
}
