import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { buildClientSchema, getIntrospectionQuery, parse, validate } from 'graphql';
import type { Browser, Page } from 'playwright-core';
import { globSync } from 'tinyglobby';
import { afterAll, beforeAll, beforeEach, expect, test } from 'vitest';
import { axeViolations, launchBrowser } from '../support/e2e/browser.js';
import { expectMdxProblem } from '../support/e2e/mdx-problem.js';
import { CHECKOUT, develop, linkPackage, makeSite, removeSite } from '../support/e2e/site.js';
import { fence, restoreAfterTest, writeFiles } from '../support/project.js';

let root: string;
let server: Awaited<ReturnType<typeof develop>>;
let browser: Browser;
let page: Page;

beforeAll(async () => {
  root = makeSite('base');
  linkPackage(root);
  server = await develop(root);
  browser = await launchBrowser();
});
// Each test opens the page that it needs, and leaves the site's files as it found them.
beforeEach(async () => {
  await waitForFileNodes();
  page = await browser.newPage();
  page.setDefaultTimeout(120_000);
  return () => page.close();
});
afterAll(async () => {
  await browser?.close();
  await server?.stop();
  removeSite(root);
});

const eventually = <T>(get: () => T) => expect.poll(get, { timeout: 120_000, interval: 200 });
const read = (file: string) => fs.readFileSync(path.join(root, file), 'utf8');
const indicator = () => page.locator('.code-samples-indicator');
const statuses = () => page.locator('#statuses').textContent();
const linesOf = async (file: string) => {
  const { allCodeSample } = await server.query(
    `{ allCodeSample(filter: { file: { eq: "${file}" } }) { nodes { line } } }`,
  );
  return allCodeSample.nodes.map(({ line }: any) => line).sort();
};

/**
 * Waits until gatsby-source-filesystem has each document as it is on disk. Its watcher drops a change that comes within
 * 50 ms of the last one that it handled, so a file that it lacks for long is saved again.
 */
async function waitForFileNodes() {
  const outdated = async () => {
    const { allFile } = await server.query('{ allFile { nodes { base internal { contentDigest } } } }');
    const digests = new Map(allFile.nodes.map(({ base, internal }: any) => [base, internal.contentDigest]));
    const digestOf = (name: string) =>
      createHash('md5')
        .update(read(`docs/${name}`))
        .digest('hex');
    return fs.readdirSync(path.join(root, 'docs')).filter((name) => digests.get(name) !== digestOf(name));
  };
  let polls = 0;
  await eventually(async () => {
    const names = await outdated();
    if (++polls % 50 === 0) for (const name of names) writeFiles(root, { [`docs/${name}`]: read(`docs/${name}`) });
    return names;
  }).toEqual([]);
}

async function save(files: Record<string, string | null>) {
  writeFiles(root, files);
  await waitForFileNodes();
}

test('the bundle of a linked package builds with no complaint from the linter', () => {
  expect(server.output()).toContain('success Building development bundle');
  expect(server.output()).not.toMatch(/linked.(dist|plugins)/);
});

test('a sample turns red when it is broken, and green when it is fixed', async () => {
  restoreAfterTest(root, 'docs/guide.mdx');
  const guide = read('docs/guide.mdx');
  await page.goto(`${server.url}/guide/`);
  await eventually(() => indicator().getAttribute('data-status')).toBe('passed');

  await save({ 'docs/guide.mdx': guide.replace('doubled: number', 'doubled: string') });
  await eventually(() => indicator().textContent()).toBe('1 failed');
  await eventually(statuses).toBe('FAILED');
  await eventually(() => page.locator('main').innerText()).toContain(
    "Type 'number' is not assignable to type 'string'",
  );

  await indicator().getByRole('button').click();
  expect((await axeViolations(page)).filter((line) => line.includes('code-samples'))).toEqual([]);
  await page.route('**/__open-stack-frame-in-editor*', (route) => route.fulfill());
  const request = page.waitForRequest(/open-stack-frame/);
  await indicator().getByRole('button', { name: 'docs/guide.mdx:9:7' }).click();
  expect(new URL((await request).url()).search).toBe('?fileName=docs%2Fguide.mdx&lineNumber=9');

  await save({ 'docs/guide.mdx': guide });
  await eventually(() => indicator().getAttribute('data-status')).toBe('passed');
  await eventually(statuses).toBe('PASSED');
  await eventually(() => page.locator('main').innerText()).not.toContain('not assignable');
});

test.each(['guide', 'plain', 'book'])('a library edit reaches the page of %s', async (name) => {
  restoreAfterTest(root, 'lib/size.ts');
  const library = read('lib/size.ts');
  await page.goto(`${server.url}/${name}/`);
  await eventually(statuses).toContain('PASSED');
  writeFiles(root, { 'lib/size.ts': "export const size: string = '1';\n" });
  await eventually(statuses).toContain('FAILED');
  await eventually(() => page.locator('main').innerText()).toContain('arithmetic operation');
  writeFiles(root, { 'lib/size.ts': library });
  await eventually(statuses).not.toContain('FAILED');
  await eventually(() => page.locator('main').innerText()).not.toContain('arithmetic operation');
});

test.each([
  ['an unknown component', '<Absent />', 1, 'There is no component <Absent>'],
  ['a missing package', "import 'absent';", 8, 'There is no "absent" to import'],
  ['broken syntax', '<div>', 1, 'This is not valid MDX'],
])('under gatsby-plugin-mdx, %s is shown at its line', async (_name, mistake, column, message) => {
  restoreAfterTest(root, 'docs/guide.mdx');
  const guide = read('docs/guide.mdx');
  await page.goto(`${server.url}/guide/`);
  await eventually(statuses).toBe('PASSED');
  await save({ 'docs/guide.mdx': `${guide}\n${mistake}\n` });
  await expectMdxProblem(page, `docs/guide.mdx:${guide.split('\n').length + 1}:${column}`, message);
  await save({ 'docs/guide.mdx': guide });
  await eventually(() => indicator().getAttribute('data-status')).toBe('passed');
});

test('an edit to an embedded file reaches its page', async () => {
  restoreAfterTest(root, 'lib/greet.ts');
  await page.goto(`${server.url}/parts/`);
  await page.getByText('Hello, Ada').waitFor();
  writeFiles(root, { 'lib/greet.ts': read('lib/greet.ts').replace('Hello', 'Welcome') });
  await eventually(() => page.locator('.code-block').allInnerTexts()).toEqual([
    expect.stringContaining('`Welcome, ${name}`'),
    expect.stringContaining('Welcome, Ada'),
  ]);
});

test('the report follows new, edited and deleted documents', async () => {
  restoreAfterTest(root, 'docs/new.md');
  const failed = () => page.locator('.code-samples-row[data-status=failed] summary code').allTextContents();
  await page.goto(`${server.url}/code-samples/`);
  await page.getByText('No failures').waitFor();
  await save({ 'docs/new.md': fence('ts', '1;') + fence('ts', 'missing;') });
  await eventually(failed).toEqual(['docs/new.md:5']);
  expect(await linesOf('docs/new.md')).toEqual([2, 5]);
  await save({ 'docs/new.md': fence('ts', 'missing;') });
  await eventually(failed).toEqual(['docs/new.md:2']);
  // Gatsby may hear of the edit after us, and then drops the file's children until the next check.
  await eventually(() => linesOf('docs/new.md')).toEqual([2]);
  await save({ 'docs/new.md': null });
  await eventually(failed).toEqual([]);
  expect(await linesOf('docs/new.md')).toEqual([]);
  expect(server.output()).not.toContain('docs/new.md cannot be read');
});

test("the indicator's requests do not wait for webpack", async () => {
  restoreAfterTest(root, 'docs/guide.mdx');
  await page.goto(`${server.url}/guide/`);
  await eventually(statuses).toBe('PASSED');
  const start = server.output().length;
  writeFiles(root, { 'docs/guide.mdx': `${read('docs/guide.mdx')}\nOne more paragraph.\n` });
  const outputAfterRequest = async () => {
    await (await fetch(`${server.url}/__code-samples/status`)).json();
    return server.output().slice(start);
  };
  await eventually(outputAfterRequest).toContain('Re-building development bundle');
  // Webpack logs each request that it holds back.
  expect(server.output()).not.toContain('/__code-samples/status');
});

test("TypeDoc's own pages are served, and what other plugins compute from a document follows its links", async () => {
  restoreAfterTest(root, 'docs/guide.mdx', 'docs/plain.md', 'code-samples.config.json');
  const get = async (route: string) => (await fetch(server.url + route)).text();
  const computed = async () => JSON.parse(await get('/page-data/computed/page-data.json')).result.data;
  const before = { 'docs/guide.mdx': read('docs/guide.mdx'), 'docs/plain.md': read('docs/plain.md') };
  await save(Object.fromEntries(Object.entries(before).map(([file, text]) => [file, `${text}\n## A [[size]]\n`])));
  await eventually(computed).toEqual({
    mdx: {
      tableOfContents: { items: [expect.objectContaining({ items: [{ url: '#a-size', title: 'A [[size]]' }] })] },
    },
    markdownRemark: { tableOfContents: expect.stringContaining('>A [[size]]</a>') },
  });

  const typedoc = { entryPoints: ['lib/size.ts'], tsconfig: 'lib/tsconfig.json', pages: 'typedoc' };
  writeFiles(root, {
    'lib/tsconfig.json': '{ "files": ["size.ts"], "compilerOptions": { "types": [] } }',
    'code-samples.config.json': JSON.stringify({ typedoc }),
  });
  await eventually(computed).toEqual({
    mdx: { tableOfContents: { items: [expect.objectContaining({ items: [{ url: '#a-size', title: 'A size' }] })] } },
    markdownRemark: { tableOfContents: expect.stringContaining('>A size</a>') },
  });
  expect(await get('/api/variables/size.html')).toContain('<h1>Variable size');
  expect(await get('/api')).toContain('href="variables/size.html"');

  await save({ ...before, 'code-samples.config.json': null });
  await eventually(() => get('/api/variables/size.html')).not.toContain('<h1>Variable size');
});

test('a broken config file is shown and survived, and a site may have no samples', async () => {
  restoreAfterTest(root, 'code-samples.config.json');
  await page.goto(`${server.url}/code-samples/`);
  await eventually(() => indicator().getAttribute('data-status')).toBe('passed');
  const total = async () => (await server.query('{ codeSampleSummary { total } }')).codeSampleSummary.total;
  writeFiles(root, { 'code-samples.config.json': '{ "selct": "all" }' });
  await eventually(() => indicator().textContent()).toBe('Samples not checked');
  writeFiles(root, { 'code-samples.config.json': '{ "exclude": ["**"] }' });
  await eventually(total).toBe(0);
  await page.getByText('No samples were found').waitFor();
  writeFiles(root, { 'code-samples.config.json': null });
  await eventually(total).toBeGreaterThan(0);
  await eventually(async () => (await server.query('{ allCodeSample { totalCount } }')).allCodeSample.totalCount).toBe(
    await total(),
  );
});

test('a CMS type that has no node yet can be queried for its HTML', async () => {
  expect(await server.query('{ allCmsPage { nodes { childHtmlRehype { html } } } }')).toEqual({
    allCmsPage: { nodes: [] },
  });
});

test('every type and field has a description', async () => {
  const { __schema } = await server.query(getIntrospectionQuery());
  const ours = __schema.types.filter(
    ({ name, kind }: any) =>
      /^(CodeSample|Typedoc|ApiSymbol|SymbolLink|HtmlRehype|ComponentInMdx)/.test(name) &&
      kind !== 'INPUT_OBJECT' &&
      !/(Connection|Edge)$/.test(name),
  );
  const inherited = ['id', 'parent', 'children', 'internal'];
  const undescribed = ours.flatMap((type: any) =>
    [type, ...(type.fields ?? type.enumValues)]
      .filter(({ name, description }) => !description && !inherited.includes(name))
      .map(({ name }) => `${type.name}.${name}`),
  );
  expect(ours.length).toBeGreaterThan(10);
  expect(undescribed).toEqual([]);
});

test("the manual's queries are valid", async () => {
  const schema = buildClientSchema(await server.query(getIntrospectionQuery()));
  const queries = globSync(['content/**/*.{md,mdx,adoc}', 'README.md'], { cwd: CHECKOUT }).flatMap((file) =>
    [...fs.readFileSync(path.join(CHECKOUT, file), 'utf8').matchAll(/```graphql.*\n([^]*?)```/g)].map(([, text]) => ({
      file,
      text,
    })),
  );
  expect(queries.length).toBeGreaterThan(2);
  expect(
    queries.flatMap(({ file, text }) => validate(schema, parse(text!)).map(({ message }) => `${file}: ${message}`)),
  ).toEqual([]);
});

test('an edit to an API description reaches its nodes and the open page, and a wrong example fails', async () => {
  const file = 'specs/tea/api.raml';
  restoreAfterTest(root, file);
  const description = read(file);
  const card = () => page.locator('#tea-type-Leaf').innerText();
  await page.goto(`${server.url}/tea/`);
  await eventually(card).toContain('The weight of one bag.');

  writeFiles(root, { [file]: description.replace('one bag', 'one tin').replace('grams: 25', 'grams: plenty') });
  await eventually(card).toContain('The weight of one tin.');
  await eventually(() => indicator().getAttribute('data-status')).toBe('failed');
  await eventually(server.output).toMatch(/api\.raml:76:\d+ error example-mismatch/);
  const { ramlType } = await server.query('{ ramlType(name: { eq: "Leaf" }) { properties { description } } }');
  expect(ramlType.properties).toContainEqual({ description: 'The weight of one tin.' });

  writeFiles(root, { [file]: description });
  await eventually(() => indicator().getAttribute('data-status')).toBe('passed');
  await eventually(card).toContain('The weight of one bag.');
});
