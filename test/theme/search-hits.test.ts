import { expect, test } from 'vitest';
import { hitsIn, isStray } from '../../src/theme/docs/search-hits.js';
import { searchNamesOf } from '../../src/theme/docs/search-names.js';

test.each([
  ['useQuery()', ['usequery']],
  ['<Provider />', ['provider']],
  ['Atom<Value>', ['atom']],
  ['client.fetch(key)', ['client.fetch', 'fetch']],
  [' Getting  Started', ['getting started']],
])('the title %j is found as %j', (title, names) => expect(searchNamesOf(title)).toEqual(names));

const section = (title: string, excerpt: string, score: number) => ({
  url: `/kettle/#${title}`,
  title,
  excerpt,
  weighted_locations: [{ balanced_score: score }],
});
const page = {
  url: '/kettle/',
  content: 'Kettle. Heats water.',
  excerpt: '',
  meta: { title: 'Kettle' },
  sub_results: [
    section('Uses', 'Uses. <mark>Boil</mark> a Cup&lt;Tea&gt;.', 9),
    section('Boiling', '<mark>Boiling.</mark>', 5),
    section('boil()', '<mark>boil().</mark> Starts it.', 1),
  ],
};
const linesFor = (query: string) => hitsIn(page, query).map(({ url, excerpt }) => `${url} ${excerpt.join('')}`);

test('the section of that name is first, no hit repeats its title, and none is empty', () => {
  expect(linesFor('boil')).toEqual(['/kettle/#boil() Starts it.', '/kettle/#Uses Boil a Cup<Tea>.']);
});

test('the page of that name leads to its top', () => {
  expect(linesFor('kettle')).toEqual(['/kettle/ Heats water.']);
});

test.each([
  ['zzqx', '<mark>z.</mark>string()', true],
  ['boiling', 'It <mark>boils</mark>', false],
  ['ecole', '<mark>École</mark>', false],
  ['水壶', '<mark>水</mark>', false],
])('for the query %j, the match %j is stray: %j', (query, excerpt, expected) => {
  expect(isStray({ ...page, excerpt }, query)).toBe(expected);
});
