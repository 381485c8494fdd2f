import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { checker, samplesOf } from '../../support/check.js';
import { run, small } from '../../support/cli.js';
import { fence, writeFiles } from '../../support/project.js';

const VALUES = { run: { values: true } };
const CONFIG = { 'code-samples.config.json': JSON.stringify(VALUES) };
/** A tag at the end of a line says what its claim must come to. */
const TAG = / «(passed|failed|unchecked)»$/gm;

/** Checks documents whose lines are tagged, and gives the samples. */
async function expectTags(documents: Record<string, string>, options: object, others = {}) {
  const untagged = Object.entries(documents).map(([file, text]) => [file, text.replace(TAG, '')]);
  const samples = await samplesOf(small({ ...Object.fromEntries(untagged), ...others }), options);
  const label = (file: string, line: number, status: string) =>
    `${file}:${line} ${documents[file]!.split('\n')[line - 1]!.replace(TAG, '')} ${status}`;
  const expected = Object.entries(documents).flatMap(([file, text]) =>
    text
      .split('\n')
      .flatMap((line, index) => [...line.matchAll(TAG)].map(([, status]) => label(file, index + 1, status!))),
  );
  const found = samples.flatMap(({ file, values }) => values.map(({ line, status }) => label(file, line, status)));
  expect(found.sort()).toEqual(expected.sort());
  return samples;
}

const js = (...lines: string[]) => fence('js', ...lines);

test('what each kind of statement claims', async () => {
  const page = [
    js(
      'const list = [1], other = () => 1;',
      'list; // [1] «passed»',
      'list.push(2); // [1, 2] «unchecked»',
      'list; // [1] «failed»',
      'other.name; // "other" «passed»',
      'const [first] = list; // 1 «passed»',
      'list.reverse(); // list is [2, 1] «passed»',
      'first = 2; // throws TypeError «passed»',
      'Promise.resolve(1); // => 2 «failed»',
      'Promise.reject(new RangeError("too hot")); // throws RangeError: too hot «passed»',
      '(() => { throw new Error("too hot") })(); // throws "too cold" «failed»',
      'list.length; // => [one] «unchecked»',
      'String(2); // => 2 «failed»',
    ),
    js(
      'const greet = (name) => console.log(`Hello, ${name}`);',
      'greet("Ann"); // Output: Hello, Ann «passed»',
      'greet("Ann"); // Output: Hello, Bob «failed»',
      'console.log(JSON.stringify({ a: 1 })); // {"a":1} «passed»',
      'console.log("Total:", 3); // 4 «failed»',
      'console.log(1, "a"); // 1 "a" «passed»',
      'console.log("first"); // 1 «unchecked»',
      'for (const n of [1, 2]) {',
      '  console.log(n); // 1, 2 «passed»',
      '  const twice = n * 2; // 2 «unchecked»',
      '}',
      'console.log(7);',
      'console.log(8);',
      '// Output: «passed»',
      '// 7',
      '// 8',
      'if (!greet) greet(); // => 1 «unchecked»',
    ),
    js('Promise.resolve(3).then(console.log); // 3 «passed»', 'console.log(TypeError.name); // TypeError «passed»'),
    js('setInterval(() => {}, 10);', 'const n = 1; // 1 «passed»', 'const n = 2; // 2 «passed»'),
  ];
  await expectTags({ 'a.md': page.join('') }, VALUES);
});

test('what cannot be judged is unchecked, and fails nothing', async () => {
  const page = [
    js('1; // 1 «passed»', 'Math.random() < 2; // true «unchecked»'),
    js('new Date().getTime() > 0; // true «unchecked»'),
    js('require("crypto").randomUUID().length; // 1 «unchecked»'),
    js('new Date(0).getHours(); // 1 «unchecked»', 'process.platform; // "amiga" «unchecked»'),
    js('require("./year.cjs"); // 1999 «unchecked»'),
    js('const year = require("./year.cjs");', 'year; // 1999 «unchecked»'),
    js(
      'const a = [1], b = a;',
      'b.push(lost);',
      'a; // [1] «unchecked»',
      'lost(); // throws «unchecked»',
      '2; // 2 «passed»',
    ),
    js('import gone from "no-such-package";', 'gone(); // 1 «unchecked»', '1 + 1; // 2 «passed»'),
    js('class Pot extends Lost {}', 'new Pot().cups; // 1 «unchecked»', '1; // 1 «passed»'),
    js('require("fs").existsSync("year.cjs"); // true «unchecked»'),
    js('const list = [];', '// ...', '', 'list.length; // 3 «unchecked»'),
    js('require("inspector").open(0, "127.0.0.1");', '1; // 2 «unchecked»'),
    js('1; // 2 «unchecked»', 'require("child_process").execSync("echo");'),
    js('process.exit(2);', '1; // 1 «unchecked»'),
  ];
  const samples = await expectTags({ 'a.md': page.join('') }, VALUES, {
    'year.cjs': 'module.exports = new Date().getFullYear();',
  });
  expect(samples.flatMap(({ problems }) => problems)).toEqual([]);
  expect(samples.at(-2)!.values[0]!.reason).toBe('The sample tried to start a process.');
});

test('the clock and randomness spoil only the claims that depend on them', async () => {
  const page = [
    js(
      'const now = Date.now(), list = [];',
      'const later = now + 1;',
      'later > 0; // true «unchecked»',
      'list.push(Math.random() < 2);',
      'list; // [false] «unchecked»',
      '[1].length; // 2 «failed»',
      '[1].length; // 1 «passed»',
    ),
    js(
      'let side = 0;',
      'setTimeout(() => (side = Math.random() < 2));',
      'await new Promise((resolve) => setTimeout(resolve, 5));',
      'side; // 0 «unchecked»',
    ),
  ];
  await expectTags({ 'a.md': page.join('') }, VALUES);
});

test('a wrong value stands when the second run is stopped before it gives one', async () => {
  const page = js('while (new Date(0).getHours() !== 0) console.log("tea".repeat(999));', '1; // => 2 «failed»');
  await expectTags({ 'a.md': page }, { run: { values: true, output: 10_000 } });
});

test('a claim whose own statement throws is a warning, unless the sample lacks something', async () => {
  const page = js(
    'JSON.parse("{"); // => {} «unchecked»',
    'Promise.reject(new Error("cold")); // => 1 «unchecked»',
    'JSON.parse(text); // => {} «unchecked»',
    'JSON.parse("{"); // => [SyntaxError] «unchecked»',
  );
  const [sample] = await expectTags({ 'a.md': page }, VALUES);
  expect(sample!.problems).toMatchObject([
    { rule: 'run-failed', severity: 'warning', line: 2 },
    { rule: 'run-failed', severity: 'warning', line: 3, message: expect.stringContaining('it threw Error: cold') },
  ]);
});

test('promises, in each spelling', async () => {
  const page = js(
    'const two = async () => 2, cold = async () => { throw new RangeError("cold") };',
    ...['=> Promise.resolve(N)', '=> Promise { N }', '~> N', '=> Resolve: N', 'resolves to N'].flatMap((claim) => [
      `two(); // ${claim.replace('N', '2')} «passed»`,
      `two(); // ${claim.replace('N', '3')} «failed»`,
    ]),
    ...[
      'rejects with E',
      '=> Reject: E: cold',
      '=> Promise.reject(new E("cold"))',
      'Promise { <rejected> E: cold }',
    ].flatMap((claim) => [
      `cold(); // ${claim.replace(/\bE\b/, 'RangeError')} «passed»`,
      `cold(); // ${claim.replace(/\bE\b/, 'TypeError')} «failed»`,
    ]),
    'two(); // rejects «failed»',
    'Boolean(""); // rejects blank names',
    'console.log(two()); // Promise { 2 } «passed»',
    'console.log(two()); // Promise { 3 } «failed»',
  );
  await expectTags({ 'a.md': page }, VALUES);
});

test('`update` keeps the spelling of a promise, and an arrow on every line', () => {
  const page = (n: number) =>
    js(
      `Promise.resolve(2); // => Promise.resolve(${n})`,
      `Promise.resolve(2); // => Promise { ${n} }`,
      '({ a: 1, b: 2 });',
      '// => {',
      '// =>   a: 1,',
      `// =>   b: ${n}`,
      '// => }',
    );
  const root = small({ ...CONFIG, 'a.md': page(3) });
  expect(run(root, 'update').status).toBe(0);
  expect(fs.readFileSync(path.join(root, 'a.md'), 'utf8')).toBe(page(2));
});

test('assertions are claims', async () => {
  const page = [
    js(
      'const assert = require("node:assert");',
      'const list = [1];',
      'assert.deepStrictEqual(list, [2]); «failed»',
      'assert(list.length === 1); «passed»',
      'assert.equal(1, 2); // throws AssertionError «passed»',
      'assert.equal(1, 2); // This fails. «unchecked»',
      'function half(n) { assert(n > 0); }',
      'try { assert(false); } catch {}',
      'for (const n of [1, 2]) console.assert(n === 1); «failed»',
      'console.assert(list[0] === 1, "one"); «passed»',
      'Promise.resolve(1).then((n) => {',
      '  console.assert(n === 2); «failed»',
      '});',
    ),
    js('const assert = (value) => value;', 'assert(false);', '1; // 1 «passed»'),
    js('import { expect } from "vitest";', 'expect(1).toBe(1); «passed»'),
    fence(
      'ts @import.meta.vitest',
      'assert.strictEqual(1 + 1, 3); «failed»',
      'expect(0.1 + 0.2).toBe(0.3); «failed»',
      'expect([1]).toBe([1]); «failed»',
      'expect([1]).not.toBe([1]); «passed»',
      'expect({ a: new Set([1, 2]), b: undefined }).toEqual({ a: new Set([2, 1]) }); «passed»',
      'expect({ b: undefined }).toStrictEqual({}); «failed»',
      'expect({ a: "tea" }).toEqual({ a: "t..." }); «failed»',
      'await expect(Promise.resolve(1)).resolves.toBe(2); «failed»',
      'expect(1).toEqual(expect.any(Number)); «unchecked»',
      'expect([]).toHaveLength(1); «unchecked»',
    ),
  ];
  const { problems } = (await expectTags({ 'a.md': page.join('') }, VALUES)).at(-1)!;
  const messages = problems.map(({ message }) => message).join('\n');
  expect(messages).not.toMatch(/Cannot find name '(expect|assert)'/);
  expect(messages).toMatch(/^This assertion is false.\nClaimed: 0.3\nActual: {2}0.30000000000000004\n/m);
});

test('a false `console.assert` fails a sample that runs, unless the sample shows its message', async () => {
  const code = 'console.assert(1 > 2, "no %s", "tea");';
  const page = [
    fence('js run', '1;', code),
    fence('js run', `${code} // Assertion failed: no tea`),
    js(code) + fence('output', 'Assertion failed: no tea'),
  ];
  expect((await samplesOf(small({ 'a.md': page.join('') }))).map(({ problems }) => problems)).toMatchObject([
    [{ rule: 'run-failed', line: 3, message: expect.stringContaining('Assertion failed: no tea') }],
    [],
    [],
  ]);
});

test('the fence decides, then the document; type errors and `run` do not stand in the way', async () => {
  const samples = await expectTags(
    {
      'a.md': [
        js('1; // 2'),
        fence('ts values', 'const n: string = 1;', 'n; // 2 «failed»'),
        fence('ts values', 'await 1; // 1 «passed»'),
        fence('js run values', 'JSON.parse("{"); // throws «passed»', 'console.log(1); // 1 «passed»'),
        fence(
          'js run values',
          'require("child_process").execFileSync(process.execPath, ["-p", "1"]).length; // 2 «passed»',
        ),
      ].join(''),
      'b.md': `---\ncodeSamples: { values: true }\n---\n\n${js('1; // 1 «passed»')}${fence('js values=false', '1; // 2')}${js('f(); // boil')}`,
      'c.adoc': ':code-samples-values: true\n\n[source,js]\n----\n1; // 2 «failed»\n----\n',
    },
    {},
  );
  expect(
    samples.map(({ problems }) =>
      problems
        .map(({ rule }) => rule)
        .sort()
        .join(),
    ),
  ).toEqual(['unexpected-error,value-mismatch', '', '', '', '', 'value-mismatch']);
  expect(samples[0]!.problems.filter(({ fix }) => fix && !fix.acceptsError)).toEqual([]);
  await expectTags({ 'a.md': fence('js values', '1; // 2 «unchecked»') }, { run: false });
  await expectTags({ 'a.md': fence('js values', '1; // => 1 «unchecked»', 'if (') }, {});
});

test('with inference, what earlier blocks did counts', async () => {
  const ts = (...lines: string[]) => fence('ts', ...lines);
  await expectTags(
    {
      'a.md': [
        ts('const list = [1];', 'let total = 0;', 'function add(n: number) { total += n; }'),
        ts('list.push(2);', 'add(5);'),
        ts('list; // [1, 2] «passed»', 'total; // 5 «passed»', 'list.length; // 1 «failed»'),
        ts('total = 7;', 'total; // 7 «passed»'),
        ts('list.push(amount);'),
        ts('list.length; // 2 «unchecked»', 'total; // 7 «passed»'),
      ].join(''),
      'b.md': [
        ts('const list = [1];'),
        '## One\n',
        ts('list.push(2);'),
        '## Two\n',
        ts('list.push(3);', 'list; // [1, 3] «unchecked»'),
      ].join(''),
      'c.md': [
        ts('setUnit("l");'),
        ts('show(1); // "1 l" «passed»', 'show(1); // "2 l" «failed»', 'show(size); // "1 l" «unchecked»'),
      ].join(''),
      'd.md': ts(
        'const a = [1];',
        'a.push(2);',
        'const b = a.length; // 2 «passed»',
        'const b = a.concat(3); // [1, 2, 3] «passed»',
      ),
      'f.md': [
        ts('import path from "node:path";', 'Buffer.from(path.extname("a.b")).length; // 2 «passed»'),
        ts('const a = [1].concat(2);'),
        ts('// 2', 'a.length;', '// true', 'a.includes(1);'),
        ts('const b = a[0];', '// => 1 «passed»', '', 'const b = a[1];', '// => 1 «failed»'),
        js('const untyped = require("untyped");', 'untyped(); // 1 «passed»'),
      ].join(''),
      'e.md': [
        ts('const a = [1];'),
        fence('ts ignore', 'a.pop();'),
        ts('a; // [] «unchecked»'),
        ts('[1, ...].length; // 5 «unchecked»'),
      ].join(''),
    },
    { ...VALUES, infer: true },
    {
      'package.json': '{ "name": "units", "exports": "./units.ts" }',
      'node_modules/untyped/index.js': 'module.exports = () => 1;',
      'units.ts':
        'let unit = "ml";\nexport const setUnit = (to: string) => { unit = to; };\nexport const show = (n: number) => `${n} ${unit}`;',
    },
  );
});

test('a warm run equals a cold one, and follows the code that is run', async () => {
  const root = small({ 'n.cjs': 'exports.n = 1;', 'a.md': js('const { n } = require("./n.cjs");', 'n; // => 1') });
  const check = await checker(root, { ...VALUES, cacheDir: '.cache' });
  const [cold] = await check();
  expect(await check()).toEqual([{ ...cold, cached: true }]);
  writeFiles(root, { 'n.cjs': 'exports.n = 22;' });
  expect((await check())[0]!.values).toMatchObject([{ status: 'failed', claimed: '1', actual: '22' }]);
});

test('the command reports a wrong value, and `update` rewrites only that', () => {
  const page = (a: string, b: string, c: string[]) =>
    [
      '> ```js',
      `> [{ n: 1 }, { n: 2 }]; // Returns: [{n: 1}, {n: ${a}}] (both)`,
      `> "a".repeat(2); // =>${b}`,
      '> ({ a: 1, b: [2] });',
      '> // => {',
      ...c.map((line) => `> //     ${line}`),
      '> // }',
      '> Date.now(); // 1',
      '> ```',
      '',
    ].join('\r\n');
  const root = small({ 'a.md': page('3', '', ['a: 0,']) });
  const { stdout, status } = run(root, 'check', '--values', '--all');
  expect(status).toBe(1);
  expect(stdout).toMatch(/Claimed: \[\{n: 1\}, \{n: 3\}\]\n( *)Actual: {2}\[\{n: 1\}, \{n: 2\}\]\n\1 {22}\^\n/);
  expect(stdout).toContain('4 value claims: 3 wrong, 1 unchecked.\n    a.md:8: It follows a use of the clock.');
  expect(run(root, 'update', '--values').status).toBe(0);
  expect(fs.readFileSync(path.join(root, 'a.md'), 'utf8')).toBe(page('2', ' "aa"', ['a: 1,', 'b: [2],']));
});

test('a verified value is marked on the page, and adds no text', () => {
  const root = small({ ...CONFIG, 'a.md': js('1; // => 1 (one)', 'Math.random(); // => 2') });
  const [{ html, values }] = JSON.parse(run(root, 'check', '--reporter', 'json', '--html').stdout).samples;
  expect(values).toMatchObject([
    { line: 2, status: 'passed' },
    { line: 3, status: 'unchecked' },
  ]);
  expect([...html.matchAll(/cs-verified[^>]*>([^<]*)/g)].map(([, text]) => text)).toEqual(['1']);
  expect(html.replace(/<[^>]*>/g, '')).toContain('1; // => 1 (one)\nMath.random(); // => 2');
});

test('an `@example` is checked against its library, and updated inside its comment', () => {
  const source = (value: number) =>
    [
      '/**',
      ' * @example',
      ' * pair(2);',
      ' * // => [',
      ` * //   ${value},`,
      ' * //   2,',
      ' * // ]',
      ' */',
      'export const pair = (n: number) => [n, n];',
    ].join('\n');
  const root = small({
    'code-samples.config.json': JSON.stringify({ ...VALUES, typedoc: { entryPoints: ['index.ts'] } }),
    'package.json': '{ "name": "pairs", "exports": "./index.ts" }',
    'index.ts': source(1),
    'a.md': '',
  });
  expect(run(root, 'update').status).toBe(0);
  expect(fs.readFileSync(path.join(root, 'index.ts'), 'utf8')).toBe(source(2));
}, 60_000);

test('`init` counts the claims, and runs none', () => {
  const root = small({ 'a.md': js('1; // => 2', '2; // 2', 'f(); // boil') });
  const { stdout, status } = run(root, 'init', '--yes');
  expect([status, stdout]).toEqual([0, expect.stringContaining('Found 2 value claims')]);
  expect(fs.readFileSync(path.join(root, 'code-samples.config.json'), 'utf8')).not.toContain('values');
});

test('a verified value is found in the code that a diff or an embed shows', async () => {
  const root = small({
    'sum.ts': 'const first = 10;\n// #region sum\nfirst + 2; // => 12\n// #endregion\nfirst; // => 10\n',
    'a.md': fence('diff-ts', ' const a = 40;', '-a + 1; // => 41', '+a + 2; // => 42') + fence('ts file=./sum.ts#sum'),
  });
  const marked = (await samplesOf(root, VALUES)).map(({ code, values }) =>
    values.map(({ span }) => span && code.slice(span.start, span.start + span.length)),
  );
  expect(marked).toEqual([['42'], ['12', null]]);
});
