import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { samplesOf } from '../../support/check.js';
import { errorsAt, openLink } from '../../support/playground-model.js';
import { fence, project } from '../../support/project.js';

const SMALL = { lib: ['es2022'] };

async function samplesIn(compilerOptions: object | undefined, blocks: string[], compiler = 'typescript') {
  const root = project({
    'package.json': '{ "type": "module" }',
    ...(compilerOptions && { 'tsconfig.json': JSON.stringify({ compilerOptions }) }),
    'a.md': blocks.join('\n'),
  });
  fs.symlinkSync(path.resolve('node_modules'), path.join(root, 'node_modules'), 'junction');
  return samplesOf(root, { run: false, typescript: path.resolve('node_modules', compiler) });
}

/** Each passes here, and trips over one of the Playground's own defaults or its way of reading options. */
const GROUPS: [string, object | undefined, string[], string?][] = [
  [
    'strict options',
    { ...SMALL, strict: true, target: 'es2022' },
    [
      fence('ts', 'const same = <T>(value: T) => value;', 'const n = <number>same([1].at(0));'),
      fence('ts', 'function pick(on: boolean) { if (on) return 1; }'),
      fence('ts', 'function stop() { return; stop(); }', 'unused: for (;;) break;'),
      fence('ts', 'export const Hidden = class { private secret = 1; };'),
      fence('ts', 'class Named { static name = "n"; }'),
      fence('ts', '#!/usr/bin/env node', '[1].at(0);'),
      fence('ts twoslash', '// @lib: es5, es2015.core', '[1].find(Boolean);'),
      fence('ts twoslash', '// @lib: es2022,dom', 'const name = 1;'),
      fence('ts twoslash', '// @noErrors', 'missing;'),
      fence('ts twoslash', '// @filename: globals.d.ts', 'declare const version: string;'),
      fence(
        'ts twoslash',
        '// @filename: a.ts',
        'export const n = 1;',
        '// @filename: b.ts',
        "import { n } from './a';",
      ),
      fence('js twoslash', 'let n = 1;', 'n = "one";'),
      fence('js twoslash', '// @checkJs', '/** @type {null extends string ? 1 : 2} */', 'const n = 2;'),
      fence('js run', 'if (!Math) undeclared.name;'),
      fence(
        'tsx twoslash',
        '// @jsx: react',
        '// @jsxFactory: h',
        '// @strict: false',
        'declare const h: any;',
        '<b />;',
      ),
    ],
  ],
  [
    'loose options',
    { ...SMALL, strict: false },
    [
      fence('ts', 'function echo(value) { return this ?? value; }', 'const text: string = null;'),
      fence('ts', 'class Box { size: number; }', 'const take: (value: unknown) => void = (value: string) => {};'),
    ],
  ],
  [
    "Node's modules and types",
    { ...SMALL, module: 'nodenext', verbatimModuleSyntax: true, types: ['node'] },
    [fence('ts', 'export const url = await import.meta.url;'), fence('ts', 'process.exitCode = 1;')],
  ],
  [
    'no tsconfig',
    undefined,
    [
      fence('ts', 'const home = process.env.HOME;'),
      fence('ts', 'interface Window { port: number }', 'window.port = Number(process.env.PORT);'),
      fence('js twoslash', '// @checkJs', 'Buffer.from("a")'),
    ],
  ],
  ["React's automatic runtime", { ...SMALL, jsx: 'react-jsx' }, [fence('tsx', 'export const bold = <b>1</b>;')]],
  [
    "TypeScript 5's defaults",
    { ...SMALL, types: [] },
    [fence('ts', 'function echo(value) { var package = value; }')],
    'typescript-5',
  ],
];

describe('in the Playground', { timeout: 60_000 }, () => {
  test.each(GROUPS)('samples that pass with %s show no error', async (_, options, blocks, compiler) => {
    const samples = await samplesIn(options, blocks, compiler);
    expect(
      samples.map(({ code, status, playgroundUrl }) => ({ code, status, errors: errorsAt(playgroundUrl!) })),
    ).toEqual(blocks.map((_, index) => ({ code: samples[index]?.code, status: 'passed', errors: [] })));
  });

  test('samples that fail here show the same errors', async () => {
    const samples = await samplesIn({ ...SMALL, noImplicitReturns: true, allowUnreachableCode: false }, [
      fence('ts', 'document;'),
      fence('ts', 'process.exitCode;'),
      fence('ts', 'function pick(on) { if (on) return 1; }'),
      fence('ts', 'function stop() { return; stop(); }'),
      fence('ts twoslash', '// @filename: a.ts', 'const n = 1;', '// @filename: b.ts', 'n;'),
    ]);
    const codes = samples.map(({ playgroundUrl }) => errorsAt(playgroundUrl!).map((error) => parseInt(error)));
    expect(codes.map((each) => each.sort())).toEqual([[2584], [2591], [7006, 7030], [7027], [2304]]);
  });

  test('the code is as written, with the options that a URL cannot hold below it', async () => {
    const [{ playgroundUrl }] = await samplesIn({ lib: ['es2022', 'dom'], paths: { a: ['./a'] } }, [fence('ts', '1;')]);
    expect(openLink(playgroundUrl!).code).toBe('1;\n\n// @lib: es2022,dom\n');
    expect(playgroundUrl).toMatch(/^https:\/\/www\.typescriptlang\.org\/play\?/);
    expect(playgroundUrl).not.toMatch(/[?&](lib|paths)=/);
  });
});
