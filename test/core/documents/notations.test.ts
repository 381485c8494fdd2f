import path from 'node:path';
import type { Element } from 'hast';
import { fromHtml } from 'hast-util-from-html';
import { visit } from 'unist-util-visit';
import { expect, test } from 'vitest';
import { loadConfig } from '../../../src/config/load.js';
import { ownCompiler } from '../../../src/core/compilers/locate.js';
import { classicFrontend } from '../../../src/core/compilers/plan/classic-frontend.js';
import { planBatches, toUnit } from '../../../src/core/compilers/plan/plan.js';
import { CompilerWorkspace } from '../../../src/core/compilers/workspace.js';
import { parseInfo } from '../../../src/core/documents/meta.js';
import { readDocument } from '../../../src/core/documents/readers/read.js';
import { buildSamples } from '../../../src/core/samples/build.js';
import { classesOf, textIn } from '../../../src/output/html/block/line.js';
import { withStaticBlocks } from '../../../src/output/html/block/without-script.js';
import { renderDocument } from '../../../src/output/html/document/document.js';
import { samplesOf } from '../../support/check.js';
import { small } from '../../support/cli.js';
import { fence } from '../../support/project.js';
import { resultChecker } from '../../support/result-checker.js';

const root = path.resolve('test/fixtures/notations');

/** A page's paragraphs, titles and lines of code, each line with its number, its prompt and its classes. */
function outlineOf(html: string) {
  const rows: string[] = [];
  visit(fromHtml(html, { fragment: true }), 'element', (node: Element) => {
    const [first, ...classes] = classesOf(node.properties);
    const text = textIn(node).replace(/\n$/, '');
    if (node.tagName === 'p' || node.tagName === 'figcaption') rows.push(`${node.tagName}: ${text}`);
    if (first === 'code-block') rows.push(`block: ${String(node.properties.dataLang)}`);
    if (first !== 'line') return;
    const prompt = (node.children[0] as Element | undefined)?.properties?.dataPrompt;
    const marks = [node.properties.dataLineNumber, prompt, ...classes].filter(Boolean).join(' ');
    rows.push(`${marks.padStart(32)} | ${text}`.trimEnd());
  });
  return rows;
}

// Beside each document stand its verdicts, its problems and what readers see.
test('the fixture of each notation is checked and shown as its tool means it', async () => {
  const config = await loadConfig(root);
  const { documents } = await (await resultChecker(root))();
  expect(documents).toHaveLength(14);
  for (const result of documents) {
    const problems = [...result.problems, ...result.samples.flatMap((sample) => sample.problems)];
    const { html } = await renderDocument(result, config, {});
    const rows = [
      ...result.samples.map(({ line, status }) => `line ${line}: ${status}`),
      ...problems.map(({ file, line, column, message }) => `${file}:${line}:${column} ${message.split('\n')[0]}`),
      ...outlineOf(html),
    ];
    // Not even the button that shows the rest of an embedded file has its hidden line.
    expect(html).not.toContain('const key');
    await expect.soft(`${rows.join('\n')}\n`).toMatchFileSnapshot(result.document.path.replace(/md$/, 'txt'));
  }
});

test.each([
  ['See `embed:a.ts#L2` and `embed:b.json`.', [5, 25]],
  ['| `embed:a.tsx{snippet: "door"}` |\n| - |', [3]],
  ['Write `embed:` or `embed:PATH`, as in `` `embed:a.ts` `` and `embed:a.css`.', []],
  ['<!-- See `embed:a.ts`. -->', []],
  ['---\ncodeSamples: { skip: true }\n---\nSee `embed:a.ts`.', []],
])('an embed of a sample that shares its line is a block: %j', async (text, columns) => {
  const { items } = await readDocument({ path: path.join(root, 'a.md'), text }, { root });
  expect(items.map(({ place }) => place.column)).toEqual(columns);
});

test.each([
  ['ts{1, 3}{numberLines: true}', 'ts', '{1, 3} showLineNumbers'],
  ['js:title=pages/{post.slug}.js{2..4}', 'js', 'title=pages/{post.slug}.js {2-4}'],
  ['ts {numberLines: false} title="a  b"', 'ts', 'title="a  b"'],
  ['Diff-TypeScript{2}', 'typescript', 'diff {2}'],
  ['sh{promptHost: pi}', 'sh', 'promptHost="pi"'],
  ['ts:ins={2} showLineNumbers{3}', 'ts', 'ins={2} showLineNumbers{3}'],
  ['diff', 'diff', ''],
])('the info string %s', (info, lang, meta) => {
  expect(parseInfo(info)).toEqual({ lang, meta });
});

test('under inference, a diff is the code after the change, and only a whole file is imported by its title', async () => {
  const page = [
    fence('diff-ts', "- const oven = 'cold';", '+ const oven = { heat: 180 };'),
    fence('ts', 'const heat: number = oven.heat;'),
    fence('json', '"heat": 1 // [!code --]', '"heat": 2 // [!code ++]'),
    fence('ts title="tray.ts"', 'export const tray = { size: 1 };'),
    fence('ts', "import { tray } from './tray';", 'tray.colour;'),
    fence('ts', "import { rack } from './tray';", 'rack.colour;'),
  ];
  const samples = await samplesOf(small({ 'a.md': page.join('\n').replaceAll('\n', '\r\n') }), { infer: true });
  expect(samples.map(({ status }) => status)).toEqual(['passed', 'passed', 'passed', 'passed', 'failed', 'passed']);
  expect(samples[1].inference).toMatchObject({ context: 'supplied', assumed: [] });
  expect(samples.flatMap(({ problems }) => problems.map(({ code }) => code))).toEqual([2339]);
});

test('`no-transpile` skips a block only where it is not inferred', async () => {
  const page = [
    fence('ts no-transpile', 'oven.heat({ ... });'),
    fence('ts no-transpile', "const heat: number = 'high';"),
  ];
  const samples = await samplesOf(
    small({ 'a.md': [...page, fence('ts no-transpile infer=false', 'a b')].join('\n') }),
    { infer: true },
  );
  expect(samples.map(({ status }) => status)).toEqual(['passed', 'failed', 'skipped']);
});

test('without a stylesheet or a script, a block reads as code', async () => {
  const folder = small({
    'a.md': fence('ts twoslash javascript', 'const a: 1 = 1;', '//    ^?', 'const b = a;', '//    ^?'),
  });
  const [result] = (await (await resultChecker(folder))()).documents;
  const { html } = await renderDocument(result, await loadConfig(folder), {});
  const textOf = (markup: string) =>
    fromHtml(markup, { fragment: true }).children.map((node) => textIn(node as Element));
  expect(textOf(html)[0]).toMatch(/^const a: 1 = 1;\nconst a: 1\nconst b = a;\nconst b: 1\n/);
  expect(html).toMatch(/<div class="cs-tools" hidden[^]*<div class="cs-javascript" hidden/);

  const cleaned = withStaticBlocks(`<P>Kept &AMP; untouched</P>${html}`);
  expect(cleaned).toMatch(/^<P>Kept &AMP; untouched<\/P><figure/);
  expect(cleaned).not.toMatch(/<button|<small|data-h|playground/);
  expect(textOf(cleaned)[1]).toBe('const a: 1 = 1;\n// const a: 1\nconst b = a;\n// const b: 1\n');
});

test('samples that import a block by its title share a program with the rest of their page', async () => {
  const text = [
    fence('ts title="lib/oven.ts"', 'export const heat = 1;'),
    fence('ts', "import { heat } from './oven';"),
    fence('ts title="routes/a.ts"', "import { heat } from '../lib/oven';"),
    fence('ts', 'export const alone = 1;'),
  ].join('\n');
  const config = await loadConfig(small({}));
  const { samples } = await buildSamples(await readDocument({ path: `${config.root}/a.md`, text }, config), config);
  expect(samples.map(({ files }) => files.length)).toEqual([1, 2, 2, 1]);
  const workspace = new CompilerWorkspace(ownCompiler(), { ...config, tsconfig: undefined }, classicFrontend);
  const units = samples.map(({ compile }, number) => toUnit(workspace, compile!, number));
  expect([...planBatches(workspace, units)].map((batch) => batch.units.length)).toEqual([4]);
});
