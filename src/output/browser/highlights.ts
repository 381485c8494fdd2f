// Colours code with the CSS Custom Highlight API.
import { eachRun } from './build.js';

const painted = new Map<HTMLElement, [Highlight, Range][]>();

/** Colours the blocks that have arrived, and forgets those that have left. */
function paint(): void {
  for (const [pre, ranges] of painted) {
    // Moving an element collapses the ranges in it.
    if (pre.isConnected && !ranges[0]?.[1].collapsed) continue;
    for (const [highlight, range] of ranges) highlight.delete(range);
    painted.delete(pre);
  }
  for (const pre of document.querySelectorAll<HTMLElement>('.code-block pre[data-runs]')) {
    if (!painted.has(pre)) painted.set(pre, rangesIn(pre));
  }
}

function rangesIn(pre: HTMLElement): [Highlight, Range][] {
  const texts: Text[] = [];
  for (const line of pre.querySelectorAll('.line')) {
    const walker = document.createTreeWalker(line, NodeFilter.SHOW_TEXT);
    while (walker.nextNode()) texts.push(walker.currentNode as Text);
  }
  let index = 0;
  let passed = 0;
  const locate = (offset: number): [Text, number] => {
    while (texts[index + 1] && offset > passed + texts[index]!.length) passed += texts[index++]!.length;
    return [texts[index]!, Math.min(offset - passed, texts[index]!.length)];
  };
  const ranges: [Highlight, Range][] = [];
  eachRun(pre.dataset.runs!, (start, end, classes) => {
    const range = new Range();
    range.setStart(...locate(start));
    range.setEnd(...locate(end));
    for (const name of classes) {
      const highlight = CSS.highlights.get(`cs-${name}`) ?? new Highlight();
      // The dark colours have rules only in the dark scheme, where they must win.
      highlight.priority = name[0] === 'D' ? 1 : 0;
      CSS.highlights.set(`cs-${name}`, highlight.add(range));
      ranges.push([highlight, range]);
    }
  });
  return ranges;
}

/** Without the Custom Highlight API, code keeps the plain text colour. */
export function watchHighlights(): void {
  if (!CSS.highlights) return;
  new MutationObserver(paint).observe(document, { childList: true, subtree: true });
  paint();
}
