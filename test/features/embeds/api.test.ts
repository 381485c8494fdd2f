import path from 'node:path';
import { expect, test } from 'vitest';
import { applyEdits } from '../../../src/base/edits.js';
import { loadConfig } from '../../../src/config/load.js';
import { ResultCache } from '../../../src/core/cache/cache.js';
import { textOf } from '../../../src/core/documents/lines.js';
import { readDocument } from '../../../src/core/documents/readers/read.js';
import { generate } from '../../../src/features/embeds/generate.js';
import { template } from '../../../src/features/embeds/regions/templates.js';
import { compileSources } from '../../../src/features/readme/compile.js';
import { project } from '../../support/project.js';

test('API sections fill the templates, regions of any format, and %TYPEDEF%', async () => {
  const root = project({
    'package.json': '{ "name": "motor", "license": "MIT" }',
    'tsconfig.json': '{ "compilerOptions": { "lib": ["es5"], "types": [], "skipLibCheck": true } }',
    'index.ts': [
      '/** Such as { speed: 1 } or `{}`. */',
      'export interface Options {\n/** In knots. */\nspeed: number }',
      '/** Runs. */',
      'export class Main { start(): void {} }',
      '/** Makes one. */',
      'export function create(options: Options): Main { return new Main(); }',
    ].join('\n'),
    'source.md': '%TYPEDEF Options%\n\n%TYPE Options%\n',
  });
  const config = await loadConfig(root, { typedoc: { entryPoints: ['index.ts'] } });
  const context = { config, cache: new ResultCache(root, false) };
  const problemsOf = async (name: string, text: string) =>
    (await generate(await readDocument({ path: path.join(root, name), text }, config), context)).shown.problems;

  const documents = {
    'mini.md': `${template('mini')}\n`,
    'full.md': `${template('full')}\n`,
    'api.mdx': '{/* code-samples:begin api symbol=Options show=SELF */}\n{/* code-samples:end api */}\n',
    'api.adoc': '// code-samples:begin api symbol=Options show=SELF\n// code-samples:end api\n',
  };
  for (const [name, text] of Object.entries(documents)) {
    const updated = applyEdits(
      text,
      (await problemsOf(name, text)).flatMap(({ fix }) => fix!.edits),
    );
    await expect(updated).toMatchFileSnapshot(`../../fixtures/regions/${name}.expected`);
    // A formatter may pad the tables.
    expect(await problemsOf(name, updated.replaceAll('| --- |', '| ------   |'))).toEqual([]);
  }
  expect(await problemsOf('a.md', template('mini').replace('=Main', '=Mian'))).toContainEqual(
    expect.objectContaining({ rule: 'broken-link', message: expect.stringContaining('Main') }),
  );

  const compiled = await compileSources({ source: path.join(root, 'source.md') }, context);
  expect(compiled.problems).toEqual([]);
  await expect(textOf(compiled.lines)).toMatchFileSnapshot('../../fixtures/regions/typedef.expected');
});
