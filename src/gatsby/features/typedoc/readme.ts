import { visit } from 'unist-util-visit';
import { parseMarkdown } from '../../../core/documents/readers/markdown/tree.js';

/** A readme's HTML is mostly logos and layout, and a page would show its tags as text. */
export async function withoutHtml(markdown: string): Promise<string> {
  let kept = '';
  let end = 0;
  visit(await parseMarkdown(markdown, 'markdown', false), 'html', ({ position }) => {
    kept += markdown.slice(end, position!.start.offset);
    end = position!.end.offset!;
  });
  return kept + markdown.slice(end);
}
