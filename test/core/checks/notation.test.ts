import fc from 'fast-check';
import lzString from 'lz-string';
import { expect, test } from 'vitest';
import { samplesOf } from '../../support/check.js';
import { fence, project, writeFiles } from '../../support/project.js';
import { resultChecker } from '../../support/result-checker.js';

test.each(['typescript', 'node_modules/typescript-5', 'node_modules/typescript-native', 'node_modules/typescript-7.1'])(
  'notation and facts with %s',
  async (name) => {
    const root = project({
      'lib.ts': '/** Doubles. */\nexport const twice = (n: number) => n * 2;',
      'a.md': [
        fence('twoslash include base', "import { twice } from './lib';", '// - head', 'broken;'),
        fence(
          'ts twoslash',
          '// @target: es2020',
          '// @include: base-head',
          '// ---cut---',
          'const n = twice(1);',
          '//    ^?',
          '// @log: 2',
          'n.toFixed;',
          '//   ^|',
          '// ^^^ here',
        ),
        fence('ts twoslash', '// @showEmit', 'declare const a: 1;', '// ---cut---', 'export let b: 1 = a;'),
        fence(
          'ts twoslash',
          '// @filename: node_modules/m/index.d.ts',
          'export const m: 1;',
          '// @filename: d.json',
          '{ "d": 1 }',
          '// @filename: index.ts',
          "import { m } from 'm';",
          "import d from './d.json';",
          '// ---cut---',
          'm + d.d;',
        ),
        fence('ts', '[1].map(String); // type is string[]'),
      ].join('\n'),
    });
    const samples = await samplesOf(root, { typescript: name.includes('/') ? `${process.cwd()}/${name}` : name });
    const [first, emit, files] = samples;
    expect(samples.flatMap((sample) => sample.problems)).toEqual([]);
    expect(first.typescriptVersion[0]).toBe(
      { typescript: '6', 'typescript-5': '5', 'typescript-native': '7', 'typescript-7.1': '7' }[
        name.split('/').at(-1)!
      ],
    );
    expect(first.code).toBe('const n = twice(1);\nn.toFixed;');
    expect(first.quickInfo).toContainEqual(
      expect.objectContaining({ kind: 'query', text: 'const n: number', start: 6 }),
    );
    expect(first.quickInfo.find((info) => info.target === 'twice')).toMatchObject({ docs: 'Doubles.', start: 10 });
    expect(first.completions).toMatchObject([{ prefix: 'toF', entries: [{ name: 'toFixed', kind: 'method' }] }]);
    expect(first.highlights).toEqual([{ start: 23, length: 3, text: 'here' }]);
    expect(first.tags).toEqual([{ name: 'log', text: '2', afterLine: 1 }]);
    expect(emit.code).toBe('export let b = a;\n');
    expect(files.code).toBe('m + d.d;');

    const url = new URL(first.playgroundUrl!);
    expect(lzString.decompressFromEncodedURIComponent(url.hash.slice('#code/'.length))).toBe(first.fullCode);
    expect(first.fullCode).toContain("import { twice } from './lib';");
    expect([url.searchParams.get('target'), url.searchParams.get('strict')]).toEqual(['7', 'true']);
  },
);

test('ids survive edits elsewhere, and a broken tsconfig costs only its own folder', async () => {
  const root = project({
    'a.md': fence('ts', '1;'),
    'b/b.md': fence('ts', '2;'),
    'b/tsconfig.json': '{\n"compilerOptions": { "strikt": 1 } }',
  });
  const check = await resultChecker(root);
  const [before, broken] = (await check()).documents;
  expect(before.problems).toEqual([]);
  expect(broken.problems).toMatchObject([{ rule: 'bad-document', file: 'b/tsconfig.json', line: 2 }]);
  writeFiles(root, { 'a.md': `Words.\n\n${fence('ts', '0;')}\n${fence('ts', '1;')}` });
  const [after] = (await check()).documents;
  expect(after.samples[1]).toMatchObject({ id: before.samples[0].id, line: 8, status: 'passed' });
});

test('random notation never crashes, and every position is inside its text', async () => {
  const pieces = [
    'let a = 1;',
    'a.b(',
    '`',
    '',
    '//  ^?',
    '//^|',
    '// ^^^^^^^^^^^^^^',
    '//  ^? a (equivalent to 1)',
    '// ~~ x',
    '// Error: e',
    'a; // type is {',
    '// ---cut---',
    '// ---cut-start---',
    '// ---cut-end---',
    '// ---cut-after---',
    '// @filename: b.ts',
    '// @filename: c.json',
    '// @filename: index.ts',
    '// @errors: 1 x',
    '// @showEmit',
    '// @log: l',
    '// @include: x',
    '// @strict: maybe',
  ];
  const directives = [
    '',
    'reset',
    'prepend-to-following',
    'prepend-subset-to-following:2-9',
    'prepend-as-file:b.ts',
    'tsconfig:',
    ':',
    'next-is-tsx',
  ];
  const block = fc.tuple(
    fc.constantFrom(...directives),
    fc.constantFrom('ts', 'ts twoslash'),
    fc.array(fc.constantFrom(...pieces), { maxLength: 7 }),
  );
  const text = fc
    .sample(block, { seed: 3, numRuns: 80 })
    .map(
      ([directive, info, lines]) =>
        `# h\n<!-- verifier:${directive} -->\n${fence(info, ...lines)}${fence('ts', ...lines)}`,
    )
    .join('\n');
  const samples = await samplesOf(project({ 'a.md': text }), { compilerOptions: { lib: ['es5'] } });
  expect(samples).toHaveLength(160);
  const lines = text.split('\n');
  for (const { problems, code, quickInfo, diagnostics, highlights } of samples) {
    for (const { rule, line, column } of problems) {
      expect(rule).not.toBe('compiler-crash');
      expect(column).toBeLessThanOrEqual(lines[line - 1].length + 1);
    }
    for (const { start, length } of [...quickInfo, ...diagnostics, ...highlights])
      expect(start + length).toBeLessThanOrEqual(code.length);
  }
});
