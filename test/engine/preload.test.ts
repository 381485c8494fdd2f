import { expect, test } from 'vitest';
import { samplesOf } from '../support/check.js';
import { COMPILERS } from '../support/compiler-versions.js';
import { fence, project } from '../support/project.js';

const tsconfig = (lib: string) => JSON.stringify({ compilerOptions: { lib: [lib], types: [] } });

test.each(COMPILERS)('libraries that are parsed ahead for one folder reach no other: %s', async (typescript) => {
  const pages = Array.from({ length: 10 }, (_, index) => [
    `${index < 5 ? 'modern' : 'old'}/${index}.md`,
    fence('ts', `export const found = [${index}].includes(1);`),
  ]);
  const root = project({
    ...Object.fromEntries(pages),
    'modern/tsconfig.json': tsconfig('es2016'),
    'old/tsconfig.json': tsconfig('es5'),
  });
  const samples = await samplesOf(root, { typescript });
  expect(samples.map(({ status }) => status)).toEqual([...Array(5).fill('passed'), ...Array(5).fill('failed')]);
});
