import { expect, test } from 'vitest';
import { plain } from '../../../src/features/typedoc/sections.js';
import { checkLibrary } from '../../support/typedoc.js';

test('a declaration is shown as the code that it is', { timeout: 60_000 }, async () => {
  const declarations = [
    'type A = (...all: number[]) => void',
    'type B = <const T extends string>(one: T, two?: T) => T',
    'type C = new (size: number) => Date',
    'type D = { "content-type"?: string; open(): void; open(path: string): void }[]',
    'type E = { (): void; [key: string]: number }[]',
    'type F = (() => void) | {}',
    'const G: { size: number }',
  ];
  const source = declarations.map((each) => `export declare ${each};`).join('\n');
  const { api } = await checkLibrary({ 'src/index.ts': `${source}\nexport interface H { 'x-id': A }` });
  const codeOf = (name: string) => plain(api[0].symbols.find((each) => each.qualifiedName === name)!.code);
  expect([...'ABCDEFG'].map(codeOf)).toEqual(declarations);
  expect(codeOf('H.x-id')).toBe('"x-id": A');
});
