// Finds the claims whose statements depend on something that is assumed, elided or in doubt.
import type { Remark } from '../../../core/samples/types.js';
import { declarationsOf } from '../context/statements.js';
import type { Module, Rewritten } from '../context/rewrite.js';
import { isFiller } from '../../../core/samples/syntax/filler.js';
import type { Statement } from '../reading/types.js';
import type { Finding } from './findings.js';

/** The lines of their comments, in the document. */
export function uncertainClaims({ sample, modules }: Rewritten, findings: Finding[], assumed: string[]): number[] {
  const { questions, errorClaims, notation, lines } = sample;
  const claims = [...questions.map((each) => ('marker' in each ? each.marker : each.claim)), ...errorClaims];
  if (claims.length + notation.errors.length === 0) return [];
  const doubted = findings.filter(({ verdict }) => verdict === 'possible').map(({ statement }) => statement);

  const isUncertain = ({ piece, guesses, supplied }: Module, statement: Statement): boolean => {
    const used = new Set([statement]);
    for (const { uses } of used) {
      for (const { name, meaning } of uses) for (const each of declarationsOf(piece, name, meaning)) used.add(each);
    }
    const namesIn = (statements: Statement[]): string[] =>
      statements.flatMap(({ uses }) => uses.map(({ name }) => name));
    const isAny = (name: string): boolean => assumed.includes(name) || isFiller(name);
    const copiesUseAny = namesIn(supplied.flatMap(({ origin }) => origin?.statement ?? [])).some(isAny);
    const isLoose = (name: string): boolean =>
      guesses.get(name)?.origin === 'convention' || (guesses.get(name)?.origin === 'block' && copiesUseAny);
    const isElided = ({ firstRow, lastRow }: Statement): boolean =>
      piece.outline.elisions.some(({ row }) => firstRow <= row && row <= lastRow);
    return (
      namesIn([...used]).some((name) => isAny(name) || isLoose(name)) ||
      [...used].some((each) => doubted.includes(each) || isElided(each))
    );
  };
  const uncertainLines = modules.flatMap((module) =>
    module.piece.part.statements
      .filter((statement) => isUncertain(module, statement))
      .flatMap(({ firstRow, lastRow }) => module.segments.filter(({ row }) => firstRow <= row! && row! <= lastRow))
      .map(({ line }) => line),
  );
  const linesOf = ({ line, lastLine }: Remark): number[] => lines.slice(line, lastLine + 1).map((each) => each.line);
  return [
    ...claims.filter(({ target }) => uncertainLines.includes(target)).flatMap(linesOf),
    // `@errors` is about the whole sample.
    ...(uncertainLines.length > 0 ? notation.errors.map(({ line }) => lines[line]!.line) : []),
  ];
}
