// The real webpack and gatsby-plugin-mdx's own MDX 2, without Gatsby around them.
import { createRequire } from 'node:module';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { expect, test, vi } from 'vitest';
import { createEngine } from '../../../src/engine/engine.js';
import { bundleErrorsPlugin } from '../../../src/gatsby/develop/bundle-errors.js';
import { recmaGuard } from '../../../src/gatsby/develop/guard-mdx.js';
import { mdxProblemsBeside, recordModule } from '../../../src/gatsby/develop/mdx-problems.js';
import { setResult } from '../../../src/gatsby/state/results.js';
import { openSite, site } from '../../../src/gatsby/state/site.js';
import { fence, project, writeFiles } from '../../support/project.js';

const requireFrom = (name: string) => createRequire(createRequire(import.meta.url).resolve(`${name}/package.json`));

async function check(files: Record<string, string>) {
  const root = project(files);
  await openSite(root, {}, '');
  const engine = createEngine(site().config);
  const result = await engine.check(Object.keys(files).map((file) => ({ path: path.join(root, file) })));
  await engine.close();
  await setResult(result);
  return { root, result };
}

test("webpack's errors are placed in the document, for the overlay and the indicator", async () => {
  const { root, result } = await check({
    'a.mdx': `${fence('text', "import 'absent';")}\nimport 'absent';\nimport {\n  Dial,\n} from './parts.js';\n`,
    'broken.mdx': '# Title\n\n<div>\n',
  });
  const parts = JSON.stringify(path.join(root, 'parts.js'));
  writeFiles(root, {
    'compiled.js': `import 'absent'; import { Dial } from ${parts}; import './broken.mdx'; Dial();`,
    'parts.js': 'export const Knob = 1;',
  });
  recordModule(path.join(root, 'compiled.js'), path.join(root, 'a.mdx'));
  const warn = vi.fn();
  const stats = await promisify(requireFrom('gatsby')('webpack'))({
    mode: 'development',
    context: root,
    entry: './compiled.js',
    module: { parser: { javascript: { importExportsPresence: 'error' } } },
    output: { path: path.join(root, 'out') },
    plugins: [bundleErrorsPlugin({ warn } as any)],
  });

  const shown = stats.toJson({ all: false, errors: true }).errors;
  expect(shown.map(({ moduleName, loc }: any) => `${moduleName} ${loc}`).sort()).toEqual([
    'a.mdx 5:8',
    'a.mdx 8:8',
    'broken.mdx 3:1',
  ]);
  // The check has already failed the broken one.
  expect(
    mdxProblemsBeside(result)
      .map(({ line, message }) => `${line}: ${message}`)
      .sort(),
  ).toEqual([
    '5: There is no "absent" to import. Fix the name, or install the package.',
    '8: "./parts.js" has no export "Dial". Import one of: Knob.',
  ]);
  expect(warn).toHaveBeenCalledExactlyOnceWith(expect.stringContaining('a.mdx:5:8'));
});

test.each(['classic', 'automatic'])(
  'MDX 2 with the %s runtime gives lines that count front matter',
  async (jsxRuntime) => {
    const body = '\n# Title\n\n<Tabs.Item>{speed}</Tabs.Item>\n\n- <Dial />\n';
    const { result } = await check({ 'a.mdx': `---\ntitle: A\n---\n${body}` });
    const { compile } = await import(pathToFileURL(requireFrom('gatsby-plugin-mdx').resolve('@mdx-js/mdx')).href);
    const module = String(await compile(body, { jsxRuntime, recmaPlugins: [recmaGuard(() => result.documents[0])] }));
    const [, json] = /return _guardMdx\((".*"), \(\) => \{/.exec(module)!;
    // The classic runtime's fragment around the content has a place too.
    const uses = JSON.parse(JSON.parse(json)).uses.filter(([name]: string[]) => !name.startsWith('React'));
    expect(uses).toEqual([
      ['Tabs', 7, 1],
      ['Tabs.Item', 7, 1],
      ['speed', 7, 13],
      ['Dial', 9, 3],
    ]);
  },
);
