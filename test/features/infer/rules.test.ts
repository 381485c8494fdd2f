// Checks each inference rule's example and counter-example, and writes the manual's list of rules.
// After a change to a rule, run this file with --update.
import fs from 'node:fs';
import path from 'node:path';
import { markdownTable } from 'markdown-table';
import { describe, expect, test } from 'vitest';
import type { SampleResult } from '../../../src/core/checks/types.js';
import { RULES_BY_TOPIC } from '../../../src/features/infer/review/rules/index.js';
import { samplesOf } from '../../support/check.js';
import { COMPILERS } from '../../support/compiler-versions.js';
import { project } from '../../support/project.js';

const RULES = Object.values(RULES_BY_TOPIC).flat();

const KETTLE = {
  'package.json': JSON.stringify({
    name: 'kettle',
    exports: { '.': './index.ts', './jsx': './jsx.ts', './yaml': './yaml.d.ts' },
  }),
  'tsconfig.json':
    '{ "compilerOptions": { "strict": true, "module": "preserve", "jsx": "preserve", "lib": ["es2022", "dom"] } }',
  'index.ts': `
    export interface BoilEvent { degrees: number }
    export declare class Kettle {
      state: 'cold' | 'hot';
      boil(litres: number): void;
      onBoil(listener: (event: BoilEvent) => void): void;
    }
    export declare function brew(options: { tea: string; minutes: number; milk?: boolean }): { sip(): void };
    export declare function useTeapot(): { pour(): void; refill(): void };
    export declare function queue<Input = void>(options: { run: (input: Input) => unknown }): { start(input: Input): void };`,
  'jsx.ts': `
    declare global { namespace JSX { interface Element { tag: string } interface IntrinsicAttributes { key?: string } } }
    export declare function Timer(props: { minutes?: number }): JSX.Element;`,
  'yaml.d.ts': "declare module '*.yaml' { const data: any; export default data; }",
  'node_modules/teacup/package.json': '{ "name": "teacup", "types": "index.d.ts" }',
  'node_modules/teacup/index.d.ts': 'export declare const cup: 1;',
  'node_modules/teaset/package.json': '{ "name": "teaset", "types": "index.d.ts" }',
  'node_modules/teaset/index.d.ts': "export * from 'not-installed';",
  'node_modules/strainer/package.json': '{ "name": "strainer" }',
  'node_modules/strainer/index.d.ts': 'export default function strain(): void;',
  'node_modules/strainer/index.js': "module.exports = require('./lib.js');",
  'node_modules/sieve/package.json': '{ "name": "sieve" }',
  'node_modules/sieve/index.d.ts': 'export default function sieve(): void;',
  'node_modules/sieve/index.js': 'exports.default = () => {};',
  'baseline.json': JSON.stringify({
    version: 1,
    documents: {},
    libraryNames: { 'example/dropped-export.md': ['descale'] },
  }),
};

/** Each rule that decided something in a sample, with its verdict. */
const decisionsIn = ({ problems, inference }: SampleResult) => [
  ...problems.map(({ reason, severity }) => `${reason} ${severity === 'error' ? 'error' : 'possible'}`),
  ...inference!.dropped.map(({ reason }) => `${reason} dropped`),
];

test('no two rules share an id', () => {
  expect(new Set(RULES.map(({ id }) => id)).size).toBe(RULES.length);
});

describe.each(COMPILERS)('with %s', (typescript) => {
  test('each rule decides its example, and not its counter-example', async () => {
    const pages = RULES.flatMap(({ id, example, counterExample, otherPages = '' }) => [
      [`example/${id}.md`, example],
      [`counter/${id}.md`, counterExample],
      [`others/${id}.md`, otherPages],
    ]);
    const root = project({ ...KETTLE, ...Object.fromEntries(pages) });
    const samples = await samplesOf(root, { infer: true, baseline: 'baseline.json', typescript });
    const decided = (file: string) => decisionsIn(samples.findLast((sample) => sample.file === file)!);
    for (const { id, verdict } of RULES) {
      const inExample = decided(`example/${id}.md`);
      expect.soft(inExample, `the example of ${id}`).toContain(`${id} ${verdict}`);
      const louder = inExample.filter((each) => !each.startsWith(`${id} `) && !each.endsWith(' dropped'));
      expect.soft(louder, `other problems in the example of ${id}`).toEqual([]);
      expect.soft(decided(`counter/${id}.md`), `the counter-example of ${id}`).not.toContain(`${id} ${verdict}`);
    }
  });
});

test('the manual lists every rule', async () => {
  const page = path.resolve('content/inference-rules.mdx');
  const [introduction] = fs.readFileSync(page, 'utf8').split(`\n\n## ${Object.keys(RULES_BY_TOPIC)[0]}\n`);
  const verdicts = { error: 'Fails', possible: 'Possible error', dropped: 'Dropped' };
  const tables = Object.entries(RULES_BY_TOPIC).flatMap(([topic, rules]) => [
    `## ${topic}`,
    markdownTable(
      [
        ['Reason', 'Verdict', 'When'],
        ...rules.map(({ id, verdict, description }) => [`\`${id}\``, verdicts[verdict], description]),
      ],
      { alignDelimiters: false },
    ),
  ]);
  await expect(`${[introduction!.trimEnd(), ...tables].join('\n\n')}\n`).toMatchFileSnapshot(page);
});
