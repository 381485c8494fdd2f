import { expect, test } from 'vitest';
import { toJavaScript } from '../../src/render/javascript.js';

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
  ['gives nothing for types alone', '// A type.\nexport type A = 1;', null],
  ['gives nothing for broken code', 'const = ;', null],
])('%s', async (_, typescript, javascript) => {
  expect(await toJavaScript(typescript, 'ts')).toBe(javascript);
});
