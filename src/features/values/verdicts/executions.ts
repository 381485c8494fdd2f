// Holds a claim against the executions of its statement.
import type { Execution, Thrown } from '../child/types.js';
import { compare, matchesText } from '../data/compare.js';
import { parseWhole } from '../data/parse.js';
import type { Data } from '../data/types.js';
import type { Claim, Expectation, Site } from '../reading/types.js';
import { judgePrints } from './prints.js';
import {
  AMBIGUOUS,
  failed,
  isReported,
  PASSED,
  summaryOf,
  unchecked,
  UNSETTLED,
  type ClaimVerdict,
} from './verdict.js';

/** There is at least one execution. */
export function judgeExecutions(claim: Claim, site: Site, executions: Execution[]): ClaimVerdict {
  const verdicts = executions.map((execution) => judgeExecution(claim, site, execution));
  const [first] = verdicts as [ClaimVerdict];
  if (claim.expects.kind === 'assertion')
    return verdicts.find(isReported) ?? verdicts.find(({ status }) => status !== 'passed') ?? PASSED;
  const isAlike = verdicts.every((verdict) => JSON.stringify(verdict) === JSON.stringify(first));
  if (executions.length === 1 || (isAlike && first.status === 'passed')) return first;
  // In a loop, a claim may list the values in turn.
  const prints = executions.flatMap((each) =>
    site.kind === 'print' ? each.prints : { text: '', values: each.value ? [each.value] : [] },
  );
  if (judgePrints(claim, prints, []).status === 'passed') return PASSED;
  return isAlike ? first : unchecked('The statement runs several times, with different results.');
}

/** Such an error comes of what the sample lacks, and is never the one that a claim means. */
export function isCausedByMissingCode({ names, code }: Thrown): boolean {
  return names.includes('ReferenceError') || /MODULE_NOT_FOUND|^ERR_REQUIRE_ESM$|^ENOENT$/.test(code ?? '');
}

function judgeExecution(claim: Claim, site: Site, execution: Execution): ClaimVerdict {
  const { expects, names, spelling } = claim;
  const { thrown, value, promise, prints, variables } = execution;
  if (thrown && isCausedByMissingCode(thrown)) return unchecked(`It threw ${summaryOf(thrown)}`);
  if (thrown && expects.kind === 'assertion' && isAssertionError(thrown))
    return failed({ kind: 'false-assertion', message: thrown.message });
  if (thrown && expects.kind !== 'throws') {
    // `// => [Error: cold]` and `// Output: error` may be how the author tells of the throw.
    const mayTellOfIt =
      expects.kind !== 'assertion' && /error|exception|throw|fail|invalid/i.test(claim.lines[0] ?? '');
    return { status: 'unchecked', reason: `It threw ${summaryOf(thrown)}`, ...(!mayTellOfIt && { thrown }) };
  }
  if (expects.kind === 'assertion') return judgeAssertion(execution);
  if (expects.kind === 'unreadable') return unchecked('The claim cannot be read as data.');
  const claimed = expects.kind === 'data' && expects.values.length === 1 ? expects.values[0] : undefined;
  if (names.length > 0) {
    const verdicts = names.map((name) =>
      claimed && variables[name] ? judgeData(claimed, variables[name]) : AMBIGUOUS,
    );
    // `// result is 3` may mean this statement's result, though a variable has that name.
    const mayMeanValue = claim.isTentative || site.kind !== 'declaration';
    const wrong = verdicts.find(({ status }) => status !== 'passed');
    const isValue =
      mayMeanValue && /^(result|value|output)$/.test(names.join()) && claimed && value && !compare(claimed, value);
    return isValue ? PASSED : (wrong ?? PASSED);
  }
  const inPromise = claimed?.kind === 'list' && claimed.name === 'Promise' ? claimed.items[0] : undefined;
  if (promise && inPromise?.kind === 'opaque') return PASSED;
  if (promise === 'pending') return UNSETTLED;
  // `console.log(error.name); // TypeError`
  if (!thrown && prints.length === 1 && prints[0]!.text === claim.written && claim.lines.length === 1) return PASSED;
  // `isValid(''); // rejects` speaks of no promise.
  if (expects.kind === 'throws' && expects.isRejection && !thrown && !promise) return AMBIGUOUS;
  if (expects.kind === 'throws') return thrown ? judgeThrown(expects, thrown) : failed({ kind: 'no-error' });

  const printed = prints.length > 0 ? judgePrints(claim, prints, execution.earlierPrints) : undefined;
  if (site.kind === 'print' || !value) return printed ?? unchecked('The statement printed nothing, and has no value.');
  const isUndefined = value.kind === 'atom' && value.text === 'undefined';
  if (expects.kind === 'empty') return printed && isUndefined ? printed : failed({ kind: 'data', data: value });
  if (printed?.status === 'passed') return PASSED;
  // Until a promise settles, other statements print too. Its own callback does so last.
  if (promise && printed && judgePrints(claim, prints.slice(-1), []).status === 'passed') return PASSED;
  if (!claimed) {
    if (value.kind === 'string' && value.value === claim.written) return PASSED;
    return (promise ? undefined : printed) ?? AMBIGUOUS;
  }

  if (promise && inPromise) {
    const verdict = judgeData(inPromise, value);
    return verdict.status === 'failed'
      ? failed({ kind: 'data', data: { kind: 'list', name: 'Promise', items: [value] } })
      : verdict;
  }
  const subjects = site.subjects.flatMap((name) => variables[name] ?? []);
  const fitsSubject = subjects.some((subject) => !compare(claimed, subject));
  const verdict = judgeData(claimed, value);
  if (verdict.status === 'passed' || (site.kind === 'declaration' && fitsSubject)) return PASSED;
  if (site.kind === 'declaration' && subjects.length === 1 && claimed.kind !== value.kind)
    return judgeData(claimed, subjects[0]!);
  if (printed && (isUndefined || spelling === 'output')) return promise ? AMBIGUOUS : printed;
  // `list.push(2); // [1, 2]` and `counter.increment(); // 1` tell of an effect.
  const tellsEffect =
    (fitsSubject && claimed.kind !== value.kind) ||
    (isUndefined && site.kind === 'call' && /^(bare|output)$/.test(spelling));
  return tellsEffect || lacksQuotes(claim, claimed, value) ? AMBIGUOUS : verdict;
}

export function isAssertionError({ names }: Thrown): boolean {
  return names.some((name) => name.endsWith('AssertionError'));
}

/** It did not throw, so it holds unless the observer's own function says otherwise. */
function judgeAssertion({ assertion = { holds: true }, promise }: Execution): ClaimVerdict {
  if (promise === 'pending') return UNSETTLED;
  if (assertion.holds === undefined) return unchecked('Only a test runner can compare these values.');
  return assertion.holds ? PASSED : failed({ kind: 'false-assertion', compared: assertion.compared });
}

function judgeData(claimed: Data, data: Data): ClaimVerdict {
  const difference = compare(claimed, data);
  if (!difference) return PASSED;
  return difference.isCertain ? failed({ kind: 'data', data, difference }) : AMBIGUOUS;
}

/** Docs show JSON and formatted numbers without their quotes. After an arrow, `3` is still no string. */
function lacksQuotes({ spelling, written }: Claim, claimed: Data, value: Data): boolean {
  if (value.kind !== 'string' || claimed.kind === 'string') return false;
  const isScalar = claimed.kind === 'number' || /^(true|false|null|undefined)$/.test(written);
  if (isScalar && spelling !== 'bare' && spelling !== 'output') return false;
  const shown = parseWhole(value.value);
  return written === value.value || (!!shown && !compare(claimed, shown));
}

function judgeThrown({ name, message }: Expectation & { kind: 'throws' }, thrown: Thrown): ClaimVerdict {
  const isNamed = !name || name === 'Error' || thrown.names.includes(name);
  const plain = (text: string): string =>
    text.replace(/['"`]/g, '').replace(/\s+/g, ' ').replace(/\.+$/, '').toLowerCase();
  const whole = `${thrown.names[0] ?? ''}: ${thrown.message}`;
  if (isNamed && (!message || matchesText(`…${plain(message)}…`, plain(whole)))) return PASSED;
  // Engines word their own errors differently, and from version to version.
  const isEngines = /^(TypeError|RangeError|SyntaxError|URIError)$/.test(thrown.names[0] ?? '');
  return isNamed && isEngines && /^(Cannot|Unexpected|Expected|Invalid|Assignment)|is not/.test(thrown.message)
    ? AMBIGUOUS
    : failed({ kind: 'thrown', thrown });
}
