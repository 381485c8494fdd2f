// Which guesses an error may come of, and what to try in their place.
import { declarationsOf } from '../context/statements.js';
import type { Guess } from '../context/types.js';
import * as codes from './facts/codes.js';
import type { ReviewedError } from './facts/error.js';
import type { Verdict } from './rules/rule.js';

/** A guess without which the error must remain, or it does not count. */
export interface Dependency {
  name: string;
  /** What to try in its place. */
  rival: Guess | undefined;
  /** The guess is good, and its rival is only another entry point of the same package. */
  isSibling: boolean;
  /** It is more likely wrong than right, for this error. */
  isWeak: boolean;
}

export function dependenciesOf(error: ReviewedError, verdict: Verdict): Dependency[] {
  const isMissing = verdict === 'error' && (error.facts.role === 'member' || error.isUnknownExport);
  return error.guesses.flatMap(([name, guess]) => {
    const known = rivalOf(guess);
    const sibling = !known && isMissing ? error.page.names.siblingOf(guess, error.location.module.piece) : undefined;
    const rival = known ?? (sibling && ({ origin: 'site', confidence: 'sure', import: sibling } as const));
    const isWeak = guess.confidence === 'weak' || mayBeUnrelatedSameName(error, name, guess);
    // A near spelling that does exist confirms the guess.
    if (codes.SUGGESTS_SPELLING.has(error.code) && !rival) return [];
    const isDoubted = isWeak || rival !== undefined || (guess.confidence === 'likely' && !isAgainstDeclaredType(error));
    return isDoubted ? { name, rival, isWeak, isSibling: !!sibling && guess.confidence !== 'weak' } : [];
  });
}

function rivalOf(guess: Guess): Guess | undefined {
  if (guess.origin === 'block') return undefined;
  if (guess.origin === 'convention') return guess.rival;
  return guess.rival && { origin: guess.origin, confidence: 'sure', import: guess.rival };
}

/** Otherwise it is about the shape of the author's own data, or about a function that a placeholder was mistaken for. */
function isAgainstDeclaredType({ code, isUnknownExport, isUnknownProperty, facts }: ReviewedError): boolean {
  const { owner, call, value } = facts;
  if (isUnknownExport || (isUnknownProperty && facts.role === 'key' && call?.origin === 'package')) return true;
  if (isUnknownProperty) {
    const isCallableApi = owner?.kind === 'function' && owner.memberCount > 0;
    return (owner?.kind === 'object' || isCallableApi) && owner.origin !== 'nowhere' && !owner.isInferred;
  }
  const isKeyOfOwnData =
    value?.type.kind === 'primitive' &&
    value.expected?.kind === 'primitive' &&
    facts.chains.flat().some(({ quoted: [actual, expected] }) => actual?.startsWith('"') && expected?.startsWith('"'));
  return (
    (call !== undefined || codes.NOT_ASSIGNABLE.has(code)) &&
    !isKeyOfOwnData &&
    (!value || value.isLiteral || codes.WRONG_ARGUMENT_COUNT.has(code) || codes.NOT_CALLABLE.has(code))
  );
}

/**
 * Whether the error is about the name itself, which was found in another section. Docs use `User` and `listener` again
 * and again, for something else each time.
 */
function mayBeUnrelatedSameName({ code, target, facts, location }: ReviewedError, name: string, guess: Guess): boolean {
  if (guess.origin === 'convention' || guess.isNear) return false;
  if (target === name && codes.WRONG_ARGUMENTS.has(code) && !codes.WRONG_ARGUMENT_COUNT.has(code)) return true;
  if (guess.origin !== 'block') return false;
  const declarations = [...declarationsOf(guess.piece, name, 'value'), ...declarationsOf(guess.piece, name, 'type')];
  if (!declarations.every(({ kind }) => kind === 'definition')) return facts.owner?.origin === 'sample';
  const isCalled = location.statement?.uses.some((use) => use.name === name && /^(called|component)$/.test(use.role));
  return !!isCalled || facts.owner?.origin === 'sample' || facts.value?.expected?.origin === 'sample';
}
