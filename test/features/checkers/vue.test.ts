import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import type { SampleResult } from '../../../src/core/checks/types.js';
import { checker, samplesOf } from '../../support/check.js';
import { fence, project, writeFiles } from '../../support/project.js';

const checkers = { vue: true };
const script = (...lines: string[]) => ['<script setup lang="ts">', ...lines, '</script>'];
const template = (...lines: string[]) => ['<template>', ...lines, '</template>'];
const withProp = (type: string) => script(`defineProps<{ size: ${type} }>();`);
const usingCup = (file: string) => [...script(`import Cup from '${file}';`), ...template('<Cup :size="1" />')];

/** It has `vue`, and none of the language tools. */
function vueProject(files: Record<string, string>) {
  const root = project(files);
  fs.mkdirSync(path.join(root, 'node_modules'));
  fs.symlinkSync(path.resolve('node_modules/vue'), path.join(root, 'node_modules/vue'), 'junction');
  return root;
}
const problemsOf = ({ problems }: SampleResult) =>
  problems.map(({ line, column, rule, code }) => `${line}:${column} ${code ?? rule}`);

const CASES: Record<string, [document: string, problems: string[]]> = {
  script: [fence('vue', ...script('let hot: boolean = 1;')), ['3:5 2322']],
  template: [
    fence('vue', ...script('const cups = [1];'), ...template('<i v-for="c in cups">{{ c.size }}</i>')),
    ['6:27 2339'],
  ],
  markup: [fence('vue', ...template('<p>')), ['3:1 24']],
  unclosed: [fence('vue', ...script('function pour() {')), [expect.stringMatching(/ 1005$/)]],
  declared: [fence('vue', '<!-- @errors: 2322 -->', ...script('let hot: boolean = 1;')), []],
  claims: [
    fence(
      'vue',
      ...script("import { ref } from 'vue';", 'const cups = ref(1);', '//    ^? const cups: Ref<number, number>'),
      ...template('  <p>{{ cups }}</p>', '  <!--  ^? string -->'),
    ),
    ['9:12 type-mismatch'],
  ],
  javascript: [fence('vue', '<script setup>', 'const cups = 1; cups.size;', '</script>'), []],
  flags: [
    fence('vue', '// @checkJs: true', '<script setup>', 'const cups = 1; cups.size;', '</script>'),
    ['4:22 2339'],
  ],
  titled: [fence('vue', ...usingCup('./Mug.vue')) + fence('vue title="Mug.vue"', ...withProp('string')), ['6:7 2322']],
  missing: [fence('vue', ...usingCup('./Gone.vue')), ['3:17 2307']],
  fragment: [fence('vue', '<p>{{ cups }}</p>'), ['1:1 unchecked-block']],
  misnamed: [fence('vue', '// @filename: App', ...script('let hot: boolean = 1;')), ['1:1 unchecked-block']],
  real: [fence('vue', ...usingCup('./Cup.vue')), []],
};

test(
  'components are checked at the places that authors see, and again when an import changes',
  { timeout: 120_000 },
  async () => {
    const documents = Object.fromEntries(Object.entries(CASES).map(([name, [text]]) => [`${name}.md`, text]));
    const root = vueProject({ ...documents, 'Cup.vue': withProp('number').join('\n') });
    const check = await checker(root, { checkers });
    const samples = await check();
    const first = (name: string, all = samples) => all.find(({ file }) => file === `${name}.md`)!;
    expect(Object.fromEntries(Object.keys(CASES).map((name) => [name, problemsOf(first(name))]))).toEqual(
      Object.fromEntries(Object.entries(CASES).map(([name, [, problems]]) => [name, problems])),
    );

    const claims = first('claims');
    expect(claims.problems[0]!.fix!.edits[0]!.text).toBe('number -->');
    expect(claims.code).not.toContain('^?');
    const hover = claims.quickInfo.find(
      ({ kind, start }) => kind === 'hover' && start === claims.code.lastIndexOf('cups'),
    );
    expect(hover?.text).toMatch(/cups: number$/);
    expect(JSON.stringify(samples.map(({ quickInfo }) => quickInfo))).not.toContain('__VLS_');

    writeFiles(root, { 'Cup.vue': withProp('string').join('\n') });
    const after = await check();
    expect(problemsOf(first('real', after))).toEqual(['6:7 2322']);
    expect(after.filter(({ cached }) => !cached).map(({ file }) => file)).toEqual(['real.md']);
  },
);

test('without vue, the install command is given', async () => {
  const [sample] = await samplesOf(project({ 'doc.md': fence('vue', ...template('<p />')) }), { checkers });
  expect(sample!.problems).toMatchObject([{ message: expect.stringContaining('npm install --save-dev vue') }]);
});

const KETTLE = {
  'package.json': '{ "name": "kettle", "version": "1.0.0", "types": "index.d.ts" }',
  'index.d.ts': `import type { DefineComponent } from 'vue';
    export declare function useKettle(): { boil(degrees: number): void };
    export declare const SteamGauge: DefineComponent<{ bars: number }>;`,
};
const javascript = (...lines: string[]) => ['<script setup>', ...lines, '</script>'];

const INFERRED: Record<string, [lines: string[], problems: string[], assumed: string[]]> = {
  modules: [[...usingCup('./Gone.vue')], [], ['Cup']],
  names: [
    [...script('const pot = makePot();'), ...template('<TeaTray :pot="pot">{{ guest.name }} {{ $t("hi") }}</TeaTray>')],
    [],
    ['$t', 'TeaTray', 'guest', 'makePot'],
  ],
  builtIn: [[...withProp('number'), ...template('<Transition><p>{{ size }}</p></Transition>')], [], []],
  supplied: [script('useKettle().boil(90);'), [], []],
  wrongCall: [script("useKettle().boil('hot');"), ['3:18 unexpected-error wrong-call'], []],
  wrongMember: [
    [...javascript('const kettle = useKettle();'), ...template('<p @click="kettle.simmer()" />')],
    ['6:19 unexpected-error unknown-member'],
    [],
  ],
  ownTypes: [javascript('const cup = {}; cup.size = 1;', 'function pour(tea) {}'), [], []],
  wrongProp: [template('<SteamGauge bars="many" />'), ['3:13 unexpected-error wrong-call'], []],
  wrongPropInJavaScript: [
    [...javascript(), ...template(`<steam-gauge :bars="'many'" />`)],
    ['5:15 unexpected-error wrong-call'],
    [],
  ],
  fragment: [['<SteamGauge :bars="pressure" />'], [], ['pressure']],
  openFragment: [['<SteamGauge :bars="1">'], ['2:1 possible-error not-code'], []],
  elided: [[...script('const cups = ...;'), ...template('<SteamGauge ... @click="..." />')], [], []],
  slip: [[...script('const teapot = 1;'), ...template('{{ teapto }}')], ['6:4 unexpected-error misspelt-local'], []],
  slipOfProp: [
    [...script('defineProps<{ flavour: string }>();'), ...template('{{ flavuor }}')],
    ['6:4 unexpected-error misspelt-local'],
    [],
  ],
  usedInTemplate: [
    [...script('const cupSize = 1;', 'console.log(cup.weight);'), ...template('{{ cupSize }}')],
    [],
    ['cup'],
  ],
  options: [['<script>', 'export default { mounted() { this.$router.back(); } };', '</script>'], [], ['$router']],
  markup: [template('<p>'), ['3:1 unexpected-error syntax-error'], []],
  expression: [template('{{ cups mugs }}'), ['3:9 unexpected-error syntax-error'], expect.anything() as string[]],
  typo: [script('useKettle().boil(1 2);'), ['3:20 unexpected-error syntax-error'], []],
};

test(
  'with infer, what a component leaves out is supplied or assumed, and its mistakes fail',
  { timeout: 240_000 },
  async () => {
    const documents = Object.entries(INFERRED).map(
      ([name, [lines]]) => [`${name}.md`, fence('vue', ...lines)] as const,
    );
    const root = vueProject({
      ...KETTLE,
      ...Object.fromEntries(documents),
      'off.md': fence('vue infer=false', ...usingCup('./Gone.vue')),
    });
    const samples = await samplesOf(root, { checkers, infer: true });
    const of = (name: string) => samples.find(({ file }) => file === `${name}.md`)!;
    const outcomeOf = ({ problems, inference }: SampleResult) => [
      problems.map(({ line, column, rule, reason }) => `${line}:${column} ${rule} ${reason}`),
      inference!.assumed.toSorted(),
    ];
    expect(Object.fromEntries(Object.keys(INFERRED).map((name) => [name, outcomeOf(of(name))]))).toEqual(
      Object.fromEntries(Object.entries(INFERRED).map(([name, [, ...outcome]]) => [name, outcome])),
    );
    expect(of('supplied').inference).toMatchObject({
      context: 'supplied',
      names: [{ name: 'useKettle', module: 'kettle' }],
    });
    const { code, quickInfo } = of('supplied');
    expect(quickInfo.find(({ start }) => start === code.indexOf('boil'))?.text).toContain('degrees: number');
    expect(problemsOf(of('off'))).toEqual(['3:17 2307']);
  },
);
