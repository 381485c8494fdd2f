import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { compile } from '@mdx-js/mdx';
import lzString from 'lz-string';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { withEngine } from '../../../src/cli/shared/project.js';
import { loadConfig } from '../../../src/config/load.js';
import type { Config } from '../../../src/config/schema.js';
import type { CheckResult } from '../../../src/engine/types.js';
import { privacyOf } from '../../../src/gatsby/privacy/privacy.js';
import { reportData } from '../../../src/gatsby/report/data.js';
import remarkCodeSamples from '../../../src/library/remark.js';
import { renderCodeBlock } from '../../../src/output/html/block/code-block.js';
import { toJavaScript } from '../../../src/output/strip-types/javascript.js';
import { KETTLE } from '../../support/kettle.js';
import { fence, writeFiles } from '../../support/project.js';

const BLOCKS = {
  whole: fence('ts', 'const litres: number = 1;'),
  supplied: fence('ts', 'const time: object = boil(litres);'),
  assumed: fence('ts', 'boil(shop.litres + extra);'),
  possible: fence('ts', 'look("tin").litres;'),
  failed: fence('ts', 'boil(1).minutes;'),
  fragment: fence('ts', 'retries: 3,', '...', 'onBoil() { ... },'),
  javascript: fence('js', '// @strict', 'boil(1);', '// ---cut---', 'boil(2);', '// ^^^ here', ''),
  json: fence('json', '"litres": 1,', '...'),
  site: fence('ts', 'brew();'),
  hidden: `<!--\n${fence('ts', 'class Tin { privateName = 1 }', 'const tin = new Tin();')}-->\n`,
  afterHidden: fence('ts', 'tin.toString();'),
};
type Name = keyof typeof BLOCKS;

const root = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'code-samples-test-')));
let config: Config;
let result: CheckResult;
beforeAll(async () => {
  writeFiles(root, {
    ...KETTLE,
    'node_modules/pot/index.d.ts': 'export declare function brew(): void;',
    'a.md': Object.values(BLOCKS).join('\n'),
    'unannounced.md': `---\ndraft: true\n---\n${fence('ts', 'privateDraft;')}`,
    'unannounced-and-unsourced.md': fence('ts', "import { brew } from 'pot';"),
  });
  config = await loadConfig(root, { infer: true, cacheDir: false, render: { javascript: true } });
  const inputs = ['a.md', 'unannounced.md'].map((file) => ({ path: path.join(root, file) }));
  result = await withEngine(config, (engine) => engine.check(inputs));
});
afterAll(() => fs.rmSync(root, { recursive: true, force: true }));

const sampleOf = (name: Name) => result.documents[0].samples[Object.keys(BLOCKS).indexOf(name)];
const blockOf = (name: Name) => result.documents[0].blocks[sampleOf(name).block];
const htmlOf = (name: Name) => renderCodeBlock(blockOf(name), sampleOf(name), config, { showProblems: true });
const codeIn = (html: string) => /<code.*?<\/code>/s.exec(html)![0].replace(/<[^>]*>/g, '');

test.each<[Name, unknown]>([
  ['whole', expect.stringMatching(/^TypeScript [\d.]+: Verified with TypeScript [\d.]+$/)],
  ['supplied', expect.stringMatching(/^TypeScript [\d.]+: .* Imports and setup that are not shown were added$/)],
  ['assumed', expect.stringMatching(/^Partly checked: .* Not checked, .*: (shop, extra|extra, shop)$/)],
  ['javascript', expect.stringMatching(/^Partly checked: .* only to the types of the library and the platform$/)],
  ['possible', undefined],
  ['failed', undefined],
  ['json', undefined],
])('the mark of the %s sample claims no more than was checked', async (name, mark) => {
  const [, title, label] = /<small title="(.*?)"[^>]* data-label="(.*?)"/.exec(await htmlOf(name)) ?? [];
  expect(label && `${label}: ${title}`).toEqual(mark);
});

test.each<[Name, string]>([
  ['supplied', 'suppliedContext'],
  ['assumed', 'assumedNames'],
  ['assumed', 'partlyChecked'],
  ['javascript', 'syntaxOnly'],
])('the mark of the %s sample takes the label %s', async (name, label) => {
  const own = await loadConfig(root, { render: { labels: { [label]: 'Eigener Text' } } });
  expect(await renderCodeBlock(blockOf(name), sampleOf(name), own)).toContain('Eigener Text');
});

test.each<Name>(['supplied', 'assumed', 'possible', 'fragment', 'javascript', 'json'])(
  'the %s sample shows the code that a plain block shows',
  async (name) => {
    expect(sampleOf(name).inference).toBeDefined();
    expect(codeIn(await htmlOf(name))).toBe(codeIn(await renderCodeBlock(blockOf(name), null, config)));
  },
);

test('a fragment that does not parse has no JavaScript tab, and whole statements have one', async () => {
  expect(await htmlOf('fragment')).not.toContain('cs-javascript');
  expect(await htmlOf('supplied')).toContain('cs-javascript');
});

test('code that is cut off anywhere gives JavaScript or nothing', async () => {
  const code = 'export enum A { b = 1 } @tag class C<T> { constructor(private d: T, ...) {} accessor e?: <U>() => U }';
  const cuts = [...code.matchAll(/ /g)].flatMap(({ index }) => [code.slice(0, index), code.slice(index)]);
  const results = await Promise.all(cuts.map((cut) => toJavaScript(cut, 'ts')));
  expect(results.filter((each) => each !== null).join('\n')).not.toMatch(/private|enum|<T>/);
});

test('the Playground gets the supplied code, as a module', () => {
  const url = new URL(sampleOf('assumed').playgroundUrl!);
  const code = lzString.decompressFromEncodedURIComponent(url.hash.replace('#code/', ''));
  expect(code).toMatch(/^import \{ boil \} from ["']kettle["'];\nboil\(shop\.litres \+ extra\);\n/);
  expect(code).toContain('declare var shop: any;');
  expect(`${url.search}\n${code}`).toMatch(/moduleDetection(=3|: force)/);
});

test('the report page lists the guesses, and nothing of a draft or of hidden code', () => {
  const { report, files } = reportData(result, privacyOf(result, false));
  const published = JSON.stringify([report, ...files.values()]);
  expect(published).not.toMatch(/unannounced|private(Name|Draft)/);
  expect(sampleOf('afterHidden').playgroundUrl).toBeNull();

  const rowOf = (name: Name) => report.rows.find(({ file, line }) => file === 'a.md' && line === sampleOf(name).line)!;
  const guessesOf = (name: Name) => JSON.parse(files.get(report.parts[rowOf(name).part])!)[rowOf(name).at].guesses;
  expect(guessesOf('site').names).toEqual([{ name: 'brew', source: 'imported from "pot" on another page' }]);
  expect(guessesOf('assumed').assumed.toSorted()).toEqual(['extra', 'shop']);
  expect(rowOf('possible').standing).toBe('possible');
});

test('the remark plugin infers from the page and the site, and a possible error is only a note', async () => {
  const value = [BLOCKS.site, BLOCKS.possible, BLOCKS.failed].join('\n');
  const options = { root, infer: true, cacheDir: false, failOnError: false };
  const file = await compile(
    { path: path.join(root, 'b.mdx'), value },
    { remarkPlugins: [[remarkCodeSamples, options]] as any },
  );
  expect(file.messages.map(({ ruleId, fatal }) => [ruleId, fatal])).toEqual([
    ['possible-error', undefined],
    ['unexpected-error', true],
  ]);
  expect(String(file)).toContain('Imports and setup that are not shown were added');
  expect(String(file)).not.toContain('possible-error');
});
