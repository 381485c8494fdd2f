// What the statements of a piece declare and use.
import { groupBy } from '../../../base/group-by.js';
import { memoizeByObject } from '../../../base/memoize.js';
import type { Meaning, Part, Statement, Use } from '../reading/types.js';
import type { Piece } from './types.js';

const usesByName = memoizeByObject(({ statements }: Part) =>
  groupBy(
    statements.flatMap(({ uses }) => uses),
    ({ name }) => name,
  ),
);

export function declarationsOf({ part }: Piece, name: string, meaning: Meaning): Statement[] {
  return part.statements.filter(({ declares }) =>
    declares.some((each) => each.name === name && each.meanings.includes(meaning)),
  );
}

export function usesOf({ part }: Piece, name: string): readonly Use[] {
  return usesByName(part).get(name) ?? [];
}
