import { createElement } from 'react';
import { renderToStaticMarkup } from 'react-dom/server';
import { expect, test } from 'vitest';
import { mergeShards } from '../../src/cli/shared/shards.js';
import { toReport } from '../../src/engine/report.js';
import { gate } from '../../src/gatsby/check/gate.js';
import { summaryNode } from '../../src/gatsby/nodes/publish.js';
import { privacyOf } from '../../src/gatsby/privacy/privacy.js';
import { reportData } from '../../src/gatsby/report/data.js';
import { setResult } from '../../src/gatsby/state/results.js';
import { openSite } from '../../src/gatsby/state/site.js';
import { text } from '../../src/output/reporters/text.js';
import { describeRows, hasStatus } from '../../src/theme/report/model.js';
import { Totals } from '../../src/theme/report/totals.js';
import { run, small } from '../support/cli.js';
import { fence, writeFiles } from '../support/project.js';
import { resultChecker } from '../support/result-checker.js';

test('the terminal, JSON, GraphQL, the build log and the report page give the same counts', async () => {
  const root = small({
    'code-samples.config.json': '{ "infer": true, "typedoc": { "entryPoints": ["half.ts"] } }',
    'half.ts': 'export const half = (n: number) => n / 2;',
    'known.md': fence('ts', "const old: number = 'one';"),
  });
  run(root, 'baseline');
  writeFiles(root, {
    'half.ts': '/**\n * @example\n * half(true);\n */\nexport const half = (n: number) => n / 2;',
    'a.md': [
      '[[nowhere]] and [[neither]]\n',
      fence('ts', "const a: number = 'a';", 'const b: string = 2;', 'const c: boolean = 3;'),
      fence('ts', "'tea'.match(/t/).length;"),
      fence('ts ignore', '1;'),
      fence('typscript', '1;'),
    ].join('\n'),
    'draft.md': `---\ndraft: true\n---\n${fence('ts', 'const d: string = 4;')}`,
  });
  const options = { baseline: 'code-samples.baseline.json', failOnError: false };
  const result = await (await resultChecker(root, options))();

  const report = toReport(result);
  const problemCounts = { errors: 7, errorsOutsideSamples: 2, warnings: 1, known: 1, possibleErrors: 1 };
  const counts = { total: 6, failed: 3, passed: 2, skipped: 1, problemCounts };
  expect(report.summary).toMatchObject(counts);

  const others = ['2 errors outside samples', '1 warning', '1 known problem in the baseline'];
  const verdict = ['✖ 6 samples: 3 failed, 2 passed, 1 skipped', ...others].join(' · ');
  const failures = '3 samples failed, 2 errors outside samples';
  expect(text(report, { root })).toContain(verdict);

  await openSite(root, options, '');
  await setResult(result);
  expect(summaryNode(result, '')).toMatchObject(counts);
  const logged: string[] = [];
  gate({ warn: (message: string) => logged.push(message) } as any);
  expect(logged.at(-1)).toContain(`Code samples: ${failures}.`);
  expect(logged.at(-1)).toContain(verdict);

  const page = reportData(result, privacyOf(result, false)).report;
  const header = renderToStaticMarkup(createElement(Totals, { report: page, status: '', onSelect() {} }));
  for (const words of [failures, '6 samples in', '3 Failed', '2 Passed', '1 Skipped', '1 possible error', ...others])
    expect(header.replace(/<[^>]*>/g, '')).toContain(words);
  const rowsWith = (status: string) => page.rows.filter((row) => hasStatus(row, status)).length;
  expect(['failed', 'passed', 'skipped', 'outside', 'known'].map(rowsWith)).toEqual([3, 2, 1, 2, 1]);
  expect(describeRows(page.rows)).toBe('6 samples and 3 problems outside samples');
});

test('modules that did not resolve are named with their cost and their remedy, also after a merge', async () => {
  const uses = (module: string) => fence('ts', `import { use } from '${module}';`, 'use(sugar);');
  const root = small({
    'package.json': '{ "name": "tea", "types": "tea.ts", "devDependencies": { "cups": "1" } }',
    'tea.ts': 'export {};',
    'node_modules/spoon/index.js': '',
    'a.md': [uses('cups'), uses('cups/small'), uses('spoon'), fence('ts', "import 'tray/style.css';")].join('\n'),
    'c.md': [uses('cups'), uses('./pot')].join('\n'),
    'draft.md': `---\ndraft: true\n---\n${uses('unannounced')}`,
  });
  const result = await (await resultChecker(root, { infer: true }))();
  const report = toReport(result);
  expect(report.summary.unresolved.map(({ name, samples, reason }) => [name, samples, reason])).toEqual([
    ['cups', 3, 'not-installed'],
    ['./pot', 1, 'no-file'],
    ['spoon', 1, 'untyped'],
    ['unannounced', 1, 'not-a-dependency'],
  ]);
  const brief = text(report, { root });
  expect(brief).toMatch(/4 modules did not resolve.*\n.*not installed: cups \(3 samples\)\.\n +Install the project's/);
  expect(brief).toContain('And 1 more. To see all, add --all.');
  expect(text(report, { root, all: true })).toMatch(/unannounced[^]*Most assumed names: sugar \(6 samples\), use \(6/);

  const named = reportData(result, privacyOf(result, false)).report.unresolved.flatMap(({ modules }) => modules);
  expect(named.map(({ name }) => name)).toEqual(['cups', './pot', 'spoon']);

  const shards = [1, 2].map((index) => ({
    name: String(index),
    report: JSON.parse(run(root, 'check', '--infer', '--shard', `${index}/2`, '--reporter', 'json').stdout),
  }));
  expect(shards.map((shard) => shard.report.samples.length)).not.toContain(0);
  expect({ ...mergeShards(shards).summary, cached: 0 }).toEqual(report.summary);
});

test('a block that was not parsed or not compiled is never checked whole', async () => {
  const root = small({
    'a.md': [fence('ts', 'const whole = 1;'), fence('ts', 'const open = (1;'), fence('json', '{ "a" 1 }')].join('\n'),
    'site/tsconfig.json': '{ "extends": "./gone.json" }',
    'site/b.md': fence('ts', 'const fine = 1;'),
  });
  const report = toReport(await (await resultChecker(root, { infer: true }))());
  expect(report.summary.inferred).toEqual({ whole: 1, supplied: 0, assumed: 0, unchecked: 3, withoutTypes: 0 });
  expect(text(report, { root })).toContain('0 with assumed names, 3 not parsed or not compiled');
});
