import fs from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { run, small } from '../support/cli.js';
import { fence } from '../support/project.js';

const read = (root: string, file: string) => fs.readFileSync(path.join(root, file), 'utf8');

/** Code with its claim marked as `«written|true»`. */
const CLAIMS = [
  'let count = 1;\n//  ^? let count: «string|number»',
  'let label = "a";\n//  ^? «boolean|string», not a literal',
  'let isOn = !1;\n//  ^? «number|boolean» because it can change',
  'let size = 2;\n//  ^? let size: «string|number»\n//     since it is declared with let',
  'let point = { x: 1, y: "" };\n//  ^? let point: { y: string; x: number }',
  'let list = [1]; // type is «string[]|number[]» (an array)',
  'let key = "k";\n//  ^? never changes after this line',
  'let step = 3;\n//  ^? Hover here, and see',
  'let rate = 4;\n//  ^? note: it is widened',
];
const ERRORS = [
  'let total = missing.sum();\n//  ^? let total: number',
  'import { load } from "./absent";\nlet loaded = load(); // type is string[]',
  'let wrong: string = 1;',
];
const FORMATS = {
  plain: ['md', (code: string) => fence('ts', code)],
  quote: ['md', (code: string) => fence('ts', code).replace(/^(?=.)/gm, '> ')],
  list: ['mdx', (code: string) => `- Step\n\n${fence('ts', code).replace(/^(?=.)/gm, '  ')}`],
  asciidoc: ['adoc', (code: string) => `[source,ts]\n----\n${code}\n----\n`],
} as const;

test('update changes only claims, and none in a sample that has an unexpected error', () => {
  const sample = fc
    .tuple(fc.shuffledSubarray(CLAIMS, { minLength: 1 }), fc.option(fc.constantFrom(...ERRORS), { freq: 2 }), fc.nat())
    .map(([claims, error, at]) => ({
      code: (error ? claims.toSpliced(at % (claims.length + 1), 0, error) : claims).join('\n'),
      isBroken: error !== null,
    }));
  const document = fc.tuple(
    fc.array(sample, { minLength: 1, maxLength: 3 }),
    fc.constantFrom(...Object.values(FORMATS)),
    fc.constantFrom('\n', '\r\n'),
  );
  // One run of the command takes them all, which is far quicker than a run for each.
  const documents = fc.sample(document, { seed: 13, numRuns: 40 }).map(([samples, [extension, wrap], eol], index) => {
    const textOf = (isUpdated: boolean) =>
      samples
        .map(({ code, isBroken }) => wrap(code.replace(/«(.*?)\|(.*?)»/g, isUpdated && !isBroken ? '$2' : '$1')))
        .join('\nSome prose.\n\n')
        .replaceAll('\n', eol);
    return { file: `${index}.${extension}`, before: textOf(false), after: textOf(true) };
  });
  const root = small(Object.fromEntries(documents.map(({ file, before }) => [file, before])));
  expect(run(root, 'update').status).toBe(1);
  for (const { file, after } of documents) expect(read(root, file), file).toBe(after);
  expect(documents.filter(({ before, after }) => before !== after).length).toBeGreaterThan(10);
});

const output = (...lines: string[]) => fence('output', ...lines);
const listing = (...lines: string[]) => fence('node-repl', ...lines);

test('update leaves alone what it cannot be sure of', () => {
  const documents = {
    'output.md': fence('ts', 'const n: string = 1;', 'return n;') + output('2'),
    'silenced.md': fence('ts twoslash', '// @noErrors', 'let a = gone();', '//  ^? let a: number'),
    'declared.md': fence('ts twoslash', '// @errors: 2304', 'let a = gone();', '//  ^? let a: number'),
    'underline.md': fence('ts', 'let b = gone;', "//      ~~~~ Type 'a' is not assignable to type 'b'."),
    'lib.ts': 'export const made = gone();',
    'untyped.md': fence('ts', 'import { made } from "./lib";', 'made; // type is number'),
    'unclear.md': fence('ts', 'let c = 1;', '//  ^? Yes, it is widened'),
    'throws.md': listing('> const a = gone()', '1', '> typeof a', "'number'"),
    'unprompted.md': listing('> function f() {', '    return 1;', '  }', 'undefined'),
    'continued.md': listing('> [1]', '|   .length', '1'),
    'commented.md': listing('> 1 + 1', '3 // the sum'),
  };
  const root = small(documents);
  const { stdout, status } = run(root, 'update');
  for (const [file, text] of Object.entries(documents)) expect(read(root, file), file).toBe(text);
  expect(status).toBe(1);
  expect(stdout).toContain('The input "function f() {" is not complete.');
  expect(stdout).not.toContain('"code-samples update"');

  run(root, 'update', '--accept-errors', 'throws.md', 'underline.md');
  expect(read(root, 'throws.md')).toContain('Uncaught ReferenceError: gone is not defined');
  expect(read(root, 'underline.md')).toContain("~~~~ Cannot find name 'gone'.");
});

test.each([
  [
    'the prompts of Node 24, with a blank line',
    listing('> function f() {', '|', '|   return 2;', '| }', 'undefined', '> f()', '«1|2»', '// Next:', '> 3', '3'),
  ],
  ['nested prompts', listing('> [{', '... a: [', '..... 1] }].length', '«0|1»')],
  ['output that starts like a prompt', listing("> console.log('| a |')", '| «b|a» |', 'undefined')],
  ['angle brackets in a fence', listing('> new Promise(() => {}).constructor.name + "<&"', "'«x|Promise<&»'")],
  ['a margin', listing("> console.log('a\\nb')", '«c|a\n> b\n> undefined»').replace(/^(?=[`«>](?! [bu]))/gm, '> ')],
  ['a stack that is left out', listing('> await Promise.reject(new Error("no"))', 'Uncaught Error: no')],
  [
    'an error that quotes properties in another order',
    fence(
      'ts',
      'let a = { x: 1, y: 2 };',
      '  a.zzz;',
      "//  ~~~ Property 'zzz' does not exist on type '{ y: number; x: number; }'.",
    ),
  ],
  ['a returned value', fence('js', 'console.log("a");', 'return 1;') + output('a«|\n1»')],
  ['a returned value after quoted strings', fence('js', 'console.log("a");', 'return "b";') + output("'a'", "'b'")],
  ['a returned value in an empty block', `${fence('js', 'return 0;')}\`\`\`output\n«|0\n»\`\`\`\n`],
])('update writes what is true, given %s', (_, marked) => {
  const version = (which: string) => marked.replace(/«([^]*?)\|([^]*?)»/g, which);
  const root = small({ 'a.md': version('$1') });
  expect(run(root, 'update').status).toBe(0);
  expect(read(root, 'a.md')).toBe(version('$2'));
});

test('a dry run shows a diff of what it would fix, and the problems that it would not', () => {
  const root = small({ 'a.md': fence('ts', 'let a = 1; // type is string'), 'b.md': fence('ts', 'gone();') });
  const { stdout, status } = run(root, 'update', '--dry-run');
  expect(stdout).toContain('+let a = 1; // type is number');
  expect(stdout).toContain("Cannot find name 'gone'");
  expect(stdout).not.toContain('type-mismatch');
  expect(status).toBe(1);
});

test('update writes as the document spells, and leaves alone a line that it spells otherwise', () => {
  const listing = (attributes: string, code: string) => `[source,${attributes}]\n----\n${code}\n----\n\n`;
  const inTable = (code: string) => `|===\na|\n${listing('ts', code)}|===\n`;
  const untouched = {
    'attribute.adoc': `:release: 1.2\n\n${listing('ts,subs=attributes+', "let size = '{release}'.length; // type is string")}`,
    'output.adoc': [
      ':release: 1.2\n\n',
      listing('js', "console.log('now 1.2');"),
      listing('output,subs=attributes+', 'was {release}'),
    ].join(''),
    'escape.adoc': inTable('let size = Number(1) \\|\\| 2; // type is string'),
    'include.md': fence('ts', '// [!include ./size.ts]'),
    'size.ts': 'let size_$1 = 1 + 2; // type is string\n',
  };
  const union = (type: string) => inTable(`let mixed = [1, 'a']; // type is ${type}`);
  const diff = (...comment: string[]) => fence('diff-ts', ' let a = 1;', '+let label: string = a;', ...comment);
  const root = small({ ...untouched, 'union.adoc': union('boolean'), 'diff.md': diff() });

  const { stdout } = run(root, 'update', '--accept-errors');
  expect(stdout.match(/Fix it by hand/g)).toHaveLength(4);
  for (const [file, text] of Object.entries(untouched)) expect(read(root, file)).toBe(text);
  expect(read(root, 'union.adoc')).toBe(union('(string \\| number)[]'));
  expect(read(root, 'diff.md')).toBe(diff("+//  ~~~~~ Type 'number' is not assignable to type 'string'."));
  expect(stdout).not.toMatch(/union\.adoc|diff\.md/);
});
