// An error counts only if it holds whatever was guessed. Where that is in doubt, the sample is compiled again without the guess.
import type { Withdrawal } from '../context/context.js';
import type { Dependency } from './dependencies.js';
import { CANNOT_FIND_NAME } from './facts/codes.js';
import type { Finding, Findings } from './findings.js';
import { WITHDRAWAL_RULES } from './rules/guesses.js';

/** What to compile differently, if anything. */
export function withdrawalOf({ findings, misimported }: Findings): Withdrawal | undefined {
  const withdrawn: Withdrawal['guesses'] = new Map();
  // With a wrong import put right, the second compile stands for the sample, so it keeps the good guesses.
  const doubts = findings
    .flatMap((each) => each.dependsOn)
    .filter(({ isSibling }) => !isSibling || misimported.length === 0);
  for (const { name, rival } of doubts) withdrawn.set(name, withdrawn.get(name) ?? rival);
  return withdrawn.size + misimported.length > 0
    ? { guesses: withdrawn, misimported: new Set(misimported) }
    : undefined;
}

/**
 * The findings that stand, given those with every guess and those with some withdrawn. The second compile stands for
 * the sample unless it lost an error that was never in doubt.
 */
export function afterWithdrawal(first: Findings, second: Findings): { findings: Finding[]; keepsGuesses: boolean } {
  if (first.misimported.length > 0) {
    // These errors were hidden by a wrong import, so no compile has tested their guesses.
    const untested = (each: Finding): Finding =>
      each.dependsOn.some(({ isSibling }) => !isSibling) ? lowered(each) : each;
    return { findings: second.findings.map(untested), keepsGuesses: false };
  }
  const errors = second.findings.filter(
    ({ verdict, diagnostic }) => verdict !== 'dropped' && diagnostic.code !== CANNOT_FIND_NAME,
  );
  const lacksSibling = ({ name, isSibling }: Dependency): boolean => isSibling && second.assumed.includes(name);
  // A rival is no better a guess if it brings errors of its own, or is an entry point that is not there.
  const remains = (finding: Finding): boolean =>
    errors.some(({ line, column }) => line === finding.line && column === finding.column) ||
    (finding.dependsOn.some(({ rival }) => rival) &&
      (errors.some(({ verdict }) => verdict === 'error') || finding.dependsOn.some(lacksSibling)));
  const findings = first.findings.map((each) => (each.dependsOn.length === 0 || remains(each) ? each : lowered(each)));
  return { findings, keepsGuesses: findings.some(({ verdict }) => verdict === 'error') };
}

function lowered(finding: Finding): Finding {
  const { verdict, id } = WITHDRAWAL_RULES.find((rule) => rule.appliesTo(finding))!;
  return verdict === finding.verdict ? finding : { ...finding, verdict, reason: id };
}
