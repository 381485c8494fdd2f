// A line that asks for completions may stop at the caret, as `Math.` does. It must not spoil the lines below it.
import type { Span } from '../../../base/problem.js';

const MARKER_BELOW = /^[ \t]*\n[ \t]*\/\/\s*\^\|[^\n]*/;
/** The next line of code goes on with the same statement. */
const CONTINUES = /^(\s|\/\/.*\n)*[.;,)\]{?:+*|&=]/;

/**
 * Ends each such statement in the place of its `^|` comment, so that no offset moves. `unfinished` has the stretches
 * whose errors say nothing of the sample.
 */
export function withFinishedLines(written: string, carets: number[]): { text: string; unfinished: Span[] } {
  let text = written;
  const unfinished: Span[] = [];
  for (const caret of carets) {
    const line = text.slice(text.lastIndexOf('\n', caret - 1) + 1, caret);
    const typed = /(?<=\.)\w*$|\w+$/.exec(line)?.[0];
    const marker = MARKER_BELOW.exec(text.slice(caret))?.[0];
    if (typed === undefined || !marker || CONTINUES.test(text.slice(caret + marker.length))) continue;
    const openCalls = Math.max(0, line.split('(').length - line.split(')').length);
    const ending = `${typed ? '' : '_'}${')'.repeat(openCalls)};`;
    if (ending.length > marker.length) continue;
    text = text.slice(0, caret) + ending.padEnd(marker.length) + text.slice(caret + marker.length);
    unfinished.push({ start: caret - typed.length, length: typed.length + ending.length });
  }
  return { text, unfinished };
}
