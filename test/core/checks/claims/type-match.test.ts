import fc from 'fast-check';
import { expect, test } from 'vitest';
import { typesMatch } from '../../../../src/core/checks/claims/type-match.js';

test.each([
  ["{a: 'y'|'x'}", '{ a: "x" | "y"; }', true],
  ['(a: 2 | 1) => b | a', '(a: 1 | 2) => a | b', true],
  ['Map<...>', 'Map<string, Set<1>>', true],
  ['{ a: 1; ...', '{ a: 1; b: 2; }', true],
  ['2 | ...', '1 | 2 | 3', true],
  ['HTMLEl...', 'HTMLElement | null', true],
  ['HTMLDiv...', 'HTMLElement', false],
  ["{ a: 'some lo...", '{ a: "some long text"; b: 1; }', true],
  ['"some ... text"', '"some long text"', true],
  ['{ a: 1; ...c: 3 }', '{ a: 1; b: 2; c: 3; }', true],
  ['{ a: 1; … }', '{ a: 1; b: 2; }', true],
  ['Map<...>', 'Map<1, 2> | Set<3>', false],
  ['(a: ...) => 1', '(a: 2) => (b: 3) => 1', false],
  ['[1, ...A]', '[1, 2, A]', false],
  ['4 | ...', '1 | 2 | 3', false],
  ['1 | 2', '1 | 2 | 3', false],
  ['1 | 1', '1 | 2', false],
  ['[1, 2]', '[2, 1]', false],
  ['"a b"', '"a  b"', false],
  ['(1 | 2)[]', '1 | 2[]', false],
  ['(...a: 1[]) => 1', '(b: 2, ...a: 1[]) => 1', false],
  ['{ a: 1 | 2; b: 3 }', '{ a: 1; b: 2 | 3 }', false],
  ['{ b: 2; a: 1 }', '{ a: 1; b: 2; }', true],
  ['Map<1, { b: { d?: 4; readonly c: 3 }; a: 1 }[]>', 'Map<1, { a: 1; b: { readonly c: 3; d?: 4; }; }[]>', true],
  ['(x: { b: 2; a: 1 }) => { d: 1; c: 1 } | 0', '(x: { a: 1; b: 2; }) => 0 | { c: 1; d: 1; }', true],
  ['{ c: 3; a: ...; ... }', '{ a: 1; b: 2; c: 3; }', true],
  ['{ f(): 1; f(a: 1): 2; [k: string]: 3 }', '{ [k: string]: 3; f(): 1; f(a: 1): 2; }', true],
  ['{ f(a: 1): 2; f(): 1 }', '{ f(): 1; f(a: 1): 2; }', false],
  ['{ (a: 1): 2; (): 1 }', '{ (): 1; (a: 1): 2; }', false],
  ['{ b: 1; a: 2 }', '{ a: 1; b: 2; }', false],
  ['{ b: 2; a: 1 }', '{ a: 1; b: 2; c: 3; }', false],
  ['{ a: 1; a: 1 }', '{ a: 1; b: 2; }', false],
  ['(b: 2, a: 1) => 1', '(a: 1, b: 2) => 1', false],
])('%s against %s is %s', (claimed, actual, matches) => expect(typesMatch(claimed, actual)).toBe(matches));

test('any text matches itself, and not itself with one more member', () => {
  const text = fc
    .array(fc.constantFrom(...'a b | ( ) { } < > , : => [ ] "s" ?'.split(' ')))
    .map((parts) => parts.join(' '));
  fc.assert(
    fc.property(text, (type) => typesMatch(type, type) && !typesMatch(type, `z | ${type}`)),
    { seed: 1, numRuns: 1000 },
  );
});
