import { expect, test } from 'vitest';
import type { Problem } from '../../../src/base/problem.js';
import { problemsIn } from '../../../src/engine/baseline.js';
import { small } from '../../support/cli.js';
import { COMPILERS } from '../../support/compiler-versions.js';
import { fence } from '../../support/project.js';
import { resultChecker } from '../../support/result-checker.js';

const LIBRARY = {
  'package.json': '{ "name": "kettle", "type": "module", "exports": { ".": "./dist/index.js", "./*": "./dist/*.js" } }',
  'src/index.ts':
    "export * from './core/kettle.js';\nexport * as k from './core/kettle.js';\n/** @deprecated */\nexport { boil as seethe } from './core/kettle.js';",
  'src/extras.ts': 'export const descaleFully = (): void => {};',
  'src/core/kettle.ts': `
interface Base { litres?: number }
export interface BoilOptions extends Base {
  keepWarm?: boolean;
  mode?: 'eco' | 'fast';
  /** @deprecated Use \`litres\`. */
  pints?: number;
}
export class Kettle {
  pourOut(cups: number): string { return ''; }
  /** @deprecated Use \`pourOut\`. */
  tip(): void {}
}
type Needs<T, K extends keyof T> = T & { [Key in K]: {} };
export declare function steep(options: Needs<{ minutes?: number; leafKinds?: string[]; onReady?: boolean | (() => void) }, 'minutes'>): void;
export type CupOptions = Partial<{ hasSaucer: boolean; onRefill: (event: { cups: number }) => void; size: number }>;
export class TeaPot { lidState!: { isOpen: boolean }; warmUp(): void {} }
export const kettle = { isWarm: true };
export declare function boil(options?: BoilOptions): Promise<void>;
export declare function fill(litres: number): void;
/** @deprecated Give a number. */
export declare function fill(amount: string): void;
/** @deprecated Use {@link boil}. */
export declare function heat(): void;`,
};

const table = (...rows: string[]) => ['| Option | Type |', '| - | - |', ...rows.map((row) => `| ${row} |`)].join('\n');
const summaryOf = ({ line, column, message }: Problem) => `${line}:${column} ${message.split('\n')[0]}`;

const MISMATCHES: Record<string, [text: string, ...problems: string[]]> = {
  'member.md': ['`Kettle#whistle` and `Kettle.pourOut()`', '1:9 `Kettle` has no `whistle`.'],
  'namespace.mdx': ['`k.simmer()` or `k.boil()`', '1:4 `k` has no `simmer`.'],
  'slip.md': ['`descaleFuly()`', '1:2 The library has no `descaleFuly`. Did you mean `descaleFully`?'],
  'no-slip.md': ['`boilOptions`, `keep_warm`, `Kettle.ts` and `brewTea()`. There is no `Kettle.whistle`.'],
  'table.md': [
    `## boil\n\n${table('`litres` | `string`', '`keepWarm` | `boolean`', "`mode` | `'eco' \\| 'slow'`", '`loud` | `boolean`')}`,
    '5:4 In the library, `litres` has another type.',
    '7:4 In the library, `mode` has another type.',
    '8:4 `boil` has no `loud`.',
  ],
  'past-row.md': [
    `## boil\n\n${table('`pints` | It was removed', '`litres` | `string`', '`keepWarm` | `boolean`')}`,
    '6:4 In the library, `litres` has another type.',
  ],
  'near-member.md': ['`Kettle.tourOut()`', '1:9 `Kettle` has no `tourOut`.'],
  'other-table.md': [`## boil\n\n${table('`price` | `number`', '`colour` | `string`', '`mode` | `number`')}`],
  'list.md': [
    '## `BoilOptions`\n\n- `litres` (`number`): How much.\n- `keepWarm: string`\n- `loud` (`boolean`)',
    '4:4 In the library, `keepWarm` has another type.',
    '5:4 `BoilOptions` has no `loud`.',
  ],
  'headings.md': [
    `${fence('ts', "import { boil } from 'kettle';")}\n## Options\n\n### litres: \`number\`\n\n### keepWarm: \`number\`\n\n### mode: \`string\``,
    '9:5 In the library, `keepWarm` has another type.',
  ],
  'table.adoc': [
    '== BoilOptions\n\n|===\n|Name |Type\n\n|`litres`\n|`number`\n\n|`loud`\n|`boolean`\n|===\n\n// `Kettle.hum`',
    '9:3 `BoilOptions` has no `loud`.',
  ],
  'heading.md': [
    '## `boil(options, twice)`\n\n## `fill(amount)`',
    '1:5 In the library, `boil` has no parameter `twice`.',
  ],
  'signature.md': [
    `## pourOut\n\n${fence('ts', 'pourOut(cups: number): boolean')}`,
    '4:1 In the library, `pourOut` returns another type.',
  ],
  'copy.md': [
    fence('ts', 'interface BoilOptions {', '  litres?: number;', '  keepWarm?: string;', '  loud?: true;', '}'),
    '4:3 In the library, `keepWarm` has another type.',
    '5:3 `BoilOptions` has no `loud`.',
  ],
  'deep-copy.md': [
    fence(
      'ts',
      'type CupOptions = Partial<{',
      '  hasSaucer: string',
      '  onRefill: (event: { mugs: number }) => void',
      '}>',
    ),
    '3:3 In the library, `hasSaucer` has another type.',
    '4:23 `onRefill` has no `mugs`.',
  ],
  'generic.md': [
    `## steep\n\n${table('`minutes` | `number = 3`', '`leafKinds` | `number[]`', '`onReady` | `string \\| () => void`', '`loud` | `boolean`')}`,
    '6:4 In the library, `leafKinds` has another type.',
    '7:4 In the library, `onReady` has another type.',
    '8:4 `steep` has no `loud`.',
  ],
  'nested.md': [
    '## boil\n\n- `options` (`BoilOptions`)\n  - `loud` (`boolean`)\n  - `true` is the default.',
    '4:6 `options` has no `loud`.',
  ],
  'no-heading.md': [
    '- `hasSaucer?: boolean`\n- `onRefill?: () => void`\n- `size?: string = "big"`',
    '3:4 In the library, `size` has another type.',
  ],
  'slips.md': [
    '## descaleFuly\n\n## `teaPott.warmUp`\n\n`warmUpp`, `teaPot.warmUp` and `warmp`\n\n## Two warmUps',
    '1:4 The library has no `descaleFuly`. Did you mean `descaleFully`?',
    '3:5 The library has no `teaPott`. Did you mean `teaPot`?',
    '5:2 The library has no `warmUpp`. Did you mean `warmUp`?',
  ],
  'receivers.md': [
    '`teaPot.coolDown`, `lidState.isShut` and `lidState.isOpen`',
    '1:9 `TeaPot` has no `coolDown`.',
    '1:30 `lidState` has no `isShut`.',
  ],
  'own-type.md': [fence('ts', 'interface BoilOptions { price: number }')],
  'instance.md': ['`kettle.pourOut()` and `kettle.isWarm`'],
  'upgrading.md': ['`Kettle.whistle()`'],
};

test('api-mismatch finds what contradicts an unbuilt library, and nothing else', async () => {
  const cases = Object.entries(MISMATCHES);
  const root = small({ ...LIBRARY, ...Object.fromEntries(cases.map(([file, [text]]) => [file, `${text}\n`])) });
  const { documents } = await (await resultChecker(root, { apiDrift: true, infer: true }))();
  const found = documents.map((each) => [
    each.document.file,
    problemsIn(each)
      .filter(({ rule }) => rule === 'api-mismatch')
      .map(summaryOf),
  ]);
  expect(Object.fromEntries(found)).toEqual(
    Object.fromEntries(cases.map(([file, [, ...problems]]) => [file, problems])),
  );
  const [slip] = documents.find(({ document }) => document.file === 'slip.md')!.problems;
  expect(slip.correction?.edits).toMatchObject([{ column: 2, endColumn: 13, text: 'descaleFully' }]);
  // Names that differ in their first letter, as `getItem` and `setItem` do, may mean different things.
  const [near] = documents.find(({ document }) => document.file === 'near-member.md')!.problems;
  expect(near.correction).toBeUndefined();
});

test.each(COMPILERS)(
  'deprecated-api finds an export, a member, an option and an overload with %s',
  async (typescript) => {
    const uses = [
      'heat();',
      'new Kettle().tip();',
      'boil({ pints: 2 });',
      'fill(1);',
      "fill('full');",
      'seethe();',
      'boil();',
    ];
    const root = small({
      ...LIBRARY,
      'guide.md': fence('ts', ...uses, 'const own = { pints: 1, tip() {} };', 'own.tip();'),
      'about.md': `## heat\n\n${fence('ts', 'heat();')}`,
      'said.md': `\`tip\` is deprecated.\n\n${fence('ts', 'new Kettle().tip();')}`,
    });
    const { documents } = await (await resultChecker(root, { apiDrift: true, infer: true, typescript }))();
    expect(documents.flatMap(problemsIn).map(summaryOf)).toEqual([
      '2:1 `heat` is deprecated: Use `boil`.',
      '3:14 `tip` is deprecated: Use `pourOut`.',
      '4:8 `pints` is deprecated: Use `litres`.',
      '6:1 `fill` is deprecated: Give a number.',
      '7:1 `seethe` is deprecated.',
    ]);
  },
);
