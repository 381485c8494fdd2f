// Which packages the docs import, and how much. Patterns read this, since many blocks do not parse.
import { isBuiltin } from 'node:module';
import { memoizeByObject } from '../../base/memoize.js';
import { packageNameOf } from '../../base/packages.js';
import { textOf } from '../documents/lines.js';
import type { Document } from '../documents/types.js';

/** The clause, if there is one, and the specifier. */
const IMPORT =
  /^[ \t]*import\s+(?:((?:[\w$*, \t]*\{[^{}]*\}|[\w$*, \t]+?))\s*from\s*)?['"]([^'"\n]+)['"]|\brequire\(\s*['"]([^'"\n]+)['"]/gm;

/** By specifier, how many names some documents' blocks import from it. Hidden and embedded blocks are left out. */
export function countImports(documents: Document[]): Map<string, number> {
  const counts = new Map<string, number>();
  for (const [specifier, names] of documents.flatMap(importsOf))
    counts.set(specifier, (counts.get(specifier) ?? 0) + names);
  return counts;
}

const importsOf = memoizeByObject(({ items }: Document) => {
  const imports: [specifier: string, names: number][] = [];
  for (const item of items) {
    if (item.kind !== 'block' || item.hidden || item.isCommentedOut || item.realFile) continue;
    for (const [, clause = '', imported, required] of textOf(item.lines).matchAll(IMPORT)) {
      const specifier = (imported ?? required)!;
      if (!packageNameOf(specifier) || isBuiltin(specifier)) continue;
      const names = clause.split(',').filter((name) => /\w/.test(name)).length;
      imports.push([specifier, Math.max(names, 1)]);
    }
  }
  return imports;
});

/** Adds up the counts of specifiers by a key, the largest first. */
export function totalsBy(counts: Map<string, number>, keyOf: (specifier: string) => string): Map<string, number> {
  const totals = new Map<string, number>();
  for (const [specifier, count] of counts) totals.set(keyOf(specifier), (totals.get(keyOf(specifier)) ?? 0) + count);
  return new Map([...totals].sort(([a, first], [b, second]) => second - first || (a < b ? -1 : 1)));
}
