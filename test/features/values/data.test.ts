import { inspect } from 'node:util';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compare } from '../../../src/features/values/data/compare.js';
import { parseWhole } from '../../../src/features/values/data/parse.js';
import { printLike, styleOf } from '../../../src/features/values/data/print.js';
import { snapshot } from '../../../src/features/values/data/snapshot.js';

const SEEDED = { seed: 20, numRuns: 400 };
const ELLIPSIS = /\.{3}|…/;

function verdict(claim: string, value: unknown) {
  const claimed = parseWhole(claim);
  if (!claimed) return 'unreadable';
  const difference = compare(claimed, snapshot(value));
  return !difference ? 'holds' : difference.isCertain ? 'differs' : 'unsure';
}

const text = fc.oneof(fc.string({ unit: 'binary', maxLength: 6 }), fc.string({ maxLength: 90, size: 'medium' }));
const leaf = fc.oneof(
  text.filter((each) => !ELLIPSIS.test(each)),
  fc.constantFrom(null, undefined, true, false, /a[/]\/b/gi, 'one\n'.repeat(30), Symbol('tea')),
  fc.integer(),
  fc.double(),
  fc.bigInt(),
  fc.date(),
  fc.uint8Array({ maxLength: 4 }),
  fc.uint8Array({ maxLength: 4 }).map((bytes) => Buffer.from(bytes)),
);
const { value: anyValue } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 3 },
    leaf,
    fc.array(tie('value'), { maxLength: 8 }),
    fc.sparseArray(tie('value'), { maxLength: 5 }),
    fc.dictionary(text, tie('value'), { maxKeys: 4 }),
    fc.array(tie('value'), { maxLength: 3 }).map((items) => new Set(items)),
    fc.array(fc.tuple(fc.integer(), tie('value')), { maxLength: 3 }).map((pairs) => new Map(pairs)),
  ),
}));

test('what Node prints for a value is read back, and matches it', () => {
  const property = fc.property(
    anyValue,
    fc.constantFrom(20, 80, Infinity),
    fc.constantFrom(2, 9),
    (value, breakLength, depth) => {
      expect(verdict(inspect(value, { breakLength, depth }), value)).toBe('holds');
    },
  );
  fc.assert(property, SEEDED);
});

test('so is its JSON', () => {
  const property = fc.property(fc.jsonValue(), fc.constantFrom(0, 2), (value, indent) => {
    const json = JSON.stringify(value, null, indent);
    expect(verdict(json, JSON.parse(json))).toBe('holds');
  });
  fc.assert(property, SEEDED);
});

test('a value that is changed in one place does not match', () => {
  const wrappers = fc.constantFrom<((inner: unknown, other: unknown) => unknown)[]>(
    (inner, other) => [other, inner],
    (inner, other) => ({ inner, other }),
    (inner, other) =>
      new Map([
        [1, other],
        [2, inner],
      ]),
    (inner) => new Set([inner]),
  );
  const changes = fc.oneof(
    fc.integer().map((number) => [number, number + 1]),
    fc.integer().map((number) => [number, String(number)]),
    fc.stringMatching(/^[\w '"]*$/).map((word) => [word, `${word}s`]),
    fc.boolean().map((flag) => [flag, !flag]),
    anyValue.map((item) => [[item], [item, 0]]),
    anyValue.map((item) => [{ item, more: 1 }, { item }]),
    fc.constant([null, undefined]),
  );
  const property = fc.property(changes, fc.array(fc.tuple(wrappers, anyValue), { maxLength: 3 }), (pair, layers) => {
    const [before, after] = pair.map((each) =>
      layers.reduce((inner, [wrap, other]) => wrap(inner, other), each as unknown),
    );
    expect(verdict(inspect(before, { depth: null }), after)).toBe('differs');
  });
  fc.assert(property, SEEDED);
});

test('what `update` writes is true, whatever it replaces', () => {
  const property = fc.property(anyValue, anyValue, (old, value) => {
    const claim = inspect(old, { breakLength: 40 });
    expect(verdict(printLike(snapshot(value), parseWhole(claim), styleOf(claim, '')), value)).toBe('holds');
  });
  fc.assert(property, SEEDED);
});

test('no text makes the parser throw', () => {
  const token = fc.constantFrom(...'[ ] { } ( ) , : => ... \' " \\ / // Set Map new 1 a <'.split(' '), ' ', '\n');
  const property = fc.property(fc.array(token, { maxLength: 30 }), (tokens) => {
    expect(() => parseWhole(tokens.join(''))).not.toThrow();
  });
  fc.assert(property, SEEDED);
  expect(parseWhole('['.repeat(100_000))).toBeUndefined();
});

class Pot {
  cups = 2;
  get size() {
    throw new Error('A getter was called.');
  }
}

test.each([
  ['0.67', 2 / 3, 'holds'],
  ['3.1415', Math.PI, 'holds'],
  ['0.3', 0.36, 'differs'],
  ['0.68', 2 / 3, 'differs'],
  ['3', 3.2, 'differs'],
  ['3', 0.1 * 3 * 10, 'holds'],
  ['-0', 0, 'differs'],
  ['[1, ..., 4, ...]', [1, 2, 3, 4, 5], 'holds'],
  ['[1, 2, ..., 2]', [1, 2], 'differs'],
  ['{ a: 1, ... }', { b: 2, a: 1 }, 'holds'],
  ['{ a: 1 }', { a: 1, b: undefined }, 'unsure'],
  ["'ab...f'", 'abcdef', 'holds'],
  ["'caf\u00e9'", 'cafe\u0301', 'holds'],
  ['new Set([2, 1])', new Set([1, 2]), 'holds'],
  ['Set { 1 }', [1], 'differs'],
  ['Pot { cups: 3 }', new Pot(), 'differs'],
  ['{ cups: 2, size: 1 }', new Pot(), 'unsure'],
  ["'https://a.example/'", new URL('https://a.example'), 'unsure'],
  ['[1, two]', [1, 2], 'unreadable'],
  ['[process.exit(1)]', [], 'unreadable'],
])('%s against %o: %s', (claim, value, expected) => {
  expect(verdict(claim, value)).toBe(expected);
});

test.each([
  ['["a","b"]', ['a', "c's"], '["a","c\'s"]'],
  ['[ 1, 2 ]', [1, 2, 3], '[ 1, 2, 3 ]'],
  ['{"a": 1}', { a: 1, b: 'x' }, '{"a": 1, "b": "x"}'],
  ['{ b: 0.33, a: 1 }', { a: 2, b: 1 / 3 }, '{ b: 0.33, a: 2 }'],
  ['[9, 2, ...]', [1, 2, 3, 4], '[1, 2, ...]'],
  ['0.25', 2 / 3, '0.67'],
  ['Set { 1 }', new Set([2]), 'Set { 2 }'],
])('%s keeps its style', (claim, value, expected) => {
  expect(printLike(snapshot(value), parseWhole(claim), styleOf(claim, ''))).toBe(expected);
});
