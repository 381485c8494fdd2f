// The last pass: TOC titles become anchors, and `%TOC%` a list of those and of the headings.
import Slugger, { slug } from 'github-slugger';
import { toString } from 'mdast-util-to-string';
import { continueIn } from '../../../base/markup.js';
import { textOf } from '../../../core/documents/lines.js';
import { parseMarkdown } from '../../../core/documents/readers/markdown/tree.js';
import type { Line } from '../../../core/documents/types.js';
import { mask } from '../../embeds/shared/mask.js';
import { headingsIn, markdownToc, type TocEntry } from '../../embeds/shared/toc.js';
import type { Compilation } from './compilation.js';

/** Unicode sets this character aside for a program's own use: no document holds it. */
export const TOC_PLACEHOLDER = '\uFDD0';
/** `[Title](t)` or `[Title](###)`. `t-type` puts `type-` before the anchor. */
const TOC_TITLE = /(?<![\\!])\[((?:[^[\]\n]|\[[^[\]\n]*\])+)\]\((?:t(?:-(type))?|(#{2,6}))\)/g;

export async function addContents(
  lines: Line[],
  listsH1: boolean,
  { tocLabels }: Compilation,
): Promise<{ lines: Line[]; toc: string }> {
  const text = textOf(lines);
  const { tree, prose } = await mask(text);
  const slugger = new Slugger();
  const headings = headingsIn(tree, slugger).map((heading) => {
    const { label = heading.label, depth = heading.depth } =
      tocLabels.get(text.slice(heading.start, heading.end).trim()) ?? {};
    return { ...heading, label, depth };
  });
  const entries: (TocEntry & { start: number })[] = [...headings];

  let [anchored, done] = ['', 0];
  for (const { 0: whole, 1: masked, 2: prefix, 3: hashes, index: start } of prose.matchAll(TOC_TITLE)) {
    const label = text.slice(start + 1, start + 1 + masked!.length);
    const name = slug(toString(await parseMarkdown(`# ${label}`, 'markdown'), { includeHtml: false }));
    const anchor = slugger.slug(prefix ? `${prefix}-${name}` : name);
    const depth = hashes?.length ?? (headings.findLast((heading) => heading.start < start)?.depth ?? 1) + 1;
    entries.push({ depth, label, anchor, start });
    anchored += `${text.slice(done, start)}<a name="${anchor}">${label}</a>`;
    done = start + whole.length;
  }

  const listed = entries.filter(({ depth }) => listsH1 || depth > 1).sort((a, b) => a.start - b.start);
  const toc = markdownToc(listed, '*');
  const result = (anchored + text.slice(done)).split('\n').flatMap((line, index) =>
    line
      .replaceAll(TOC_PLACEHOLDER, () => continueIn(line, toc))
      .split('\n')
      .map((each) => ({ ...lines[index]!, text: each })),
  );
  return { lines: result, toc };
}
