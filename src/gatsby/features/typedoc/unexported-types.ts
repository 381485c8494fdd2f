// The types that a page's declarations use and that have no page of their own. The page shows them at its end.
import Slugger from 'github-slugger';
import type { ApiSymbol, LinkedCode, UnexportedType } from '../../../features/typedoc/types.js';

/** Those that the page's own code names are all shown. The types that these use in turn are added up to this many. */
const MAX_WITH_INDIRECT = 12;

export type AnchoredTypes = Map<string, UnexportedType & { anchor: string }>;

/** By id, the nearest first. `symbols` are those that the page shows in full. */
export function unexportedTypesOf(symbols: ApiSymbol[], types: Record<string, UnexportedType>): AnchoredTypes {
  const idsIn = (code: LinkedCode): string[] => code.flatMap(({ unexported }) => unexported ?? []);
  const codes = symbols.flatMap(({ code, signatures, callSignatures }) => [
    code,
    ...[...signatures, ...callSignatures].map((signature) => signature.code),
  ]);
  const ids = new Set(codes.flatMap(idsIn));
  // A set's iterator also reaches what is added on the way.
  for (const id of ids) {
    for (const used of idsIn(types[id]!.code)) if (ids.size < MAX_WITH_INDIRECT) ids.add(used);
  }
  const slugger = new Slugger();
  // No anchor of TypeDoc's has a colon.
  return new Map([...ids].map((id) => [id, { ...types[id]!, anchor: `type:${slugger.slug(types[id]!.name)}` }]));
}

/** Code whose unexported types lead to their place on the page. */
export function withTypeAnchors(code: LinkedCode, types: AnchoredTypes): LinkedCode {
  return code.map((piece) => {
    const type = piece.unexported && types.get(piece.unexported);
    return type ? { text: piece.text, url: `#${type.anchor}` } : piece;
  });
}
