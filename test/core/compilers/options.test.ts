import { describe, expect, test } from 'vitest';
import { samplesOf } from '../../support/check.js';
import { COMPILERS } from '../../support/compiler-versions.js';
import { fence, project } from '../../support/project.js';

describe.each(COMPILERS)('%s', (typescript) => {
  const check = (...samples: string[]) => samplesOf(project({ 'a.md': samples.join('\n') }), { typescript });

  test('unused and unreachable code is an error where an option says so', async () => {
    const samples = await check(
      fence('ts twoslash', '// @noUnusedLocals', 'export const f = () => { const d = 1; };'),
      fence('ts twoslash', '// @allowUnreachableCode: false', 'export const f = () => { return; f(); };'),
      fence('ts twoslash', '// @noImplicitReturns', 'export const f = (a: 0 | 1) => { if (a) return 1; };'),
      fence('ts twoslash', 'export const f = () => { const d = 1; return; f(); };'),
    );
    expect(samples.map(({ diagnostics }) => diagnostics.map(({ code }) => code))).toEqual([[6133], [7027], [7030], []]);
  });

  test('a link in a doc comment keeps its name apart from its label', async () => {
    const [sample] = await check(fence('ts', 'const other = 1;', '/** {@link other the rest} */', 'const one = 1;'));
    expect(sample!.quickInfo.at(-1)!.docs).toMatch(/^\{@link (other )?the rest\}$/);
  });

  test('emitted code names its source as the author does', async () => {
    const shown = (flag: string, file: string, info = 'ts') =>
      fence(
        `${info} twoslash`,
        `// @${flag}`,
        '// @noErrors',
        '// @showEmit',
        `// @showEmittedFile: ${file}`,
        info === 'ts' ? 'export const a = 1;' : '<a />;',
      );
    const [map, types, inline, dev] = await check(
      shown('sourceMap', 'index.js.map'),
      shown('declarationMap\n// @declaration', 'index.d.ts.map'),
      shown('inlineSourceMap', 'index.js'),
      shown('jsx: react-jsxdev', 'index.js', 'tsx'),
    );
    const maps = [map!.code, types!.code, atob(inline!.code.split('base64,')[1]!)];
    expect(maps.map((text) => JSON.parse(text).sources)).toEqual([['index.ts'], ['index.ts'], ['index.ts']]);
    expect(dev!.code).toContain('_jsxFileName = "index.tsx"');
  });
});

test('without a tsconfig, TypeScript 5 imports CommonJS as later versions do', async () => {
  const lines = [
    '// @module: commonjs',
    '// @filename: a.ts',
    'export = 1;',
    '// @filename: index.ts',
    "import a from './a';",
  ];
  const root = project({ 'a.md': fence('ts twoslash', ...lines) });
  const [sample] = await samplesOf(root, { typescript: `${process.cwd()}/node_modules/typescript-5` });
  expect(sample).toMatchObject({ status: 'passed', typescriptVersion: expect.stringMatching(/^5/) });
});
