import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { run, small } from '../support/cli.js';
import { fence, project, writeFiles } from '../support/project.js';

const CACHE = 'node_modules/.cache/code-samples';
const FILES = {
  'node_modules/.keep': '',
  'code-samples.config.json': '{ "infer": true }',
  'package.json': '{ "name": "kiln", "exports": { ".": "./index.ts", "./*": "./parts/*.ts" } }',
  'tsconfig.json': '{ "compilerOptions": { "lib": ["es5"], "module": "preserve" }, "files": [] }',
  'index.ts': 'export const fire = (degrees: number) => degrees;',
  'parts/shelf.ts': 'export const shelf = 1;',
  'guides/a.mdx': [
    '<!-- A comment. -->\n',
    fence('ts', 'fire(900);'),
    fence('ts', "import { glaze } from 'kiln/glazes';", 'glaze;'),
    fence('ts', "import { clay } from 'clay';", 'clay.wet;'),
    fence('json', '{}'),
  ].join('\n'),
};

/** Each changes the report. The first ones change what no cached step has read. */
const CHANGES: [string, Record<string, string | null>][] = [
  ["the site's generator", { 'docusaurus.config.js': '' }],
  ['the module that a slip may mean', { 'parts/glaze.ts': 'export const glaze = 1;' }],
  ['an installed package', { 'node_modules/clay/index.d.ts': 'export const clay: { dry: 1 };' }],
  ['the library', { 'index.ts': 'export const fire = (cone: string) => cone;' }],
  ['a new document', { 'guides/b.md': fence('ts', "fire('six');") }],
  ['an edit', { 'guides/b.md': fence('ts', 'fire(6);') }],
  ['a deleted document', { 'guides/b.md': null }],
  ['an option', { 'code-samples.config.json': '{}' }],
];

const reportOf = (root: string, ...flags: string[]) =>
  JSON.parse(run(root, 'check', '--reporter', 'json', ...flags).stdout);
const verdictsOf = (report: any) => ({
  ...report,
  summary: { ...report.summary, cached: null },
  samples: report.samples.map(({ cached, ...rest }: any) => rest),
});
const entriesOf = (root: string, kind: RegExp) =>
  fs.readdirSync(path.join(root, CACHE)).filter((name) => kind.test(name));
const remove = (root: string, kind: RegExp) =>
  entriesOf(root, kind).forEach((name) => fs.rmSync(path.join(root, CACHE, name)));

test('with nothing changed, the stored report is all that a check needs, in any checkout', () => {
  const first = small(FILES);
  reportOf(first);
  const root = project();
  fs.cpSync(first, root, { recursive: true });
  remove(root, /^(compile|document|outlines)\./);
  const stored = reportOf(root);
  expect(entriesOf(root, /^(compile|document)\./)).toEqual([]);
  expect(stored.samples.map(({ cached }: any) => cached)).toEqual([true, true, true, false]);

  remove(first, /^report\./);
  expect(stored).toEqual(reportOf(first));
});

test('the stored report goes with any change that the check would see', () => {
  const root = small(FILES);
  let before = verdictsOf(reportOf(root));
  for (const [name, files] of CHANGES) {
    expect(entriesOf(root, /^report\./), name).not.toEqual([]);
    writeFiles(root, files);
    const warm = verdictsOf(reportOf(root));
    expect(warm, name).not.toEqual(before);
    expect(warm, name).toEqual(verdictsOf(reportOf(root, '--no-cache')));
    before = warm;
  }
  expect(reportOf(root, '--filter', 'a-8').samples).toHaveLength(1);
});

test('a stored report keeps its notes', () => {
  const root = small(FILES);
  const { stderr } = run(root, 'check', '--api-drift');
  expect(stderr).toContain('that no baseline remembers');
  remove(root, /^compile\./);
  expect(run(root, 'check', '--api-drift').stderr).toBe(stderr);
  expect(entriesOf(root, /^compile\./)).toEqual([]);
});

test('no report is stored for a check with a result that may not happen again', () => {
  const root = small({
    'code-samples.config.json': '{ "run": { "timeout": 200 } }',
    'node_modules/.keep': '',
    'a.md': fence('js run', 'for (;;);'),
  });
  expect(reportOf(root).samples[0].problems[0].rule).toBe('timeout');
  expect(entriesOf(root, /^report\./)).toEqual([]);
});
