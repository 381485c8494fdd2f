// Parses a fragment as the content of an `<svg>`.
import type { Root } from 'hast';
import { fromHtml, type OnError } from 'hast-util-from-html';
import { visit } from 'unist-util-visit';

const OPENER = '<svg>';

/** The parser's own `space` option has no effect on elements, so the text gets an opening tag that is then taken out. */
export function parseSvg(text: string, verbose?: boolean, onerror?: OnError): Root {
  const moveBack = (point: { line?: number; column?: number; offset?: number }): void => {
    if (point.line === 1) point.column! -= OPENER.length;
    if (point.offset !== undefined) point.offset -= OPENER.length;
  };
  const report: OnError = (error) => {
    moveBack(error);
    return onerror!(error);
  };
  const tree = fromHtml(OPENER + text, { fragment: true, verbose, onerror: onerror && report });
  // An HTML element, such as `<pre>`, closes the `<svg>` and comes after it.
  tree.children = tree.children.flatMap((node, index) => (index === 0 && 'children' in node ? node.children : node));
  visit(tree, ({ type, position }) => {
    if (position && type !== 'root') [position.start, position.end].forEach(moveBack);
  });
  return tree;
}
