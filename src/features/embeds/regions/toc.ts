import type { Section } from '@asciidoctor/core';
import Slugger from 'github-slugger';
import { messageOf } from '../../../base/problem.js';
import { parseMarkdown } from '../../../core/documents/readers/markdown/tree.js';
import type { Document } from '../../../core/documents/types.js';
import { numberOf } from '../shared/attributes.js';
import { headingsIn, listEntries, markdownToc, type TocEntry } from '../shared/toc.js';
import { directiveError, type EmbedWorkspace } from '../shared/workspace.js';
import type { Region } from './markers.js';

export async function tocOf(
  document: Document,
  { attributes, place }: Region,
  workspace: EmbedWorkspace,
): Promise<string> {
  const [least, most] = [attributes.h1 ? 1 : 2, numberOf(attributes, 'depth', place) ?? 6];
  const all = await entriesOf(document, workspace).catch((error: unknown) => {
    throw directiveError(
      place,
      `The headings cannot be listed, as the document does not parse (${messageOf(error)}). Fix it.`,
    );
  });
  const entries = all.filter(({ depth }) => least <= depth && depth <= most);
  if (document.format !== 'asciidoc') return markdownToc(entries);
  return listEntries(entries, ({ anchor }, level) => `${'*'.repeat(level + 1)} <<${anchor}>>`);
}

async function entriesOf(document: Document, { config }: EmbedWorkspace): Promise<TocEntry[]> {
  if (document.format !== 'asciidoc') {
    const tree = await parseMarkdown(document.text, document.format === 'mdx' ? 'mdx' : 'markdown');
    return headingsIn(tree, new Slugger(), true);
  }
  const { tree } = await (
    await import('../../../core/documents/readers/asciidoc/parse.js')
  ).parseAsciidoc(document, config);
  const below = (parent: Pick<Section, 'getSections'>): TocEntry[] =>
    (parent.getSections() as Section[]).flatMap((section) => [
      // Asciidoctor labels a cross-reference itself.
      ...(section.id ? [{ depth: section.level + 1, label: '', anchor: section.id }] : []),
      ...below(section),
    ]);
  return below(tree);
}
