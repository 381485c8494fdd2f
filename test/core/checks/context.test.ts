import fs from 'node:fs';
import { expect, test } from 'vitest';
import { applyEdits } from '../../../src/base/edits.js';
import { failuresOf } from '../../../src/engine/report.js';
import { samplesOf } from '../../support/check.js';
import { fence, project } from '../../support/project.js';

const options = { compilerOptions: { lib: ['es5'] } };
const after = (directive: string, ...lines: string[]) => `<!-- ${directive} -->\n${fence('ts', ...lines)}`;

test('directives give samples their context, until a reset', async () => {
  const steps: [string, string][] = [
    [after('#both', 'const a = 1;', 'const b = 2;'), 'passed'],
    [after('verifier:prepend-subset-of-id-to-following:both:1-1', 'const b = a;'), 'passed'],
    [after('verifier:skip', 'nonsense here'), 'skipped'],
    [`#### Too deep to reset\n\n${fence('ts', 'a;')}`, 'passed'],
    [`### Resets\n\n${fence('ts', 'a;')}`, 'failed'],
    [after('verifier:prepend-as-file:d.ts', 'export const d = 1;'), 'passed'],
    [fence('ts', "import { d } from './d';", 'd; // type is 1'), 'passed'],
    [after('verifier:tsconfig:strictNullChecks=false', 'let n: number = null;'), 'passed'],
    [after('verifier:reset', 'let n: number = null;'), 'failed'],
    [after('evaldown persist:true', 'const e = 1;'), 'passed'],
    [fence('ts', 'e;'), 'passed'],
    [after('verifier:done-with-file', 'nope;'), 'skipped'],
  ];
  const samples = await samplesOf(project({ 'a.md': steps.map(([text]) => text).join('\n') }), options);
  expect(samples.map((sample) => sample.status)).toEqual(steps.map(([, status]) => status));
});

test('a problem in prepended code fails its followers, and is reported once, where it is written', async () => {
  const text = [after('verifier:prepend-to-following', 'nope;'), fence('ts', '1;'), fence('ts', '2;')].join('\n');
  const samples = await samplesOf(project({ 'a.md': text }), options);
  expect(samples.map((sample) => sample.status)).toEqual(['failed', 'failed', 'failed']);
  const result: any = { problems: [], documents: [{ problems: [], samples }] };
  expect(failuresOf(result)).toMatchObject([{ line: 3, column: 1 }]);
});

test('a REPL listing is run after its context, unless running is off', async () => {
  const listing = (answer: string) =>
    `++++\n<pre data-type="programlisting">&gt; <strong>n + 1</strong>\n${answer}</pre>\n++++\n`;
  const root = project({
    'a.adoc': `// verifier:prepend-to-following\n[source,ts]\n----\nconst n: number = 1;\n----\n\n${listing('2')}\n${listing('3')}`,
  });
  expect((await samplesOf(root, options)).map((sample) => sample.problems[0]?.rule)).toEqual([
    undefined,
    undefined,
    'output-mismatch',
  ]);
  const edits = (await samplesOf(root, options)).at(-1)!.problems[0].fix!.edits;
  const text = fs.readFileSync(`${root}/a.adoc`, 'utf8');
  expect(applyEdits(text, edits)).toBe(text.replace('3</pre>', '2</pre>'));
  expect((await samplesOf(root, { ...options, run: false })).at(-1)).toMatchObject({ run: 'off', problems: [] });
});

test("include-node-module adds to the project's types", async () => {
  const root = project({
    'node_modules/@types/one/index.d.ts': 'declare const one: 1;',
    'node_modules/@types/two/index.d.ts': 'declare const two: 2;',
    'a.md': fence('ts', 'one + two;') + after('verifier:include-node-module:@types/two', 'one + two;'),
  });
  const samples = await samplesOf(root, { compilerOptions: { lib: ['es5'], types: ['one'] } });
  expect(samples.map((sample) => sample.status)).toEqual(['failed', 'passed']);
});

test('among marked fences, a hidden one is checked and a passage that was commented out is not', async () => {
  const hidden = (prose: string, code: string) => `<!--\n${prose}\n${fence('ts twoslash', code)}-->\n\n`;
  const root = project({
    'a.md': hidden('Not ready yet.\n', '1;') + hidden('verifier:reset', '2;'),
    'b.adoc': `////\nNot ready yet.\n\n${fence('ts twoslash', '3;')}////\n`,
  });
  const codeOf = async (select: 'all' | 'marked') =>
    (await samplesOf(root, { select })).map(({ code, hidden }) => hidden && code);
  expect(await codeOf('marked')).toEqual(['2;']);
  expect(await codeOf('all')).toEqual(['1;', '2;', '3;']);
});

test('a word of the meta that is set to false is off', async () => {
  const text = [fence('ts skip=false', '1;'), fence('js run={false}', 'throw 1;'), fence('js twoslash=false', '1;')];
  expect(await samplesOf(project({ 'a.md': text.join('\n') }), options)).toMatchObject([{ status: 'passed' }]);
});

test('prepend-to-following passes over a block that is no code', async () => {
  const text = [
    '<!-- verifier:prepend-to-following -->',
    fence('sh', 'npm test'),
    fence('ts', 'const a = 1;'),
    fence('ts', 'a;'),
  ];
  const samples = await samplesOf(project({ 'a.md': text.join('\n') }), options);
  expect(samples.map(({ fullCode }) => fullCode)).toEqual(['const a = 1;', 'const a = 1;\na;']);
});

test('a replacement may compress part of a line, and explain what it hides', async () => {
  const replacement = (result: string) => [
    '// HIDE what readers know',
    'declare const a: 1;',
    '// END',
    `function f(): 1 { /* COMPRESS */ return ${result}; /* END */ }`,
  ];
  const shown = 'function f(): 1 { /* ... */ }';
  const root = project({
    'a.md': after('#right', shown) + after('#wrong', shown),
    'parts/right.ts': replacement('a').join('\n'),
    'parts/wrong.ts': replacement('2').join('\n'),
  });
  expect(await samplesOf(root, { ...options, replacements: 'parts' })).toMatchObject([
    { code: shown, fullCode: replacement('a').join('\n'), problems: [] },
    { code: shown, problems: [{ rule: 'unexpected-error', file: 'parts/wrong.ts', line: 4, column: 34 }] },
  ]);
});
