// Which names the compiler took as `any`, and which of those are mistakes and no assumptions.
import { distance } from 'fastest-levenshtein';
import type { Diagnostic } from '../../../core/compilers/types.js';
import * as codes from './codes.js';
import { isFiller } from '../reading/filler.js';
import type { Statement } from '../reading/types.js';
import type { Module, Stretch } from '../context/rewrite.js';

/** An error, and where it is in its module. */
export interface Located {
  diagnostic: Diagnostic;
  module: Module;
  stretch: Stretch;
  statement: Statement | undefined;
  /** The text that it marks. */
  target: string;
}

export function locateIn(module: Module, diagnostic: Diagnostic, text: string): Located {
  const { start, length } = diagnostic;
  const stretch = module.stretches.findLast((each) => each.start <= start)!;
  const { row } = stretch;
  const statement = module.piece.part.statements.find(({ firstRow, lastRow }) => firstRow <= row! && row! <= lastRow);
  return { diagnostic, module, stretch, statement, target: text.slice(start, start + length) };
}

export function isUnknownModule({ diagnostic, target }: Located): boolean {
  return codes.UNKNOWN_MODULE.has(diagnostic.code) && /^['"`]/.test(target);
}

export function isUnknownName(error: Located): boolean {
  return codes.UNKNOWN_NAME.has(error.diagnostic.code) && !isUnknownModule(error);
}

/** The names that an error leaves without a type. */
export function namesAssumedBy(error: Located): string[] {
  const { diagnostic, module, stretch, statement, target } = error;
  if (isUnknownName(error)) return isFiller(target) ? [] : [target.replace(/\$\d+$/, '')];
  if (stretch.supplied?.kind === 'import') {
    return isUnknownModule(error) || codes.UNKNOWN_EXPORT.has(diagnostic.code) ? [stretch.supplied.name!] : [];
  }
  if (!isUnknownModule(error)) return [];
  // The types of `require` stand after the last stretch.
  const importers =
    diagnostic.start > stretch.start + stretch.text.length
      ? module.piece.part.statements.filter(
          ({ text }) => text.includes('require(') && text.includes(target.slice(1, -1)),
        )
      : [statement];
  return importers.flatMap((each) => each?.declares.map(({ name }) => name) ?? []);
}

const SHORTEST_TYPO = 6;

/** The export that an unknown name is a typo for. `user` beside `users`, or `kettle` beside `Kettle`, is none. */
export function misspeltExport({ target, statement }: Located, exports: string[]): string | undefined {
  const isUsedAsApi = statement?.uses.some(
    ({ name, role }) => name === target && /^(called|component|type)$/.test(role),
  );
  if (!isUsedAsApi || target.length < SHORTEST_TYPO) return undefined;
  const stem = (name: string): string =>
    name.replace(/^[_$]|(e?s|\d+|(?<=[a-z])[A-Z])$/g, '').replace(/^./, (first) => first.toLowerCase());
  return exports.find((name) => {
    if (Math.abs(name.length - target.length) > 1 || stem(name) === stem(target) || name[0] !== target[0]) return false;
    const isSwap = distance(name, target) === 2 && [...name].sort().join() === [...target].sort().join();
    return isSwap || distance(name, target) === 1 || name.toLowerCase() === target.toLowerCase();
  });
}
