// The named types of a description and of the libraries that it uses.
import type { BaseUnit, Module, Shape } from 'amf-client-js';
import { parseDocument } from 'yaml';
import type { RamlType } from '../types.js';
import { describeShape, lineageOf, type NameOf } from './shapes.js';
import { inWrittenOrder, placeKey } from './values.js';

/** Call it before the model is resolved, which flattens inheritance. `nameOf` works on the resolved model too. */
export function readDeclarations(root: BaseUnit): { types: RamlType[]; nameOf: NameOf } {
  const declared = new Map<string, Shape>();
  // The root's own name for a library wins, since units are visited level by level.
  const units = new Map([[root.location, { unit: root, alias: '', chain: '' }]]);
  for (const { unit, alias, chain } of units.values()) {
    const shapes = ((unit as Partial<Module>).declares ?? []).filter((each) => 'inherits' in each) as Shape[];
    for (const shape of inWrittenOrder(shapes, (each) => each)) {
      const name = shape.name.value();
      declared.set((declared.has(alias + name) ? chain : alias) + name, shape);
    }
    const aliases = aliasesIn(unit, root);
    for (const each of unit.references()) {
      const own = aliases.get(each.location) ?? '';
      if (!units.has(each.location)) units.set(each.location, { unit: each, alias: own, chain: chain + own });
    }
  }

  const byId = new Map([...declared].map(([name, shape]) => [shape.id, name]));
  const byPlace = new Map<string | undefined, string>();
  for (const [name, shape] of declared) {
    // A type that is included from a file stands, once resolved, at its place in that file.
    const target = shape.isLink ? (shape.linkTarget as Shape | undefined) : shape;
    if (target && (target === shape || !byId.has(target.id))) byPlace.set(placeKey(target), name);
  }
  byPlace.delete(undefined);
  const nameOf: NameOf = (shape) =>
    byId.get(shape.id) ??
    // Where a resolved type contains itself, only its name is left.
    ('fixpoint' in shape ? shape.name.option : shape.isLink ? undefined : byPlace.get(placeKey(shape)));

  const types = [...declared].map(([name, shape]) => {
    const nameOfOthers: NameOf = (each) => (isPartOf(shape, each) && nameOf(each) === name ? undefined : nameOf(each));
    const own = lineageOf(shape, (each) => nameOfOthers(each) !== undefined);
    const displayName = own.map((each) => each.displayName.option).find(Boolean) ?? name;
    return { name, displayName, ...describeShape(shape, nameOfOthers, true) };
  });
  return { types, nameOf };
}

/** Whether a shape is the declaration itself, or the content of the file that it includes. */
function isPartOf(declaration: Shape, shape: Shape): boolean {
  return shape === declaration || shape.id === declaration.linkTarget?.id;
}

/** The prefix of each library's types, by its URL. The parser does not tell what `uses` calls a library. */
function aliasesIn({ raw = '', location }: BaseUnit, root: BaseUnit): Map<string, string> {
  if (!/^uses\s*:/m.test(raw)) return new Map();
  const { uses } = (parseDocument(raw, { logLevel: 'silent' }).toJS({ maxAliasCount: -1 }) ?? {}) as { uses?: object };
  return new Map(
    Object.entries(uses ?? {}).map(([alias, file]) => {
      // In RAML, a path that starts with a slash starts from the root file's folder.
      const url = String(file).startsWith('/') ? new URL(`.${file}`, root.location) : new URL(String(file), location);
      return [url.href, `${alias}.`];
    }),
  );
}
