import { describe, expect, test } from 'vitest';
import { checkLibrary, tsconfig } from '../../support/typedoc.js';

const summaryOf = ({ documents }: Awaited<ReturnType<typeof checkLibrary>>) =>
  documents
    .flatMap(({ samples }) => samples)
    .map(({ code, problems }) => [code, ...problems.map((each) => `${each.line}:${each.column}`)]);

describe('@example', { timeout: 60_000 }, () => {
  test('is found in each way that it is written', async () => {
    const source = [
      '/** Has no `@example one()` here. @example one(1) @returns Nothing. */',
      'export function one(): void {}',
      '/**',
      ' * @example `one(2)`',
      ' * @example With a title',
      ' *   one(3);',
      ' * @example ```ts',
      ' * one(4);',
      ' * ```',
      ' * @example one(',
      ' *   5);',
      ' */',
      'export const two = 2;',
      '  /**',
      '  @example',
      '  ```',
      '  if (two)',
      '    one(6);',
      '  ```',
      '  */',
      'export const three = 3;',
    ];
    expect(summaryOf(await checkLibrary({ 'src/index.ts': source.join('\n') }))).toEqual([
      ['one(1)', '1:48'],
      ['one(2)', '4:18'],
      ['one(3);', '6:10'],
      ['one(4);', '8:8'],
      ['one(\n5);', '11:6'],
      ['if (two)\n  one(6);', '18:9'],
    ]);
  });

  test('is found on signatures, and on members of a base that is not exported', async () => {
    const source = `
      class Base {
        /** @example new Box().shut() */
        shut(): void {}
      }
      export class Box extends Base {
        /** @example new Box() */
        constructor() { super(); }
      }
      export type Call = {
        /** @example let call: Call */
        (): void;
      };`;
    const codes = [['new Box().shut()'], ['new Box()'], ['let call: Call']];
    expect(summaryOf(await checkLibrary({ 'src/index.ts': source }))).toEqual(codes);
  });

  test('is found on like-named fields of different types, and before a stray fence', async () => {
    const source = [
      'export type A = string & {\n/** @example 1 */ size: number };',
      'export type B = string & {\n/** @example 2 */ size: number };',
      '/**\n * @example\n * 3\n * ```\n */',
      'export const c = 0;',
    ];
    expect(summaryOf(await checkLibrary({ 'src/index.ts': source.join('\n') }))).toEqual([['1'], ['2'], ['3']]);
  });

  test('has the names of the project that it was written for', async () => {
    const files = {
      'src/index.ts': "export * as text from './text.js';",
      'src/text.ts': '/** @example text.pad() */\nexport function pad(): void {}',
    };
    const projects = ['index', 'text'].map((id) => ({ id, entryPoints: [`src/${id}.ts`] }));
    expect(summaryOf(await checkLibrary(files, projects))).toEqual([['text.pad()']]);
  });

  test('is read from the source, though another package re-exports the built file', async () => {
    const comment = '/** @example new Atom() */\n';
    const { documents, api } = await checkLibrary(
      {
        'src/index.ts': '',
        'packages/a/package.json': '{ "name": "a" }',
        'packages/a/tsconfig.json': tsconfig,
        'packages/a/src/index.ts': `${comment}export class Atom {}`,
        'packages/a/dist/index.d.ts': `${comment}export declare class Atom {}`,
        'packages/b/package.json': '{ "name": "b" }',
        'packages/b/tsconfig.json': tsconfig,
        'packages/b/src/index.ts': "export { Atom } from '../../a/dist/index.js';",
      },
      {
        entryPoints: ['packages/a', 'packages/b'],
        options: { entryPointStrategy: 'packages', packageOptions: { entryPoints: ['src/index.ts'] } },
      },
    );
    expect(documents.flatMap(({ samples }) => samples.map(({ file }) => file))).toEqual(['packages/a/src/index.ts']);
    expect(api[0].symbols.find(({ id }) => id === 'default:Class:a.Atom')!.source!.file).toBe(
      'packages/a/src/index.ts',
    );
  });
});
