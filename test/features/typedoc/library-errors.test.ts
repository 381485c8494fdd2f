import { expect, test } from 'vitest';
import { failuresOf } from '../../../src/engine/report.js';
import { run, small } from '../../support/cli.js';
import { fence } from '../../support/project.js';
import { checkLibrary } from '../../support/typedoc.js';

const failuresIn = (result: Parameters<typeof failuresOf>[0]) =>
  failuresOf(result).map(({ file, line, rule }) => `${file}:${line} ${rule}`);
const library = { 'src/index.ts': "export * from './size';", 'src/size.ts': 'export const size = 1;' };
const template = {
  'src/templates/page.ts': "import { graphql } from 'gatsby';\nexport const query: number = graphql;",
};

test('an error in a file that no entry point imports leaves the reference whole', async () => {
  const result = await checkLibrary({ ...library, ...template });
  expect(failuresIn(result)).toEqual([]);
  expect(result.api[0].symbols.map(({ name }) => name)).toContain('size');
});

test('an error in a file that one imports, even for a type alone, is reported', async () => {
  const result = await checkLibrary({
    ...library,
    ...template,
    'src/size.ts': "export const size: import('./unit').Unit = 1;",
    'src/unit.ts': 'export type Unit = Missing;',
  });
  expect(failuresIn(result)).toEqual(['src/unit.ts:1 unexpected-error']);
});

test.each([
  ['"compilerOptions": { "lib": ["es5"], "types": ["gone"] }', '', true],
  ['"compilerOptions": { "lib": ["es5"], "types": ["gone"] }', fence('ts', '1;'), true],
  ['"compilerOptions": { "lib": ["es5"], "strikt": true }', fence('ts', '1;'), false],
  ['"extends": "gone/tsconfig.json"', fence('ts', '1;'), false],
])('a tsconfig with %s is blamed once, beside the document %j', async (setting, document, keepsReference) => {
  const result = await checkLibrary({ ...library, 'a.md': document, 'tsconfig.json': `{\n${setting}\n}` });
  expect(failuresIn(result)).toEqual([expect.stringMatching(/^tsconfig\.json:\d bad-document$/)]);
  if (keepsReference) expect(result.api[0].symbols).not.toEqual([]);
});

test('a project whose only samples are @example blocks is checked', () => {
  const root = small({
    'code-samples.config.json': '{ "typedoc": { "entryPoints": ["half.ts"] } }',
    'half.ts': '/**\n * @example\n * half(true);\n */\nexport const half = (n: number) => n / 2;',
  });
  const { status, stdout } = run(root, 'check');
  expect([status, stdout]).toEqual([1, expect.stringContaining('half.ts:3:9 error')]);
});
