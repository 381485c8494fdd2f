// Words a failed claim, and works out what `update` writes in its place.
import { compare } from '../data/compare.js';
import { parseWhole } from '../data/parse.js';
import { printData, printLike, styleOf } from '../data/print.js';
import type { Claim } from '../reading/types.js';
import { summaryOf, type Actual } from './verdict.js';

const MAX_WIDTH = 100;
const MAX_LINES = 12;
const MAX_WRITTEN = 2000;
/** Stand around the part that differs. No printed value holds them, as control characters are escaped. */
const [OPEN, CLOSE] = ['\x01', '\x02'];

export interface Mismatch {
  /** Without the advice. */
  message: string;
  /** On one line. */
  actual: string;
  /** The text for the place of the value, if there is a true one. */
  replacement?: string;
}

export function oneLine(text: string): string {
  return text.replace(/\s*\n\s*/g, ' ');
}

/** `code` is the sample's, for its style of quotes. */
export function describeMismatch(claim: Claim, actual: Actual, code: string): Mismatch {
  const { expects, written, names } = claim;
  const claimed = oneLine(written);
  if (actual.kind === 'no-error')
    return { message: 'The comment says that this throws, but it does not.', actual: 'no error' };
  if (actual.kind === 'false-assertion') return describeFalseAssertion(actual, code);
  if (actual.kind === 'thrown') {
    const summary = summaryOf(actual.thrown);
    const message = `This throws another error than the comment says.\n${sideBySide(claimed, `throws ${summary}`)}`;
    return { message, actual: `throws ${summary}` };
  }
  if (actual.kind === 'text') {
    const count = actual.text.split('\n').length;
    const [shown, text] = [
      count > 1 ? claim.lines.slice(0, count).join('\\n') : claimed,
      actual.text.replaceAll('\n', '\\n'),
    ];
    const message = `This prints something else than the comment says.\n${sideBySide(shown, text)}`;
    return { message, actual: text, replacement: count === 1 && !/\p{Cc}/u.test(text) ? text : undefined };
  }

  const style = styleOf(written, code);
  const { data, difference } = actual;
  const marked = printData(data, style, (text, part) => (part === difference?.at ? OPEN + text + CLOSE : text));
  const text = marked.replace(OPEN, '').replace(CLOSE, '');
  const replacement = printLike(data, expects.kind === 'data' ? expects.values[0] : undefined, style);
  const readBack = replacement.length <= MAX_WRITTEN ? parseWhole(replacement) : undefined;
  const fix = readBack && !compare(readBack, data) && data.kind !== 'opaque' ? { replacement } : {};
  if (expects.kind === 'empty')
    return { message: `This comment has no value yet.\nActual:  ${cut(text, 0)}`, actual: cut(text, 0), ...fix };

  const subject = names.length === 1 ? `\`${names[0]}\`` : 'The value';
  const headline =
    claimed.length + text.length <= 50
      ? `${subject} is ${text}, but the comment says ${claimed}.`
      : `${subject} differs from the comment${difference?.path ? ` at ${difference.path}` : ''}.`;
  const isPart = marked.includes(OPEN) && difference!.at !== data;
  const span = isPart ? { start: marked.indexOf(OPEN), end: marked.indexOf(CLOSE) - 1 } : undefined;
  return { message: `${headline}\n${sideBySide(claimed, text, span)}`, actual: cut(text, 0), ...fix };
}

function describeFalseAssertion({ compared, message }: Actual & { kind: 'false-assertion' }, code: string): Mismatch {
  const headline = 'This assertion is false.';
  if (!compared) {
    const lines = (message ?? '').split('\n').filter((line) => line.trim() !== '');
    return {
      message: [headline, ...lines.slice(0, MAX_LINES).map((line) => cut(line, 0))].join('\n'),
      actual: 'false',
    };
  }
  const style = styleOf('', code);
  const [expected, actual] = [printData(compared.expected, style), printData(compared.actual, style)];
  const details =
    expected === actual ? `Both are ${cut(actual, 0)}, but they are not the same value.` : sideBySide(expected, actual);
  return { message: `${headline}\n${details}`, actual: cut(actual, 0) };
}

/** Marks a part of the actual text: the given one, or else what lies between the start and the end that both share. */
function sideBySide(claimed: string, actual: string, span = differingSpan(claimed, actual)): string {
  const from = span.start > MAX_WIDTH - 20 ? span.start - MAX_WIDTH / 2 : 0;
  const column = span.start - from + (from > 0 ? 1 : 0);
  const carets = '^'.repeat(Math.max(1, Math.min(span.end - span.start, MAX_WIDTH - column)));
  const claimedFrom = claimed.length > MAX_WIDTH ? Math.min(from, claimed.length - MAX_WIDTH) : 0;
  return `Claimed: ${cut(claimed, claimedFrom)}\nActual:  ${cut(actual, from)}\n         ${' '.repeat(column)}${carets}`;
}

function differingSpan(claimed: string, actual: string): { start: number; end: number } {
  if (/^[\w.-]+$/.test(actual)) return { start: 0, end: actual.length };
  let [start, shared] = [0, 0];
  const shortest = Math.min(claimed.length, actual.length);
  while (start < shortest && claimed[start] === actual[start]) start++;
  while (start + shared < shortest && claimed.at(-1 - shared) === actual.at(-1 - shared)) shared++;
  return { start, end: actual.length - shared };
}

function cut(text: string, from: number): string {
  return (from > 0 ? '…' : '') + text.slice(from, from + MAX_WIDTH) + (text.length > from + MAX_WIDTH ? '…' : '');
}
