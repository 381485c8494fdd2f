import { applyEdits } from '../../../base/edits.js';
import { problem, type Edit } from '../../../base/problem.js';
import type { Document } from '../../../core/documents/types.js';
import { editBetween, isCurrent, outdatedProblem } from '../shared/outdated.js';
import type { EmbedWorkspace } from '../shared/workspace.js';
import { contentOf, validate, type RegionContent } from './content.js';
import { findRegions, hiddenEndOf, type Region } from './markers.js';

/** Works out what each region should hold, and reports those that hold something else. */
export async function checkRegions(document: Document, workspace: EmbedWorkspace): Promise<Map<Region, RegionContent>> {
  const { regions, problems } = findRegions(document);
  workspace.problems.push(...problems);
  const contents = new Map<Region, RegionContent>();
  const editOf = (region: Region, { text }: RegionContent): Edit => {
    // In AsciiDoc a blank line would end the list item, or the header, that the region stands in.
    const before = document.format === 'asciidoc' ? [] : [''];
    return editBetween(region.place, region.endLine, region.prefix, [
      ...before,
      ...(text ? [...text.split('\n'), ''] : []),
    ]);
  };

  // Tables of contents come last: they list the headings that other regions are about to get.
  for (const region of regions.toSorted((a, b) => Number(a.kind === 'toc') - Number(b.kind === 'toc'))) {
    const content = await workspace.attempt(async () => {
      validate(region);
      if (region.kind !== 'toc') return contentOf(region, document.format, workspace);
      const text = applyEdits(
        document.text,
        [...contents].map((each) => editOf(...each)),
      );
      return { text: await (await import('./toc.js')).tocOf({ ...document, text }, region, workspace) };
    });
    if (!content) continue;
    contents.set(region, content);
    const lines = region.body.map(({ text }) =>
      text.slice(text.startsWith(region.prefix) ? region.prefix.length : region.prefix.trimEnd().length),
    );
    const written = lines.join('\n').trim();
    const normalize = region.kind === 'api' ? unpadded : String;
    if (isCurrent(normalize(written), normalize(content.text))) continue;
    const hidden = hiddenEndOf(region);
    if (hidden) {
      const message = `The end marker on line ${hidden.line} is inside a code block, so this region is not rewritten. Close that block, or empty the region.`;
      workspace.problems.push(problem('bad-document', region.place, message));
      continue;
    }
    workspace.problems.push(
      outdatedProblem(`This ${region.kind} region`, region.place, written, content.text, editOf(region, content)),
    );
  }
  return contents;
}

/** Formatters pad the cells of tables. */
function unpadded(markdown: string): string {
  return markdown.replace(/^\|.*/gm, (row) => row.replace(/([ -])\1+/g, '$1'));
}
