// A failing and a fixed example of each rule, for `code-samples rule`, SARIF and the manual. A test checks them all.
import { fenced } from './markup.js';
import type { Rule } from './problem.js';

export interface RuleExample {
  /** The file that has the problem. Default: `guide.md`. */
  file?: string;
  failing: string;
  fixed: string;
  /** The other files that it needs, by name. */
  setup?: Record<string, string>;
}

const CONFIG = 'code-samples.config.json';
const fence = (info: string, ...lines: string[]): string => fenced(info, lines.join('\n'));
const parts = (...texts: string[]): string => texts.join('\n\n');

/** An example whose two forms differ in one piece of text. */
function differing(wrong: string, right: string, write: (text: string) => string): RuleExample {
  return { failing: write(wrong), fixed: write(right) };
}

/** A project with `apiDrift`, whose library is one file. */
const library = (code: string, options = ''): Record<string, string> => ({
  [CONFIG]: `{ "apiDrift": true${options} }`,
  'package.json': '{ "name": "kettle", "exports": "./kettle.ts" }',
  'kettle.ts': code,
});

export const RULE_EXAMPLES: Record<Rule, RuleExample> = {
  'unexpected-error': differing("'80'", '80', (value) => fence('ts', `const port: number = ${value};`)),
  'missing-error': differing('80', "'80'", (value) =>
    fence('ts', '// @errors: 2322', `const port: number = ${value};`),
  ),
  'error-span': differing('~~', '~~~~', (underline) =>
    fence('ts', "const port: number = '80';", `//    ${underline} Type 'string' is not assignable to ...`),
  ),
  'type-mismatch': differing('string', 'number', (type) =>
    fence('ts', "const port = Number('80');", `//    ^? const port: ${type}`),
  ),
  'output-mismatch': differing('41', '42', (printed) =>
    parts(fence('js', 'console.log(6 * 7);'), fence('output', printed)),
  ),
  'value-mismatch': differing('3', '2', (value) => fence('js values', `1 + 1; // => ${value}`)),
  'emit-mismatch': differing('var', 'let', (keyword) =>
    parts(fence('ts id=cups', 'let cups: number;'), fence('js id=cups-emit-js', `${keyword} cups;`)),
  ),
  'run-failed': {
    failing: fence('js run', "throw new Error('No water');"),
    fixed: parts(fence('js run', "throw new Error('No water');"), fence('output', 'Error: No water')),
  },
  timeout: {
    ...differing('setInterval', 'setTimeout', (timer) => fence('js run', `${timer}(() => {}, 10);`)),
    setup: { [CONFIG]: '{ "run": { "timeout": 3000 } }' },
  },
  'replacement-mismatch': {
    ...differing('value', 'n', (name) =>
      fence('ts id=double', `function double(${name}: number): number {`, '  // ...', '}'),
    ),
    setup: {
      [CONFIG]: '{ "replacements": "full" }',
      'full/double.ts': 'function double(n: number): number {\n  // COMPRESS\n  return n * 2;\n  // END\n}',
    },
  },
  'invalid-json': differing('port', '"port"', (key) => fence('json', `{ ${key}: 80 }`)),
  'line-too-long': {
    failing: fence('ts', "const teas = ['assam', 'oolong', 'sencha'];"),
    fixed: fence('ts', 'const teas = [', "  'assam', 'oolong', 'sencha',", '];'),
    setup: { '.prettierrc.json': '{ "printWidth": 40 }' },
  },
  'bad-directive': differing('skp', 'skip', (word) => `<!-- verifier:${word} -->\n${fence('ts', 'const port = 80;')}`),
  'bad-document': differing('yes please', 'true', (value) => `---\ncodeSamples:\n  infer: ${value}\n---`),
  'limit-exceeded': differing('2_000_000', '20', (times) => fence('js run', `console.log('-'.repeat(${times}));`)),
  'compiler-crash': {
    failing: "export default {\n  check() {\n    throw new Error('Not written yet');\n  },\n};",
    fixed: 'export default {\n  check() {\n    return { diagnostics: [] };\n  },\n};',
    file: 'checker.mjs',
    setup: {
      [CONFIG]: '{ "checkers": { "custom": [{ "module": "checker.mjs", "languages": ["yaml"] }] } }',
      'guide.md': fence('yaml', 'port: 80'),
    },
  },
  'broken-link': {
    ...differing('instal', 'install', (anchor) => parts(`See [Install](#${anchor}).`, '## Install')),
    file: 'docs/index.md',
    setup: { [CONFIG]: '{ "site": {} }' },
  },
  'outdated-region': differing('- [Setup](#setup)', '- [Install](#install)', (entry) =>
    parts('<!-- code-samples:begin toc -->', entry, '<!-- code-samples:end toc -->', '## Install'),
  ),
  'example-mismatch': {
    ...differing('many', '250', (value) =>
      ['#%RAML 1.0', 'title: Shop', 'types:', '  Grams:', '    type: integer', `    example: ${value}`].join('\n'),
    ),
    file: 'api.raml',
    setup: { [CONFIG]: '{ "raml": { "apis": { "shop": "api.raml" } } }' },
  },
  'stale-annotation': differing('2322 2304', '2322', (codes) =>
    fence('ts', `// @errors: ${codes}`, "const port: number = '80';"),
  ),
  'ambiguous-link': {
    ...differing('Point', 'Point:interface', (target) => `See [[${target}]].`),
    setup: {
      [CONFIG]: '{ "typedoc": { "entryPoints": ["index.ts"] } }',
      'tsconfig.json': '{ "compilerOptions": { "lib": ["es5"] } }',
      'index.ts': 'export interface Point { x: number }\nexport const Point = { x: 0 };',
    },
  },
  'unchecked-block': differing('typescirpt', 'typescript', (lang) => fence(lang, 'const port = 80;')),
  'incomplete-types': {
    ...differing('./unit', './units', (module) =>
      [`import type { Litres } from '${module}';`, 'export declare function boil(water: Litres): void;'].join('\n'),
    ),
    file: 'kettle.ts',
    setup: {
      'units.ts': 'export type Litres = number;',
      'guide.md': fence('ts', "import { boil } from './kettle';", 'boil(1.5);'),
    },
  },
  'unresolved-library': {
    ...differing('./pot.ts', './kettle.ts', (entry) => `{ "name": "kettle", "exports": "${entry}" }`),
    file: 'package.json',
    setup: {
      'kettle.ts': 'export declare function boil(litres: number): void;',
      'guide.md': fence('ts infer', "import { boil } from 'kettle';", 'boil(1.5);'),
    },
  },
  'possible-error': differing('.', '?.', (dot) => fence('ts infer', `'tea'.match(/t/)${dot}length;`)),
  'stale-name': {
    ...differing('heatUp', 'boil', (name) => `Call \`${name}()\` first.`),
    setup: {
      ...library('export declare function boil(): void;', ', "baseline": "baseline.json"'),
      'baseline.json': '{ "version": 1, "documents": {}, "apiNames": { "kettle": { "heatUp": "" } } }',
    },
  },
  'api-mismatch': {
    ...differing('heat', 'boil', (name) => `Call \`Kettle.${name}()\` first.`),
    setup: library('export declare class Kettle { boil(): void }'),
  },
  'deprecated-api': {
    ...differing('heat', 'boil', (name) => fence('ts', `import { ${name} } from 'kettle';`, `${name}();`)),
    setup: library(
      '/** @deprecated Use `boil`. */\nexport declare function heat(): void;\nexport declare function boil(): void;',
    ),
  },
};
