import { expect, test } from 'vitest';
import { samplesOf } from '../../support/check.js';
import { COMPILERS } from '../../support/compiler-versions.js';
import { fence, project } from '../../support/project.js';

const FILES = {
  'package.json': '{ "name": "shelf", "exports": "./dist/index.js" }',
  'tsconfig.json': '{ "compilerOptions": { "lib": ["es5"], "outDir": "dist" }, "include": ["src"] }',
  'src/index.ts': `export { default as plain } from './plain';
    export { default as limits } from './limits';
    export * as text from './text';
    export interface Options { size: number; done(): void }
    export function create(options: Options) { return options; }
    create.empty = true;`,
  'src/plain.ts': 'export default function () {}',
  'src/limits.ts': 'export default { most: 1 };',
  'src/text.ts': 'export function upper() {}',
  'dist/index.d.ts': `export { default as plain } from './plain';
    export { default as limits } from './limits';
    export * as text from './text';
    export interface Options { size: number; done(): void }
    export declare function create(options: Options): Options;
    export declare namespace create { var empty: boolean; }`,
  'dist/plain.d.ts': 'export default function (): void;\n',
  'dist/limits.d.ts': 'declare const _default: { most: number };\nexport default _default;\n',
  'dist/text.d.ts': 'export declare function upper(): void;\n',
};

/** Each line of a sample, with the API page of each of its identifiers. */
const LINES: [string, ...(string | undefined)[]][] = [
  ['plain();', 'plain.html'],
  ['limits.most;', 'limits.html', 'limits.html#most'],
  ['text.upper();', 'text.html', 'text.upper.html'],
  ['create.empty;', 'create.html', 'create.html#empty'],
  ['const size = 1;', undefined],
  ['const { done } =', 'Options.html#done'],
  ['create({ size, done() {} });', 'create.html', 'Options.html#size', 'Options.html#done'],
  ['const local = { plain }.plain;', undefined, 'plain.html', undefined],
  ['local();', undefined],
];

test.each(COMPILERS)('identifiers link to the API, through its source or its built files: %s', async (typescript) => {
  const sample = (from: string) =>
    fence('ts', `import { plain, limits, text, create } from '${from}';`, ...LINES.map(([line]) => line));
  const root = project({ ...FILES, 'a.md': sample('./src') + sample('shelf') });
  const samples = await samplesOf(root, { typescript, typedoc: { entryPoints: ['src/index.ts'] } });
  const imported = ['plain.html', 'limits.html', 'text.html', 'create.html'];
  const pages = [...imported, ...LINES.flatMap(([, ...each]) => each)];
  expect(samples.map(({ quickInfo }) => quickInfo.map(({ url }) => url?.split('/').at(-1)))).toEqual([pages, pages]);
});
