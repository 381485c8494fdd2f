// What kind of type something has, and where that type is declared.
import type ts from 'typescript';
import type { Origin, TypeFacts } from '../../error-facts.js';
import { spanOf } from '../../syntax.js';
import { isSameFile, originOf, type CheckerView } from './view.js';

const BY_PRECEDENCE: Origin[] = ['sample', 'package', 'platform'];

/** The members of a union, without `null` and `undefined`. Any other type is its own only variant. */
export function variantsOf(view: CheckerView, type: ts.Type): readonly ts.Type[] {
  const { Union, Null, Undefined, Boolean } = view.syntax.TypeFlags;
  if (!(type.flags & Union) || type.flags & Boolean) return [type];
  const variants = view.partsOf(type).filter(({ flags }) => !(flags & (Null | Undefined)));
  return variants.length > 0 ? variants : [type];
}

export function typeFactsOf(view: CheckerView, type: ts.Type, source: ts.SourceFile): TypeFacts {
  const { syntax: ts, checker } = view;
  const variants = variantsOf(view, type);
  const objects = variants.filter((each) => each.flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection));
  const symbols = objects.map((each) => each.getSymbol());
  const isList = objects.length > 0 && objects.every((each) => checker.isArrayLikeType(each));
  const members = objects.map((each) => checker.getPropertiesOfType(each));
  const isNamed = (symbol: ts.Symbol | undefined): boolean =>
    !!symbol && (symbol.flags & (ts.SymbolFlags.Class | ts.SymbolFlags.Interface)) !== 0;
  // `Partial<Options>` is declared where `Partial` is, so only its members tell whose it is.
  const handles = symbols.flatMap((symbol, index) =>
    isNamed(symbol) || (symbol?.flags ?? 0) & ts.SymbolFlags.Module || members[index]!.length === 0
      ? view.declarationsOf(symbol)
      : members[index]!.flatMap((member) => view.declarationsOf(member)),
  );
  const origins = new Set(handles.map((handle) => originOf(view, handle)));
  // Such as the keys of a `Record`, or what a conditional type adds.
  const hasComputedMember = members.some(
    (each, index) =>
      !isNamed(symbols[index]) &&
      (each.some((member) => view.declarationsOf(member).length === 0) ||
        checker.getIndexInfosOfType(objects[index]!).length > 0),
  );
  const own = handles.flatMap((handle) => (isSameFile(handle.file, source.fileName) && handle.node()) || []);
  const { ObjectLiteralExpression, ObjectBindingPattern } = ts.SyntaxKind;
  const isUnannotated = ({ kind }: ts.Node): boolean =>
    kind === ObjectLiteralExpression || kind === ObjectBindingPattern;
  // A member stands for the type that holds it.
  const holders = own.map((node) =>
    ts.isObjectLiteralElement(node) || ts.isTypeElement(node) || ts.isClassElement(node) ? node.parent : node,
  );
  const name = symbols.length === 1 && isNamed(symbols[0]) ? symbols[0]!.name : undefined;
  return {
    kind: kindOf(view, variants),
    origin: isList
      ? 'platform'
      : (BY_PRECEDENCE.find((origin) => origins.has(origin) && (origin === 'sample' || !hasComputedMember)) ??
        'nowhere'),
    ...(name && { name }),
    declarations: [...new Set(holders)].map((node) => spanOf(node, source)),
    isInferred: holders.some(isUnannotated),
    hasDefaultExport: members.flat().some(({ name }) => name === 'default'),
    isUnion: variants.length > 1,
    memberCount: Math.max(0, ...members.map(({ length }) => length)),
  };
}

function kindOf({ syntax: ts, checker }: CheckerView, variants: readonly ts.Type[]): TypeFacts['kind'] {
  const { Any, Unknown, Never, Void, Null, Undefined, Union, TypeParameter, Object, Intersection, NonPrimitive } =
    ts.TypeFlags;
  const type = variants.find(({ flags }) => flags & (Object | Intersection | NonPrimitive)) ?? variants[0]!;
  const kinds: [number, TypeFacts['kind']][] = [
    [Any, 'any'],
    [Unknown, 'unknown'],
    [Never, 'never'],
    [Void, 'void'],
    [Null | Undefined, 'nullish'],
    [TypeParameter | ts.TypeFlags.IndexedAccess | ts.TypeFlags.Conditional, 'parameter'],
  ];
  const simple = kinds.find(([flags]) => type.flags & flags)?.[1];
  if (simple) return simple;
  if (type.flags & Union) return type.flags & ts.TypeFlags.Boolean ? 'primitive' : 'nullish';
  if (!(type.flags & (Object | Intersection | NonPrimitive))) return 'primitive';
  if (checker.getSignaturesOfType(type, ts.SignatureKind.Call).length > 0) return 'function';
  // A class or an interface may share its symbol with a namespace.
  const { Module, Class, Interface } = ts.SymbolFlags;
  const flags = type.getSymbol()?.flags ?? 0;
  return flags & Module && !(flags & (Class | Interface)) ? 'module' : 'object';
}
