// What `tsc` says outside a sample's code, and the answers on which the compilers once differed.
import { expect, test } from 'vitest';
import { ownCompiler } from '../../../src/core/compilers/locate.js';
import { NATIVE } from '../../support/compiler-versions.js';
import { fence, project, writeFiles } from '../../support/project.js';
import { resultChecker } from '../../support/result-checker.js';

const ts = (...lines: string[]) => fence('ts', ...lines);
const tsconfig = (options: object) => JSON.stringify({ compilerOptions: { types: [], ...options } }, null, 1);
const using = ts('declare const tap: { close(): void };', '{ using held = tap; }');

const FILES = {
  'tsconfig.json': tsconfig({
    lib: ['es2022'],
    module: 'esnext',
    strict: true,
    skipLibCheck: true,
    noEmit: true,
    allowImportingTsExtensions: true,
  }),
  'using.md': ts('1;') + using + using.replace('held', 'kept'),
  'loose/tsconfig.json': tsconfig({ lib: ['es5'], strict: false, exactOptionalPropertyTypes: true }),
  'loose/options.md': ts('1;') + ts('2;'),
  'declarations.md': ts(
    '// @filename: pot.d.ts',
    'export declare const pot: Pott, lid: Pott;',
    '// @filename: index.ts',
    "import './pot';",
  ),
  'unparsed.md': ts(
    '// @filename: pot.d.ts',
    'export declare const pot: ;',
    '// @filename: index.ts',
    "import './pot';",
  ),
  'json.md': ts(
    '// @filename: a.json',
    '[1 2]',
    '// @filename: unused.json',
    '[',
    '// @filename: index.ts',
    "import a from './a.json';",
    'a;',
  ),
  'backticks.md': '````ts\nconst ticks = \'```\';\n//    ^? const ticks: "```"\n````\n',
  'mark.md': ts('\uFEFFconst a = 1, b = 2;', '//            ^? const b: 2', 'const c: string = a;'),
  'unresolved.md': ts(
    '// @noErrors',
    "import pot, { lid } from 'gone';",
    '//            ^? import lid',
    '   pot;',
    '// ^? import pot',
  ),
};

test.each([ownCompiler().directory, ...NATIVE])(
  '%s gives the whole answer',
  { timeout: 180_000 },
  async (typescript) => {
    const root = project(FILES);
    writeFiles(root, {
      'lib.ts': `export const route = '${root}/users';`,
      'paths.md': ts(
        "import * as lib from './lib';",
        `const file = '${root}/a.json', { route } = lib;`,
        `//    ^? const file: "${root}/a.json"`,
        '   route;',
        `// ^? const route: "${root}/users"`,
        'const whole = lib;',
        '//    ^?',
      ),
    });
    const { documents } = await (await resultChecker(root, { typescript }))();
    const problems = documents.flatMap((each) => [
      ...each.problems,
      ...each.samples.flatMap((sample) => sample.problems),
    ]);
    expect(problems.map(({ file, line, severity, code }) => `${file}:${line} ${severity} ${code}`).sort()).toEqual([
      'declarations.md:3 warning 2304',
      'json.md:3 error 1005',
      'loose/tsconfig.json:8 warning 5052',
      'mark.md:4 error 2322',
      'tsconfig.json:4 warning 2318',
      'unparsed.md:3 error 1110',
    ]);
    const [paths] = documents.flatMap(({ samples }) => samples).filter(({ file }) => file === 'paths.md');
    expect(paths!.quickInfo.findLast(({ target }) => target === 'whole')!.text).not.toContain(root);
  },
);
