// What earlier blocks did to the values that a piece takes from them. Types do not depend on it, but running does.
import { textOf } from '../../../core/documents/lines.js';
import { extensionOf } from '../../../core/samples/syntax/languages.js';
import type { ReplayScope } from '../../../core/samples/types.js';
import type { Statement, Use } from '../reading/types.js';
import type { PageNames } from './names.js';
import { declarationsOf } from './statements.js';
import type { PageContext } from './page.js';
import type { Guess, Piece } from './types.js';

/** A statement, and the piece that it stands in. */
export interface Origin {
  piece: Piece;
  statement: Statement;
}

const PRIMITIVE = /^const [\w$]+(: \w+)? = (-?[\d._]+n?|true|false|(['"`])[^'"`]*\3);?$/;

/** The statements above a piece that may change what it has copied, and those that may change what they use. */
export function effectsOn(copies: Origin[], piece: Piece, names: PageNames, replayScope: ReplayScope): Origin[] {
  const declarationsFor = (from: Piece, { name, meaning }: Use): Origin[] => {
    const isOwn = declarationsOf(from, name, meaning).length > 0;
    const guess = isOwn ? undefined : names.guessToRun(from, name, meaning);
    const owner = isOwn ? from : guess?.origin === 'block' ? guess.piece : undefined;
    return owner ? declarationsOf(owner, name, meaning).map((statement) => ({ piece: owner, statement })) : [];
  };
  /** The variables and classes that a statement can get at, through functions and other variables too. */
  const stateOf = (origin: Origin): Statement[] => {
    const found = new Map([[origin.statement, origin.piece]]);
    for (const [statement, from] of found) {
      for (const use of statement.uses.filter(({ meaning }) => meaning === 'value'))
        for (const each of declarationsFor(from, use)) found.set(each.statement, each.piece);
    }
    return [...found.keys()].filter(holdsState);
  };

  const isInScope = (each: Piece): boolean =>
    (each.tab === null || each.tab === piece.tab) &&
    (replayScope !== 'section' || each.section === piece.section || copies.some((copy) => copy.piece === each));
  const waiting = names.pieces
    .slice(0, names.pieces.indexOf(piece))
    .filter(isInScope)
    .flatMap((each) =>
      each.part.statements
        .filter((statement) => doesSomething(statement, each))
        .map((statement) => ({ piece: each, statement })),
    )
    .map((origin) => ({ origin, state: stateOf(origin) }));
  const shared = new Set(copies.map(({ statement }) => statement).filter(holdsState));
  const effects = new Set<Origin>();
  for (let count = -1; count < effects.size;) {
    count = effects.size;
    for (const { origin, state } of waiting) {
      const isForEffect = origin.statement.declares.length === 0;
      if (!(replayScope === 'page' && isForEffect) && !state.some((each) => shared.has(each))) continue;
      effects.add(origin);
      for (const each of state) shared.add(each);
    }
  }
  return [...effects];
}

function holdsState({ kind, text }: Statement): boolean {
  if (kind === 'definition') return /^(abstract )?class\b/.test(text);
  return (
    (kind === 'made' || kind === 'data') && !PRIMITIVE.test(text) && !/^\w+ [^=]+= *require\([^()]*\);?$/.test(text)
  );
}

/** A `return` would end the program that it is copied into. */
function doesSomething({ kind, declares, text, firstRow, lastRow }: Statement, { outline }: Piece): boolean {
  const returns =
    outline.returns.some(({ row }) => firstRow <= row && row <= lastRow) || /^(return|export)\b/.test(text);
  return kind === 'import' ? declares.length === 0 : kind !== 'signature' && kind !== 'definition' && !returns;
}

/** The free names of a piece whose values may not be those that its author had in mind. */
export function doubtfulNames(
  piece: Piece,
  guesses: Map<string, Guess>,
  copies: Origin[],
  { names, document }: PageContext,
): string[] {
  const blocks = document.items.filter((item) => item.kind === 'block');
  const isRead = (block: number): boolean =>
    names.pieces.some((each) => each.block === block && !each.outline.syntaxError);
  const hasGap = copies.some(({ piece: { outline }, statement: { firstRow, lastRow } }) =>
    outline.elisions.some(({ row }) => firstRow <= row && row <= lastRow),
  );
  const isDoubtful = (name: string, guess: Guess): boolean => {
    if (guess.origin !== 'block') return guess.confidence === 'weak' || guess.rival !== undefined;
    const from = guess.piece;
    const declarers = names.pieces.filter(
      (each) => each.block < piece.block && declarationsOf(each, name, 'value').length > 0,
    );
    const isChangedUnseen = blocks.some(
      ({ lang, lines }, block) =>
        from.block <= block &&
        block < piece.block &&
        extensionOf(lang) &&
        !isRead(block) &&
        textOf(lines)
          .split(/[^\w$]+/)
          .includes(name),
    );
    const isFar =
      (from.tab !== null && from.tab !== piece.tab) || (from.section !== piece.section && declarers.length > 1);
    return hasGap || isChangedUnseen || isFar;
  };
  return [...guesses].filter(([name, guess]) => isDoubtful(name, guess)).map(([name]) => name);
}
