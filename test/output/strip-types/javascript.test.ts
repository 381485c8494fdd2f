import { runInNewContext } from 'node:vm';
import { expect, test } from 'vitest';
import { toJavaScript } from '../../../src/output/strip-types/javascript.js';

test.each([
  [
    'keeps comments, blank lines, quotes and the lack of semicolons',
    "// About.\n\ninterface A {}\n\nfunction f(a: A): string {\n  const b = 'b' as string // Why.\n\n  return b\n}",
    "// About.\n\nfunction f(a) {\n  const b = 'b' // Why.\n\n  return b\n}",
  ],
  [
    'drops unused imports, but for preserve-line',
    'import { A } from "a";\nimport { b } from "b"; // preserve-line\n\nlet a: A;',
    'import { b } from "b";\n\nlet a;',
  ],
  [
    'leaves templates and doc comments alone',
    '/* a\n\n b */\nconst t: string = `a\n\nb`;',
    '/* a\n\n b */\nconst t = `a\n\nb`;',
  ],
  ['writes an enum as an object', 'enum E {\n  A = 1, // One.\n  B,\n}', 'const E = {\n  A: 1, // One.\n  B: 2,\n};'],
  [
    'renames files',
    '// @filename: a.ts\nexport let a: 1;\n// @filename: b.d.ts\ntype B = 1;',
    '// @filename: a.js\nexport let a;',
  ],
  [
    'keeps the comment above an import of types',
    "// About.\nimport type { A } from 'a';\nimport b, { type B, c, D } from 'b';\nb<D>(c);",
    "// About.\nimport b, { c } from 'b';\nb(c);",
  ],
  [
    'keeps one preserved name of several',
    "import {\n  a,\n  b, // preserve-line\n} from 'a';",
    "import {\n  b,\n} from 'a';",
  ],
  [
    'takes no property for a use of an import',
    "import a, { b } from 'a';\nf({ a: 1, b }).a;",
    "import { b } from 'a';\nf({ a: 1, b }).a;",
  ],
  [
    'exports no types',
    'interface A {}\nconst b = 1;\nexport { A, b };\nexport type { A as C };\nexport default A;',
    'const b = 1;\nexport { b };',
  ],
  [
    'keeps the doc comment of overloads',
    '/** Doc. */\nfunction f(a: 1): 1;\n/** Two. */\nfunction f(a: 2): 2;\nfunction f(this: T, a?: any) {}',
    '/** Doc. */\nfunction f(a) {}',
  ],
  [
    'keeps the comment of a last parameter',
    'function f(\n  a: 1, // One.\n  b: 2, // Two.\n): void {}',
    'function f(\n  a, // One.\n  b, // Two.\n) {}',
  ],
  [
    'breaks no line, so that notation marks all of it',
    'const a: A = make(argumentNumberOne, argumentNumberTwo, argumentNumberThree, four); // [!code ++]',
    'const a = make(argumentNumberOne, argumentNumberTwo, argumentNumberThree, four); // [!code ++]',
  ],
  [
    'leaves decorators in place, and closes the gaps in a class',
    'abstract class A<T> extends B<T> implements C {\n  /** Gone. */\n  abstract f(): T;\n\n  @Input() private name!: string;\n\n  [key: string]: any;\n}',
    'class A extends B {\n  @Input() name;\n}',
  ],
  [
    'assigns parameter properties after super',
    'class A extends B {\n  constructor(private a: 1) {\n    super(); // First.\n    go();\n  }\n}',
    'class A extends B {\n  constructor(a) {\n    super(); // First.\n    this.a = a;\n    go();\n  }\n}',
  ],
  [
    'opens an empty constructor',
    'class A {\n\tconstructor(public a: 1, b: 2) {}\n}',
    'class A {\n\tconstructor(a, b) {\n\t\tthis.a = a;\n\t}\n}',
  ],
  [
    'drops only the brackets that an assertion needed',
    'f((a as A).b!, (<C>c).d, (e?.f as F).g, (h + 1 as H) * 2, new (i() as I)(), () => <J>{});',
    'f(a.b, c.d, (e?.f).g, (h + 1) * 2, new (i())(), () => ({}));',
  ],
  [
    'keeps a semicolon that guards a line',
    'f()\ntype A = 1\n;[1].map(f)\n;(a as any).b = 1',
    'f()\n;[1].map(f)\na.b = 1',
  ],
  ["keeps an enum's flags as written", 'enum E { A = 1 << 0, B = 1 << 1 }', 'const E = { A: 1 << 0, B: 1 << 1 };'],
  ['renames the files that are imported', "import { a } from './a.ts';\na();", "import { a } from './a.js';\na();"],
  [
    'keeps the layout of a namespace',
    'namespace N {\n  export const a = 1;\n\n  // Why.\n  f(a);\n}',
    'var N;\n(function (N) {\n  N.a = 1;\n\n  // Why.\n  f(N.a);\n})(N || (N = {}));',
  ],
  ['gives nothing for types alone', '// A type.\nexport type A = 1;', null],
  ['gives nothing for broken code', 'const = ;', null],
])('%s', async (_, typescript, javascript) => {
  expect(await toJavaScript(typescript, 'ts')).toBe(javascript);
});

test.each([
  ['enum E { A, B }\nE[1];', 'B'],
  ['enum E { A = 1, B = 2, C = A | B }\nE.C;', 3],
  ['enum E { A = 1 << 2, B }\nE.B;', 5],
  ['enum E { A }\nenum E { B = 4 }\nE.A + E.B;', 4],
  ['class A {}\nnamespace A { export const b = 1; }\nA.b;', 1],
  ['class B {}\nclass A extends B { constructor(public a: number) { super(); this.a++ } }\nnew A(1).a;', 2],
])('%j means the same', async (typescript, value) => {
  expect(runInNewContext((await toJavaScript(typescript, 'ts'))!)).toBe(value);
});

test('JSX keeps React and loses its type arguments', async () => {
  const javascript = await toJavaScript("import React from 'react';\nconst a = <T,>(b: T) => <C<T> d={b!} />;", 'tsx');
  expect(javascript).toBe("import React from 'react';\nconst a = (b) => <C d={b} />;");
});
