// Follows names from statement to statement, to find the claims that rest on something missing or guessed.
import { isFiller } from '../../../core/samples/syntax/filler.js';
import type { Instrumented, TopStatement } from '../reading/types.js';

/** Why a statement's claims cannot be judged at all, and why they may hold but not fail. */
export interface Reservations {
  lack?: string;
  doubt?: string;
}

export interface Gaps {
  missing: string[];
  /** Names whose meaning was a weak guess. */
  doubtful: string[];
  /** For each top-level statement that threw and was not meant to, its error. */
  stopped: Map<number, string>;
  /** For each that used something that differs from run to run, what that is. */
  varied: Map<number, string>;
}

/** Makes a function that gives the reservations about a top-level statement at the time when another, or itself, runs. */
export function reservationsOf(
  { statements, sites, undeclared }: Instrumented,
  { missing, doubtful, stopped, varied }: Gaps,
): (statement: number, running: number) => Reservations {
  const declarersOf = (name: string): TopStatement[] => statements.filter(({ declares }) => declares.includes(name));
  const is = (name: string, kind: TopStatement['kind']): boolean =>
    declarersOf(name).some((each) => each.kind === kind);
  const namesReachedBy = statements.map(({ uses }) => {
    const names = new Set(uses);
    for (const name of names) for (const each of declarersOf(name)) for (const used of each.uses) names.add(used);
    return [...names];
  });

  const lacks = new Map<string, string>();
  const doubts = new Map<string, string>();
  for (const name of [...undeclared, ...doubtful]) doubts.set(name, `It is not certain what "${name}" means here.`);
  // Without Node's types, `Buffer` is assumed too, and yet it is there.
  for (const name of missing.filter((each) => undeclared.includes(each) || is(each, 'import')))
    lacks.set(name, `It needs "${name}", which the sample does not declare.`);
  for (const name of undeclared.filter(isFiller)) lacks.set(name, 'The sample leaves code out.');

  const reasonIn = (reasons: Map<string, string>, index: number): string | undefined =>
    namesReachedBy[index]!.map((name) => reasons.get(name)).find(Boolean);
  const history = statements.map(({ kind, declares, doubt: ownDoubt }, index) => {
    const before = { lacks: new Map(lacks), doubts: new Map(doubts) };
    const error = stopped.get(index);
    const varies = varied.get(index);
    const lack =
      reasonIn(lacks, index) ??
      (error && `It needs an earlier statement, which threw ${error}`) ??
      (varies && `It follows a use of ${varies}.`);
    const doubt = reasonIn(doubts, index) ?? ownDoubt;
    // What it would have done to its variables is missing too. Declaring a function does nothing yet.
    const changed =
      kind === 'constant' ? declares : [...declares, ...namesReachedBy[index]!.filter((name) => is(name, 'variable'))];
    for (const name of changed) {
      if (lack && !lacks.has(name)) lacks.set(name, lack);
      if (doubt && !doubts.has(name)) doubts.set(name, doubt);
    }
    // Such a statement may have been there to set a library up.
    const isSetup =
      kind === 'effect'
        ? !sites.some(({ statement }) => statement === index)
        : kind === 'import' && declares.length === 0;
    if (lack && isSetup) {
      for (const each of statements)
        if (each.kind === 'import') for (const name of each.declares) doubts.set(name, lack);
    }
    return before;
  });

  return (statement, running) => {
    const state = history[running] ?? { lacks, doubts };
    const both = history[running] ? [statement, running] : [statement];
    return {
      lack: both.map((index) => reasonIn(state.lacks, index)).find(Boolean),
      doubt: both.map((index) => reasonIn(state.doubts, index) ?? statements[index]!.doubt).find(Boolean),
    };
  };
}
