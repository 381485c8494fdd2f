import { describe, expect, test } from 'vitest';
import { samplesOf } from '../../support/check.js';
import { COMPILERS } from '../../support/compiler-versions.js';
import { linkFolders } from '../../support/link-folders.js';
import { fence, project } from '../../support/project.js';

const tsconfig = (options = {}) => JSON.stringify({ compilerOptions: { strict: true, lib: ['es5'], ...options } });

describe.each(COMPILERS)('%s', (typescript) => {
  async function codesOf(files: Record<string, string>, links: Record<string, string> = {}) {
    const root = project({ 'tsconfig.json': tsconfig(), ...files });
    linkFolders(root, links);
    const samples = await samplesOf(root, { typescript });
    expect(samples.flatMap(({ problems }) => problems).filter(({ rule }) => rule !== 'unexpected-error')).toEqual([]);
    return samples.map(({ diagnostics }) => diagnostics.map(({ code }) => code));
  }

  test('each sample sees its own copy of a package that is installed twice', async () => {
    const member = (name: string, type: string) => ({
      [`${name}/doc.md`]: fence('ts', "import { v } from 'twice';", 'const n: number = v;'),
      [`${name}/node_modules/twice/package.json`]: '{ "name": "twice", "version": "1.0.0" }',
      [`${name}/node_modules/twice/index.d.ts`]: "export { v } from 'peer';",
      [`${name}/node_modules/peer/index.d.ts`]: `export const v: ${type};`,
    });
    expect(await codesOf({ ...member('a', 'number'), ...member('b', 'string') })).toEqual([[], [2322]]);
  });

  test.each([
    ['a workspace package', 'packages/b', { 'node_modules/b': 'packages/b' }],
    ['an installed package', 'node_modules/b', {}],
  ])('a file is one file, imported directly and through %s', async (_, folder, links) => {
    const uses = (from: string, argument: string) =>
      fence('ts', `import { Key } from '${from}';`, "import { open } from 'b';", `open(${argument});`);
    const files = {
      'packages/a/package.json': '{ "name": "a", "exports": "./src/index.ts" }',
      'packages/a/src/index.ts': 'export class Key { private teeth = 1 }',
      'packages/a/doc.md': uses('./src', 'new Key()') + uses('a', 'new Key()') + uses('a', '{}'),
      [`${folder}/index.d.ts`]: "import { Key } from 'a';\nexport function open(key: Key): void;",
    };
    expect(await codesOf(files, { 'node_modules/a': 'packages/a', ...links })).toEqual([
      [],
      [],
      [expect.toBeOneOf([2345, 2741])],
    ]);
  });

  test('a file is one file, imported directly and by a global type', async () => {
    const files = {
      'tsconfig.json': tsconfig({ typeRoots: ['types'], types: ['keys'] }),
      'key.ts': 'export class Key { private teeth = 1 }',
      'types/keys/index.d.ts': "declare function open(key: import('../../key').Key): void;",
      'doc.md': fence('ts', "import { Key } from './key';", 'open(new Key());'),
    };
    expect(await codesOf(files)).toEqual([[]]);
  });

  test('a folder named __samples__ is a real one', async () => {
    const doc = fence('ts', "import { a } from './__samples__/a';", 'const n: string = a;');
    expect(await codesOf({ '__samples__/a.ts': 'export const a = 1;', 'doc.md': doc })).toEqual([[2322]]);
  });

  test('a twoslash sample is a module, with neighbours or without, whatever the tsconfig says', async () => {
    const files = { 'tsconfig.json': tsconfig({ moduleDetection: 'auto' }) };
    const doc = fence('ts twoslash', 'const NaN = 1;');
    expect(await codesOf({ ...files, 'doc.md': doc })).toEqual([[]]);
    expect(await codesOf({ ...files, 'doc.md': doc + fence('ts twoslash', '1;') })).toEqual([[], []]);
  });
});
