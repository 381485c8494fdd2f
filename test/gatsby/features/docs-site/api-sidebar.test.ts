import { expect, test } from 'vitest';
import { SymbolNames } from '../../../../src/features/typedoc/names.js';
import { symbolItemsOf } from '../../../../src/gatsby/features/docs-site/api-sidebar.js';

const symbol = (name: string, group: string, parent: string | null, url = `/api/${name}.html`) =>
  ({ id: name, name, group, parent, url, aliasOf: null, members: [] }) as any;

const symbols = [
  symbol('root', 'Projects', null, '/api/index.html'),
  symbol('Box', 'Classes', 'root'),
  symbol('open', 'Methods', 'Box', '/api/Box.html#open'),
  symbol('units', 'Namespaces', 'root'),
  symbol('inch', 'Variables', 'units'),
  ...Array.from({ length: 1000 }, (_, index) => symbol(`f${index}`, 'Functions', 'root')),
];
for (const each of symbols) each.members = symbols.filter(({ parent }) => parent === each.id).map(({ id }) => id);
const names = new SymbolNames([{ symbols } as any]);
const itemsOf = (id: string) => symbolItemsOf(names.byId.get(id)!, names);

test.each([
  ['root', 'f0', 'f11'],
  ['Box', 'f0', 'f11'],
  ['f3', 'f0', 'f39'],
  ['f500', 'f480', 'f519'],
  ['f999', 'f960', 'f999'],
])('among a thousand functions, the page of %s lists %s to %s', (id, first, last) => {
  const items = itemsOf(id);
  expect(items.map(({ label }) => label)).toEqual(['Classes', 'Namespaces', 'Functions']);
  expect(items[0].items).toEqual([{ label: 'Box', url: '/api/Box.html' }]);
  const functions = items[2].items!;
  expect([functions[0].label, functions.at(-2)!.label]).toEqual([first, last]);
  expect(functions.at(-1)).toEqual({ label: 'All 1000…', url: '/api/#group:functions' });
  expect(JSON.stringify(items).length).toBeLessThan(2500);
});

test.each(['units', 'inch'])('the page of %s lists its namespace', (id) => {
  expect(itemsOf(id)).toEqual([
    { label: 'units', url: '/api/units.html' },
    { label: 'Variables', items: [{ label: 'inch', url: '/api/inch.html' }] },
  ]);
});
