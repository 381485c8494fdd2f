import { expect, test } from 'vitest';
import { externalUrlOf } from '../../../src/features/typedoc/external-links.js';
import { checkLibrary } from '../../support/typedoc.js';

const mappings = {
  rope: { Knot: 'https://rope.example/knot', Date: 'https://rope.example/date', '*': 'https://rope.example/' },
  global: { Date: 'https://js.example/date', 'Date.getDay': 'https://js.example/day' },
};

test.each([
  ['Date', 'https://js.example/date'],
  ['Date#getDay()', 'https://js.example/day'],
  ['Knot', 'https://rope.example/knot'],
  ['rope!Date', 'https://rope.example/date'],
  ['"rope"!Loop', 'https://rope.example/'],
  ['Loop', undefined],
  ['twine!Knot', undefined],
  ['constructor', undefined],
])('the outside symbol %s', (target, url) => {
  expect(externalUrlOf(target, mappings)).toBe(url);
});

test("prose and doc comments link to outside symbols, after the library's own", { timeout: 60_000 }, async () => {
  const { documents, api } = await checkLibrary(
    {
      'src/index.ts': '/** Has a {@link Date} and {@link rope!Loop | a loop}. */\nexport class Knot {}',
      'typedoc.json': JSON.stringify({ externalSymbolLinkMappings: mappings }),
      'a.md': '{@link Date} [[Knot]] [[rope!Loop]] [[Lop]]',
    },
    { entryPoints: ['src/index.ts'] },
  );
  const [{ links, problems }] = documents;
  expect(links.map(({ url }) => url)).toEqual([
    'https://js.example/date',
    '/api/classes/Knot.html',
    'https://rope.example/',
    null,
  ]);
  expect(problems.map(({ message }) => message)).toEqual([expect.stringContaining('no symbol "Lop"')]);
  expect(api[0].symbols[1].comment!.summary).toBe(
    'Has a [Date](<https://js.example/date>) and [a loop](<https://rope.example/>).',
  );
});
