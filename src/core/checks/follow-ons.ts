// One cause is one problem: leaves out the problems that another explains, or that an earlier sample has reported.
import type { Problem, Rule } from '../../base/problem.js';
import { MISSING_MODULE, SYNTAX_ERROR, UNKNOWN_NAME } from './claims/error-codes.js';

/** These rules are meaningless for code that does not parse. */
const NEEDS_SYNTAX = new Set<Rule>(['type-mismatch', 'missing-error', 'error-span', 'emit-mismatch']);

/** One sample's problems, with their final severities. Only an error, not a warning, hides the problems that it causes. */
export function withoutFollowOns(problems: Problem[]): Problem[] {
  const causes = problems.filter(
    ({ rule, severity, codeName }) => rule === 'unexpected-error' && severity === 'error' && !codeName,
  );
  return problems.filter((problem) => !causes.some((cause) => follows(problem, cause)));
}

function follows({ rule, message }: Problem, { code = 0, message: cause }: Problem): boolean {
  const threw = (text: string): boolean => rule === 'run-failed' && message.split('\n', 1)[0]!.includes(text);
  if (SYNTAX_ERROR.has(code)) return NEEDS_SYNTAX.has(rule) || threw('SyntaxError');
  if (!UNKNOWN_NAME.has(code) && !MISSING_MODULE.has(code)) return false;
  if (rule === 'type-mismatch') return /^Actual: .*\bany\b/m.test(message);
  const subject = /'([^'\n]+)'/.exec(cause)?.[1];
  return MISSING_MODULE.has(code) ? threw('Cannot find ') : threw(`ReferenceError: ${subject} is not defined`);
}

/** Makes a filter for one document. A directive may reach many samples, and only the first has its problem. */
export function firstMentionOnly(): (problem: Problem) => boolean {
  const seen = new Set<string>();
  return ({ rule, file, line, column, message }) => {
    const key = [file, line, column, message].join('\0');
    return rule !== 'bad-directive' || (!seen.has(key) && !!seen.add(key));
  };
}
