import { expect, test } from 'vitest';
import { instrument } from '../../../src/features/values/reading/instrument.js';

const claimsOf = (text: string) =>
  (instrument({ text, prefersJsx: false, ownCodeStarts: [], missing: [], runsToEnd: false })?.sites ?? [])
    .flatMap(({ claims }) => claims)
    .map(({ written, isTentative }) => written.replace(/\s+/g, ' ') + (isTentative ? ' ?' : ''));

test.each([
  ['f(); // true - it is hot', ['true']],
  ['f(); // false, as it is cold', ['false']],
  ['f() /* => 3 */', ['3']],
  ['f();\n/*\n{\n  a: 1\n}\n*/', ['{ a: 1 }']],
  ['f();\n// Result:\n// [\n//   1, // the first\n// ]', ['[ 1, // the first ]']],
  ['f(); // boils it\n// => 2', ['2']],
  ['f() // 1\n;[2].pop() // 2', ['1', '2']],
  ['f();\n// 1\ng();\n// 2', ['1', '2']],
  ['let a = 1;\nlet b = f(a);\n// b is 2\n// a remains 1', ['2', '1']],
  ['f(); // => 1 // [!code highlight]', ['1']],
  ['f(); // throws if it is empty', ['throws if it is empty ?']],
  ['const delay = 1000; // 1 (second)', ['1 ?']],
  ['const [a, b] = f();\n// a: 1\n// b: 2', ['1', '2']],
  ['const n = 1;\nconsole.log("n:", n + 1); // n: 2', ['2 ?']],
  ['f(); // 3 cups are left', []],
  ['f(); // 1. Boil the water', []],
  ['f(); // 2020-01-01', []],
  ['f(); // => string[]', []],
  ['f(); // => { name: string }', []],
  ['f(); // => 7 (for example)', []],
  ['console.log(f()); // => e.g. 7', []],
  ['f(); // returns true if it is hot', []],
  ['f(); // Error: not assignable', []],
  ['f(); // water is 100', []],
  ['f();\n\n// => 1', []],
  ['// true\nf(1);\n// false\nf(2);', []],
  ['const list = [1];\n// returns 1\nsum(list);', []],
  ['f(\n  1, // 2\n);', []],
  ['f("// => 1");', []],
])('%j', (text, expected) => {
  expect(claimsOf(text)).toEqual(expected);
});
