import path from 'node:path';
import ts from 'typescript';
import { expect, onTestFinished, test } from 'vitest';
import { Server } from '../../../src/core/compilers/backends/native/server.js';
import { TypesApi } from '../../../src/core/compilers/backends/native/types-api.js';
import { locateCompiler } from '../../../src/core/compilers/locate.js';
import { NATIVE } from '../../support/compiler-versions.js';
import { project } from '../../support/project.js';

// In a check, our own compiler answers when the API fails, which would hide a broken API from every other test.
test.each(NATIVE)('the API of %s prints types, in one project after another', async (directory) => {
  const tsconfig = '{ "compilerOptions": { "lib": ["es5"] } }';
  const root = project({
    'a/tsconfig.json': tsconfig,
    'a/index.ts': '/* é😀 */ [1].map(String);',
    'b/tsconfig.json': tsconfig,
    'b/index.ts': '/* é😀 */ [1].map(Number);',
  });
  const compiler = locateCompiler(root, directory);
  const server = new Server(compiler);
  onTestFinished(() => server.close());
  const api = new TypesApi(compiler, server);
  const typeIn = (name: string) =>
    api.print(
      path.join(root, name, 'tsconfig.json'),
      path.join(root, name, 'index.ts'),
      10,
      25,
      ts.TypeFormatFlags.None,
    );
  expect([await typeIn('a'), await typeIn('b'), await typeIn('a')]).toEqual(['string[]', 'number[]', 'string[]']);
});
