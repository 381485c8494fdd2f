import { ESLint } from 'eslint';
import { expect, test } from 'vitest';

const eslint = new ESLint();

/** What the project's own lint settings say of the architecture, if a file held only this code. */
async function lint(filePath: string, code: string) {
  const [result] = await eslint.lintText(code, { filePath });
  expect(result!.fatalErrorCount).toBe(0);
  const messages = result!.messages.filter(({ ruleId }) => ruleId?.startsWith('architecture/'));
  return messages.map(({ message }) => message).join('\n');
}

test.each([
  "import { createEngine } from '../engine/engine.js';",
  "import type { Engine } from '../engine/types.js';",
  "import '../engine/engine.js';",
  "export * from '../engine/engine.js';",
  "export type { Engine } from '../engine/types.js';",
  "export const load = () => import('../engine/engine.js');",
  "export type Engine = import('../engine/types.js').Engine;",
])('an import from a higher layer is refused: %s', async (code) => {
  expect(await lint('src/config/load.ts', code)).toContain('src/config may not import src/engine.');
});

test.each([
  ['a later stage', 'src/core/cache/cache.ts', '../checks/judge.js', 'src/core/cache may not import src/core/checks'],
  ['another feature', 'src/features/values/check.ts', '../infer/infer.js', 'may not import the insides of'],
  ['another host', 'src/cli/main.ts', '../library/api.js', 'src/cli may not import src/library'],
  ['Gatsby in the engine', 'src/engine/engine.ts', 'gatsby', 'Only src/gatsby and src/theme may import "gatsby"'],
  ['a feature, up front', 'src/engine/engine.ts', '../features/typedoc/api.js', 'must load only when it is used'],
  [
    'a circle of files',
    'src/engine/drafts.ts',
    './engine.js',
    'closes a circle of files: src/engine/engine.ts imports',
  ],
  [
    'a circle of files through a type',
    'src/core/cache/types.ts',
    './reads.js',
    'src/core/cache/reads.ts imports src/core/cache/types.ts',
  ],
  [
    'a circle of folders, with none of files',
    'src/output/html/highlight/color.ts',
    '../document/jsx.js',
    'closes a circle between src/output/html/highlight and src/output/html/document',
  ],
  [
    'a circle between a folder and its sub-folder',
    'src/core/run/limits.ts',
    './child/json-module.js',
    'closes a circle between src/core/run/* and src/core/run/child',
  ],
])('%s is refused', async (_, file, name, message) => {
  expect(await lint(file, `import '${name}';`)).toContain(message);
});

test.each([
  ['a lower layer', "import '../core/checks/judge.js';"],
  ["a feature's types", "import type { Api } from '../features/typedoc/api.js';"],
  ['a feature, on demand', "export const load = () => import('../features/typedoc/api.js');"],
  ['an import in a string', `export const text = "import '../cli/main.js';";`],
])('the engine may have %s', async (_, code) => {
  expect(await lint('src/engine/engine.ts', code)).toBe('');
});
