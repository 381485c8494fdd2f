import type { SampleResult } from '../../../core/checks/types.js';

/** A cut, or a `^?`, `^|` or `^^^` under a line. */
const MARKER = /^\s*(\/\/|#|<!--)\s*(---cut(-\w+)?---\s*(-->)?$|\^[?|^])/;

/** A sample with its cut code, less the markers. One that the block shows is text, as in a template. */
export function uncutCode({ code, fullCode, revealableCode = fullCode }: SampleResult): string {
  const shown = new Set(code.split('\n'));
  const lines = revealableCode.split('\n').filter((line) => !MARKER.test(line) || shown.has(line));
  return lines.join('\n').trimEnd();
}
