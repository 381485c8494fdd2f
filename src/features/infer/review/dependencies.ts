// Which guesses an error may come of, and how far each can be trusted for that error.
import type { Import } from '../context/imports.js';
import { declarationsOf, type PageNames } from '../context/names.js';
import type { Guess } from '../context/types.js';
import type { Located } from './assumptions.js';
import { guessesBehind } from './circumstances.js';
import * as codes from './codes.js';
import type { ErrorClass } from './sort.js';

export interface Dependency {
  name: string;
  /** The error counts only if it remains without this guess. */
  isWeak: boolean;
  /** What to try in its place. */
  rival: Import | undefined;
  /** The guess is good, and its rival is only another entry point of the same package. */
  isSibling: boolean;
}

export function dependenciesOf(error: Located, verdict: ErrorClass, names: PageNames): Dependency[] {
  const { code } = error.diagnostic;
  const isMissing = verdict === 'error' && (codes.UNKNOWN_MEMBER.has(code) || codes.UNKNOWN_EXPORT.has(code));
  return guessesBehind(error).flatMap(([name, guess]) => {
    const known = guess.origin === 'block' ? undefined : guess.rival;
    const rival = known ?? (isMissing ? names.siblingOf(guess, error.module.piece) : undefined);
    const isWeak = guess.confidence === 'weak' || !!rival || (verdict === 'error' && mayBeNamesake(error, name, guess));
    return isWeak || guess.confidence === 'likely'
      ? { name, isWeak, rival, isSibling: rival !== known && guess.confidence !== 'weak' }
      : [];
  });
}

/**
 * Whether the error is about the name itself, which was found in another section. Docs use `User` and `listener` again
 * and again, for something else each time.
 */
function mayBeNamesake({ diagnostic, statement, target }: Located, name: string, guess: Guess): boolean {
  if (guess.isNear) return false;
  if (target === name && (diagnostic.code === 2345 || diagnostic.code === 2769)) return true;
  if (guess.origin !== 'block') return false;
  const declarations = [...declarationsOf(guess.piece, name, 'value'), ...declarationsOf(guess.piece, name, 'type')];
  if (!declarations.every(({ kind }) => kind === 'definition')) return false;
  const isCalled = statement!.uses.some((use) => use.name === name && /^(called|component)$/.test(use.role));
  return isCalled || diagnostic.message.includes(`'${name}'`);
}
