// With inference, a verdict depends on other pages and on the library. The promises must hold all the same.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { mergeShards, shardFrom, type Shard } from '../../src/cli/shared/shards.js';
import { checkPaths, withEngine } from '../../src/cli/shared/project.js';
import { loadConfig } from '../../src/config/load.js';
import { toReport } from '../../src/engine/report.js';
import { checkFiles, checkText } from '../../src/library/api.js';
import { checker, samplesOf } from '../support/check.js';
import { KETTLE, kettleProject } from '../support/kettle.js';
import { fence, writeFiles } from '../support/project.js';

const USES = [fence('ts', 'boil(1).seconds;'), fence('ts', 'brew().strong();'), fence('ts', 'cup.fill(1);')].join('\n');
const cup = (member: string) =>
  `${fence('ts', `class Cup { ${member}(litres: number) {} }`, 'const cup = new Cup();')}\n`;
const importing = (module: string) => fence('ts', `import { brew } from '${module}';`);

/** The first version of each file is the one that a project starts with. */
const VERSIONS: Record<string, (string | null)[]> = {
  'guide.md': [cup('fill') + USES, cup('drain') + USES, USES, `${importing('pot/mini')}\n${USES}`],
  'setup.md': [importing('pot'), importing('pot/mini'), 'No code.', null],
  'more/late.md': [null, `${importing('pot/mini')}\n${importing('pot/mini')}`],
  'index.ts': [
    KETTLE['index.ts'],
    'export declare function boil(): { minutes: 1 };',
    'export {};',
    "export * from './deep';",
  ],
  'deep.ts': ['export declare function brew(): { weak(): void };', 'export declare const cup: { fill: 1 };'],
};
const FILES = {
  ...Object.fromEntries(Object.entries(VERSIONS).flatMap(([file, [first]]) => (first ? [[file, first]] : []))),
  'node_modules/pot/index.d.ts': 'export declare function brew(): { strong(): void };',
  'node_modules/pot/mini.d.ts': 'export declare function brew(): { quick(): void };',
};
const essence = (samples: { cached: boolean }[]) => samples.map(({ cached, ...rest }) => rest);

test("after edits to other pages, earlier blocks and the library's exports, warm equals cold", async () => {
  const root = kettleProject(FILES);
  const longRunning = await checker(root, { infer: true });
  const edit = fc.constantFrom(
    ...Object.entries(VERSIONS).flatMap(([file, texts]) => texts.map((text) => ({ [file]: text }))),
  );
  const origins = new Set<string>();
  const verdicts = new Set<string>();
  for (const edits of [[], ...fc.sample(fc.array(edit, { minLength: 1, maxLength: 2 }), { seed: 5, numRuns: 5 })]) {
    writeFiles(root, Object.assign({}, ...edits));
    const cold = await samplesOf(root, { infer: true });
    expect(essence(await samplesOf(root, { infer: true, cacheDir: 'cache' }))).toEqual(essence(cold));
    expect(essence(await longRunning())).toEqual(essence(cold));

    const uses = cold.filter(({ file }) => file === 'guide.md').slice(-3);
    for (const { origin } of uses.flatMap(({ inference }) => inference!.names)) origins.add(origin);
    verdicts.add(uses.map(({ status, inference }) => `${status} ${inference!.context}`).join());
  }
  // The edits must have mattered.
  expect([...origins]).toEqual(expect.arrayContaining(['block', 'library', 'site']));
  expect(verdicts.size).toBeGreaterThan(2);
});

test('one file alone, on the disk or as text, gets the results of a whole run', async () => {
  const root = kettleProject({ ...FILES, 'setup.md': importing('pot/mini') });
  const options = { root, infer: true, cacheDir: false } as const;
  const inWhole = (await checkFiles([], options)).samples.filter(({ file }) => file === 'guide.md');
  expect(inWhole[2]).toMatchObject({
    status: 'failed',
    inference: { names: [{ name: 'brew', origin: 'site', module: 'pot/mini', file: 'setup.md' }] },
  });
  expect((await checkFiles('guide.md', options)).samples).toEqual(inWhole);
  expect((await checkText(VERSIONS['guide.md'][0]!, { ...options, path: 'guide.md' })).samples).toEqual(inWhole);
});

test('shards merge to the report of a whole run', async () => {
  const pages = [2, 3, 4, 5].map((n) => [`pages/${n}.md`, fence('ts', `brew().strong(shop${n});`)]);
  const root = kettleProject({ ...FILES, ...Object.fromEntries(pages) });
  const config = await loadConfig(root, { infer: true, cacheDir: false });
  const reportOf = async (filter?: Shard['filter']) =>
    toReport(await withEngine(config, (engine) => checkPaths(engine, [], {}, { filter })));

  const shards = [];
  for (const name of ['1/2', '2/2']) {
    const shard = shardFrom(name);
    shards.push({ name, report: shard.label(await reportOf(shard.filter)) });
  }
  expect(shards.map(({ report }) => report.samples.length > 0)).toEqual([true, true]);
  const merged = mergeShards(shards);
  expect(merged.summary.inferred).toEqual({ whole: 2, supplied: 3, assumed: 4, unchecked: 0, withoutTypes: 0 });
  expect(merged).toEqual(await reportOf());
});
