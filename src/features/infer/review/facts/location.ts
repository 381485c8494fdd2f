// Where an error is in a rewritten sample, and which names it leaves without a type.
import type { Diagnostic } from '../../../../core/compilers/types.js';
import type { Module, Segment } from '../../context/rewrite.js';
import { isFiller } from '../../../../core/samples/syntax/filler.js';
import type { Statement } from '../../reading/types.js';
import * as codes from './codes.js';

export interface Located {
  diagnostic: Diagnostic;
  module: Module;
  segment: Segment;
  statement: Statement | undefined;
  /** The text that it marks. */
  target: string;
}

export function locateIn(module: Module, diagnostic: Diagnostic, text: string): Located {
  const { start, length } = diagnostic;
  const segment = module.segments.findLast((each) => each.start <= start)!;
  const { row } = segment;
  const statement = module.piece.part.statements.find(({ firstRow, lastRow }) => firstRow <= row! && row! <= lastRow);
  return { diagnostic, module, segment, statement, target: text.slice(start, start + length) };
}

export function isUnknownModule({ diagnostic, target }: Located): boolean {
  return codes.UNKNOWN_MODULE.has(diagnostic.code) && /^['"`]/.test(target);
}

export function isUnknownName(error: Located): boolean {
  return codes.UNKNOWN_NAME.has(error.diagnostic.code) && !isUnknownModule(error);
}

/** A copy calls a name `name$2` where `name` is taken. */
export function withoutAliasSuffix(name: string): string {
  return name.replace(/\$\d+$/, '');
}

/** The names that an error leaves without a type. */
export function namesAssumedBy(error: Located): string[] {
  const { diagnostic, module, segment, statement, target } = error;
  if (isUnknownName(error)) return isFiller(target) ? [] : [withoutAliasSuffix(target)];
  if (diagnostic.missingReexport) return [target];
  if (isUnknownModule(error) && diagnostic.start > segment.start + segment.text.length) {
    // The types of `require` stand after the last segment.
    return [...module.piece.part.statements, ...module.supplied.flatMap(({ origin }) => origin?.statement ?? [])]
      .filter(({ text }) => text.includes('require(') && text.includes(target.slice(1, -1)))
      .flatMap(({ declares }) => declares.map(({ name }) => name));
  }
  if (segment.supplied?.kind === 'import') {
    return isUnknownModule(error) || codes.UNKNOWN_EXPORT.has(diagnostic.code) ? [segment.supplied.name!] : [];
  }
  // What a convention takes from a result that lacks it has no type either.
  if (segment.supplied?.kind === 'convention' && codes.UNKNOWN_MEMBER.has(diagnostic.code))
    return [segment.supplied.name!];
  return (isUnknownModule(error) && statement?.declares.map(({ name }) => name)) || [];
}
