// What the statements of a piece declare and use.
import type { Meaning, Statement, Use } from '../reading/types.js';
import type { Piece } from './types.js';

export function declarationsOf({ part }: Piece, name: string, meaning: Meaning): Statement[] {
  return part.statements.filter(({ declares }) =>
    declares.some((each) => each.name === name && each.meanings.includes(meaning)),
  );
}

export function usesOf({ part }: Piece, name: string): Use[] {
  return part.statements.flatMap(({ uses }) => uses.filter((use) => use.name === name));
}
