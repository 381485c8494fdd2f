// What describing an error asks of a checker. The API of TypeScript 7.1 has the same methods as the classic checker.
import type ts from 'typescript';
import type { Origin } from '../../error-facts.js';
import type { Syntax } from '../../frontend.js';

export type SharedChecker = Pick<
  ts.TypeChecker,
  | 'getApparentType'
  | 'getBaseConstraintOfType'
  | 'getContextualType'
  | 'getImmediateAliasedSymbol'
  | 'getIndexInfosOfType'
  | 'getNonNullableType'
  | 'getPropertiesOfType'
  | 'getPropertyOfType'
  | 'getResolvedSignature'
  | 'getShorthandAssignmentValueSymbol'
  | 'getSignaturesOfType'
  | 'getSymbolAtLocation'
  | 'getTypeAtLocation'
  | 'getTypeOfSymbol'
  | 'isArrayLikeType'
  | 'isTypeAssignableTo'
>;

/** A declaration whose node is fetched only on request. */
export interface DeclarationHandle {
  file: string;
  node(): ts.Node | undefined;
}

export interface CheckerView {
  syntax: Syntax;
  checker: SharedChecker;
  /** The paths of the sample's files. */
  paths: string[];
  isLib(file: string): boolean;
  /** The members of a union or an intersection. */
  partsOf(type: ts.Type): readonly ts.Type[];
  declarationsOf(symbol: ts.Symbol | undefined): DeclarationHandle[];
  declarationOf(signature: ts.Signature): DeclarationHandle | undefined;
}

/** The native compiler names files in lower case where the file system ignores case. */
export function isSameFile(a: string, b: string): boolean {
  return a === b || a.toLowerCase() === b.toLowerCase();
}

export function originOf(view: CheckerView, { file }: DeclarationHandle): Origin {
  if (view.paths.some((path) => isSameFile(path, file))) return 'sample';
  if (view.isLib(file) || /\/node_modules\/(@types\/node|undici-types)\//.test(file)) return 'platform';
  return /\.[cm]?jsx?$/.test(file) ? 'nowhere' : 'package';
}
