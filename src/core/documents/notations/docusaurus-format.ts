// Docusaurus reads `.md` as MDX, unless its `markdown.format` setting or the page's front matter says otherwise.
import type { SiteGenerator } from '../types.js';

/** `mdx.format`, nested or inline, or the `format` of earlier versions. */
const OWN_FORMAT = /^(?:mdx:\s*\{?\s*|mdx\.)?format:[ \t]*["']?(mdx|md|detect)\b/m;

export function docusaurusFormatOf(
  byExtension: 'markdown' | 'mdx',
  { format }: Extract<SiteGenerator, { name: 'docusaurus' }>,
  frontMatter: string,
): 'markdown' | 'mdx' {
  const chosen = OWN_FORMAT.exec(frontMatter)?.[1] ?? format;
  if (chosen === 'detect') return byExtension;
  return chosen === 'md' ? 'markdown' : 'mdx';
}
