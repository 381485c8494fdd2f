import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import type { Report } from '../../../src/engine/report.js';
import { run, small } from '../../support/cli.js';
import { fence, project, writeFiles } from '../../support/project.js';

const TYPESCRIPT = path.resolve('node_modules/typescript-7.1');

/** No package is built. */
const member = (name: string, source: string) => ({
  [`packages/${name}/package.json`]: JSON.stringify({
    name: `@tea/${name}`,
    type: 'module',
    exports: './dist/index.js',
  }),
  [`packages/${name}/src/index.ts`]: source,
});
const kettle = (option: string) =>
  member(
    'kettle',
    `export interface BoilOptions { ${option}?: boolean; litres?: number; mode?: string }
export const boil = (options?: BoilOptions): void => {};
/** @deprecated Use \`boil\`. */
export const heat = (): void => {};`,
  );
const problemsOf = ({ problems, samples }: Report) =>
  [...problems, ...samples.flatMap((sample) => sample.problems)]
    .map(({ file, line, rule }) => `${file}:${line} ${rule}`)
    .sort();

test('whole runs, shards, single files and `fix` agree on a rename in a workspace', { timeout: 180_000 }, () => {
  const root = small({
    'package.json': '{ "private": true, "type": "module", "workspaces": ["packages/*"] }',
    'code-samples.config.json': JSON.stringify({
      apiDrift: true,
      infer: true,
      run: false,
      typescript: TYPESCRIPT,
      checkers: { custom: [{ module: 'yaml.mjs', languages: ['yaml'], comment: '#' }] },
    }),
    'yaml.mjs': 'export default { check: () => ({ diagnostics: [] }) };',
    ...kettle('keepWarm'),
    ...member('urn', 'export const fillUrn = (options: { keepWarm: boolean }): void => {};'),
    'docs/kettle.md': `Set \`keepWarm\`.\n\n${fence('ts', "import { boil, heat } from '@tea/kettle';", 'boil({ keepWarm: true });', 'heat();')}`,
    'docs/kettle.adoc':
      '== `boil`\n\n`keepWarm` (`boolean`):: Stays on.\n`litres` (`string`):: How much.\n`mode`:: How fast.\n\n[source,ts]\n----\nboil({ keepWarm: true } as any);\n----\n',
    'docs/settings.md': `These are \`BoilOptions\`:\n\n${fence('yaml', 'keepWarm: true')}`,
    'docs/urn.md': `Set \`keepWarm\`.\n\n${fence('ts', "import { fillUrn } from '@tea/urn';", 'fillUrn({ keepWarm: true });')}`,
  });
  const report = (...args: string[]) => JSON.parse(run(root, ...args, '--reporter', 'json').stdout) as Report;
  expect(run(root, 'baseline').status).toBe(0);

  writeFiles(root, kettle('staysWarm'));
  const whole = report('check');
  const warnings = ['docs/kettle.adoc:4 api-mismatch', 'docs/kettle.md:6 deprecated-api'];
  const stale = ['kettle.adoc:3', 'kettle.adoc:9', 'kettle.md:1', 'kettle.md:5', 'settings.md:4'];
  expect(problemsOf(whole)).toEqual([...warnings, ...stale.map((place) => `docs/${place} stale-name`)].sort());
  expect(whole.samples.map(({ status }) => status)).toEqual(['failed', 'failed', 'failed', 'passed']);

  for (const index of [1, 2]) run(root, 'check', '--shard', `${index}/2`, '--reporter', `json=shard${index}.json`);
  const merged = report('merge', 'shard1.json', 'shard2.json');
  expect(problemsOf(merged)).toEqual(problemsOf(whole));
  expect(merged.summary).toEqual({ ...whole.summary, cached: merged.summary.cached });
  for (const file of ['docs/settings.md', 'docs/urn.md'])
    expect(problemsOf(report('check', file))).toEqual(problemsOf(whole).filter((each) => each.startsWith(file)));

  run(root, 'fix');
  const namesIn = (file: string) => fs.readFileSync(path.join(root, 'docs', file), 'utf8').match(/\w+Warm/g);
  expect(['kettle.md', 'kettle.adoc', 'settings.md', 'urn.md'].map(namesIn)).toEqual([
    ['staysWarm', 'staysWarm'],
    ['staysWarm', 'staysWarm'],
    ['staysWarm'],
    ['keepWarm', 'keepWarm'],
  ]);
  expect(problemsOf(report('check'))).toEqual(warnings);
});

test('a released baseline covers its failures, and takes names without losing them', { timeout: 60_000 }, () => {
  const root = project();
  fs.cpSync('test/fixtures/released/inferred', root, { recursive: true });
  const baseline = () => JSON.parse(fs.readFileSync(path.join(root, 'code-samples.baseline.json'), 'utf8'));
  const released = baseline();
  const flags = ['--api-drift', '--typescript', TYPESCRIPT];
  const { status, stderr } = run(root, 'check', ...flags);
  expect([status, stderr]).toEqual([0, expect.stringContaining('Run `code-samples baseline --prune`')]);
  run(root, 'baseline', '--prune', ...flags);
  expect(baseline().documents).toEqual(released.documents);
  expect(Object.keys(baseline().apiNames)).toHaveLength(1);
});
