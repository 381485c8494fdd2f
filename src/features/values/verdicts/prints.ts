// Holds a claim against what a statement printed.
import type { Print } from '../child/types.js';
import { compare, matchesText } from '../data/compare.js';
import { parseWhole } from '../data/parse.js';
import type { Data } from '../data/types.js';
import type { Claim } from '../reading/types.js';
import { AMBIGUOUS, failed, PASSED, type ClaimVerdict } from './verdict.js';

const squeeze = (text: string): string => text.replace(/\s+/g, ' ').trim();
const textOf = (prints: Print[]): string => prints.map(({ text }) => text).join('\n');
const linesOf = (prints: Print[]): string[] => textOf(prints).split('\n').filter(squeeze);
const holds = (claimed: Data | undefined, actual: Data | undefined): boolean =>
  !!claimed && !!actual && !compare(claimed, actual);

/** `earlier` were printed just before, and one `// Output:` may list them too. */
export function judgePrints(claim: Claim, prints: Print[], earlier: Print[]): ClaimVerdict {
  const { expects, spelling } = claim;
  const [only] = prints.length === 1 ? prints : [];
  const single = only?.values.length === 1 ? only.values[0] : undefined;
  if (expects.kind === 'empty') {
    if (single) return failed({ kind: 'data', data: single });
    return only ? failed({ kind: 'data', data: { kind: 'string', value: only.text } }) : AMBIGUOUS;
  }

  const values = expects.kind === 'data' ? expects.values : [];
  const claimedLines = claim.lines.filter(Boolean);
  const own = linesOf(prints);
  const listed = linesOf([...earlier, ...prints]).slice(-claimedLines.length);
  const isListing = claimedLines.length > 1 && !claim.written.includes('\n') && listed.length === claimedLines.length;
  const shows = (lines: string[]): boolean => lines.every((line, index) => showsLine(claimedLines[index] ?? '', line));
  if (isListing && listed.length >= own.length && shows(listed)) return PASSED;
  const isAllData = claimedLines.every((line) => parseWhole(line));
  // Otherwise the lines below those that were printed are prose.
  if (isListing && isAllData && listed.length >= own.length) return failed({ kind: 'text', text: listed.join('\n') });
  if (own.length > 0 && shows(own)) return PASSED;
  const printed = prints.flatMap((print) => print.values);
  if (values.length === printed.length && values.every((value, index) => holds(value, printed[index]))) return PASSED;

  const [value] = values.length === 1 ? values : [];
  if (value && only) {
    // A snapshot cannot look into a promise, but the console does.
    const promise =
      value.kind === 'list' && value.name === 'Promise' && single?.kind === 'opaque' && parseWhole(only.text);
    const inPromise = promise && compare(value, promise);
    if (inPromise && inPromise.isCertain) return failed({ kind: 'data', data: promise, difference: inPromise });
    const asText: Data = { kind: 'string', value: only.text };
    // `console.log('Total:', total); // 3`
    const labelled = only.values[0]?.kind === 'string' && only.values.length === 2 ? only.values[1] : undefined;
    const shown = single?.kind === 'string' || single?.kind === 'object' ? parseWhole(only.text) : undefined;
    if (holds(value, labelled) || (value.kind === 'string' ? !single && holds(value, asText) : holds(value, shown)))
      return PASSED;
    const isUnquoted = single?.kind === 'string' && value.kind !== 'string';
    // `console.log('first'); // 1` numbers the steps.
    if (isUnquoted && !shown && spelling === 'bare') return AMBIGUOUS;
    const data = (isUnquoted ? shown : undefined) ?? single ?? (value.kind === 'string' ? asText : labelled);
    const difference = data && compare(value, data);
    return difference?.isCertain ? failed({ kind: 'data', data: data!, difference }) : AMBIGUOUS;
  }
  if (values.length > 1 && values.length === printed.length && only) return failed({ kind: 'text', text: only.text });
  if (expects.kind !== 'text' || own.length === 0) return AMBIGUOUS;
  const lines = isListing && listed.length >= own.length && resembles(claimedLines[0]!, listed[0]!) ? listed : own;
  // An object is shown in too many ways to fail as text.
  const isText = printed.every(({ kind }) => /^(string|number|atom)$/.test(kind));
  const isComparable = isText && lines.length <= claimedLines.length && resembles(claimedLines[0]!, lines[0]!);
  return isComparable ? failed({ kind: 'text', text: lines.join('\n') }) : AMBIGUOUS;
}

function showsLine(claimed: string, printed: string): boolean {
  const forms = [claimed, claimed.replace(/\s+(\(.*\)|\/\/.*|[-–—] .*)$/, '')].map(squeeze);
  return forms.some((form) => {
    const data = parseWhole(form);
    if (data?.kind === 'string' && form !== squeeze(printed)) return matchesText(squeeze(data.value), squeeze(printed));
    return data ? form === squeeze(printed) || holds(data, parseWhole(printed)) : matchesText(form, squeeze(printed));
  });
}

/** Whether a text looks like a wrong copy of another, and not like a description of it. */
function resembles(claimed: string, printed: string): boolean {
  if (/^(the|an?|your|some)\b|<\w.*>/i.test(claimed) && !/^(the|an?|your|some)\b|</i.test(printed)) return false;
  const [first, second] = [claimed, printed].map(
    (text) => text.toLowerCase().match(/[\p{L}\d]+/gu) ?? [],
  ) as string[][];
  const shared = first!.filter((word) => second!.includes(word)).length;
  return (first!.length === 1 && second!.length === 1) || shared * 2 >= Math.max(first!.length, second!.length);
}
