// An error counts only if it holds whatever was guessed. Where that is in doubt, the sample is compiled again without the guess.
import * as codes from './codes.js';
import type { Corrections } from '../context/context.js';
import type { Dependency } from './dependencies.js';
import type { Finding, Findings } from './findings.js';

/** A type that is the author's own data, or a function that a placeholder was mistaken for. */
const OWN_SHAPE =
  /on type '(\{|\(|<|(string|number|boolean|void|never|unknown)\b|"|\d)|^Argument of type '"[^']*' is not assignable to parameter of type '"/;

/** The guesses that an error would not survive being wrong about. */
function doubtsOf({ verdict, dependsOn, diagnostic: { code, message } }: Finding): Dependency[] {
  if (verdict === 'nothing') return [];
  const isAgainstApi = codes.AGAINST_AN_API.has(code) && !OWN_SHAPE.test(message.split('\n')[0]!);
  return dependsOn.filter(({ isWeak }) => isWeak || (!isAgainstApi && verdict === 'error'));
}

/** What to compile differently, if anything. */
export function correctionsOf({ findings, misimported }: Findings): Corrections | undefined {
  const withdrawn = new Map<string, Dependency['rival']>();
  // With a wrong import put right, the second compile stands for the sample, so it keeps the good guesses.
  const doubts = findings.flatMap(doubtsOf).filter(({ isSibling }) => !isSibling || misimported.length === 0);
  for (const { name, rival } of doubts) withdrawn.set(name, withdrawn.get(name) ?? rival);
  return withdrawn.size + misimported.length > 0 ? { withdrawn, misimported: new Set(misimported) } : undefined;
}

/**
 * The findings that stand, given those with every guess and those with some withdrawn. The second compile stands for
 * the sample unless it lost an error that was never in doubt.
 */
export function afterWithdrawal(first: Findings, second: Findings): { findings: Finding[]; keepsGuesses: boolean } {
  if (first.misimported.length > 0) {
    // These errors were hidden by a wrong import, so no compile has tested their guesses.
    const doubted = (each: Finding): Finding =>
      doubtsOf(each).some(({ isSibling }) => !isSibling) ? { ...each, verdict: 'possible' } : each;
    return { findings: second.findings.map(doubted), keepsGuesses: false };
  }
  const errors = second.findings.filter(({ verdict }) => verdict !== 'nothing');
  const lacksSibling = ({ name, isSibling }: Dependency): boolean => isSibling && second.assumed.includes(name);
  // A rival import is no better a guess if it brings errors of its own, or is an entry point that is not there.
  const remains = (finding: Finding): boolean =>
    doubtsOf(finding).some(({ rival }) => rival)
      ? errors.some(({ verdict }) => verdict === 'error') || finding.dependsOn.some(lacksSibling)
      : errors.some(({ line, column }) => line === finding.line && column === finding.column);
  const findings = first.findings.map((finding): Finding => {
    const isDoubted = finding.verdict === 'error' && doubtsOf(finding).length > 0 && !remains(finding);
    return isDoubted ? { ...finding, verdict: 'possible' } : finding;
  });
  return { findings, keepsGuesses: findings.some(({ verdict }) => verdict === 'error') };
}
