import { once } from 'node:events';
import fs from 'node:fs';
import http from 'node:http';
import type { AddressInfo } from 'node:net';
import os from 'node:os';
import path from 'node:path';
import { Worker } from 'node:worker_threads';
import { afterAll, beforeAll, expect, test, vi } from 'vitest';
import { loadConfig } from '../../../src/config/load.js';
import type { Options } from '../../../src/config/schema.js';
import { createEngine } from '../../../src/engine/engine.js';
import { findInputs } from '../../../src/engine/inputs.js';
import type { CheckResult } from '../../../src/engine/types.js';
import { renderDocument } from '../../../src/output/html/document/document.js';
import { run } from '../../support/cli.js';
import { project, writeFiles } from '../../support/project.js';

async function check(root: string, options: Options) {
  const config = await loadConfig(root, options);
  const engine = createEngine(config);
  return engine.check(await findInputs([], config)).finally(() => engine.close());
}

const raml = (...lines: string[]) => ['#%RAML 1.0', 'title: Test', ...lines, ''].join('\n');
const pot = (...lines: string[]) => raml('types:', '  Pot:', '    properties: { cups: integer }', ...lines);
const openapi = (schema: string) =>
  `openapi: 3.0.0\ninfo: { title: T, version: '1' }\npaths: {}\ncomponents:\n  schemas:\n    Pot: ${schema}\n`;

/** The name of an API, its text, and the start of its one problem. REMOTE stands for a server of the test's own. */
const BROKEN = [
  ['example', pot('    example:', '      size: 1', '      cups: two'), 'example.yaml:8:13 example-mismatch'],
  ['crlf', pot('    example:', '      cups: two').replaceAll('\n', '\r\n'), 'crlf.yaml:7:13 example-mismatch'],
  ['included', pot('    example: !include wrong.json'), 'wrong.json:2:11 example-mismatch'],
  ['openapi', openapi('{ type: integer, example: two }'), 'openapi.yaml:6:36 example-mismatch'],
  ['unknown', raml('types:', '  Pot: Kettle'), "unknown.yaml:4:8 bad-document Unresolved reference 'Kettle'"],
  ['syntax', raml('version: [1'), 'syntax.yaml:3:'],
  ['missing', raml('types:', '  Pot: !include no.raml'), 'missing.yaml:4:8 bad-document no.raml cannot be read'],
  ['outside', raml('description: !include ../x.md'), 'outside.yaml:3:14 bad-document ../x.md is outside the repo'],
  ['remote', raml('description: !include REMOTE/a.md'), 'remote.yaml:3:14 bad-document http://127.0.0.1'],
  ['library', raml('uses:', '  far: REMOTE/a.raml'), 'library.yaml:4:8 bad-document http://127.0.0.1'],
  ['reference', openapi("{ $ref: 'REMOTE/a.json' }"), 'reference.yaml:6:18 bad-document http://127.0.0.1'],
  ['trait', pot('/pots:', '  get: { is: [paged] }'), 'trait.yaml:7:15 bad-document Trait paged not found'],
  ['cycle', raml('uses:', '  ring: ring.raml'), 'following references cycle.yaml -> ring.raml -> ring.raml'],
  ['fragment', raml('uses:', '  set: set.raml', 'types:', '  Tray: set.Cup[]'), 'cup.raml:10:20 example-mismatch'],
  ['other', 'a: 1\n', 'other.yaml:1:1 bad-document This is no API description'],
] as const;

const TAGS = [
  ['<ApiType apiKey="tea" type="Laef" />', 'broken-link The API "tea" has no type "Laef". Did you mean "Leaf"?'],
  ['<ApiType apiKey="tae" type="Leaf" />', 'broken-link The option "raml.apis" has no API "tae". Did you mean "tea"?'],
  ['<ApiEndpoint apiKey="tea" method="PUT" resource="/leaves" />', 'PUT /leaves. That resource has: GET, POST.'],
  ['<ApiEndpoint apiKey="tea" method="GET" resource="/leafs" />', 'Did you mean "/leaves"?'],
  ['<ApiType apiKey="tea" type={name} />', 'bad-directive <ApiType> needs "type" as a plain string.'],
  ['<ApiType apiKey="tea" type={"Money"} />', undefined],
  ['<ApiType apiKey="unknown" type="Pot" />', undefined],
  ['<ApiType apiKey="unknown" type="Pit" />', 'broken-link The API "unknown" has no type "Pit".'],
  ['<ApiType apiKey="syntax" type="Pot" />', undefined],
  ['<ApiEndpointsForResource apiKey="tea" resource="/leafs" />', 'has no endpoint at /leafs. Did you mean'],
  ['<ApiEndpiont apiKey="tea" />', 'neither checked nor filled in. Did you mean "ApiEndpoint"?'],
  ['`<ApiType apiKey="tea" type="None" />`', undefined],
] as const;

let root: string;
let result: CheckResult;
let requests = 0;
const modelOf = (key: string) => result.raml!.find(({ apiKey }) => apiKey === key)!.model!;
const typeOf = (key: string, name: string) => modelOf(key).types.find((type) => type.name === name)!;
const documentOf = (file: string) => result.documents.find(({ document }) => document.file === file)!;
const signatures = (fields: { name: string; required: boolean; type: string }[]) =>
  fields.map(({ name, required, type }) => `${name}${required ? '' : '?'}: ${type}`);

// The parser takes seconds to load, so one check serves most tests.
beforeAll(async () => {
  const server = http.createServer((_, response) => response.end(String(++requests))).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const remote = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  root = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'code-samples-test-')));
  fs.cpSync('test/fixtures/sites/base/specs', path.join(root, 'C# specs'), { recursive: true });
  writeFiles(root, {
    ...Object.fromEntries(BROKEN.map(([name, text]) => [`${name}.yaml`, text.replace('REMOTE', remote)])),
    'wrong.json': '{\n  "cups": "two"\n}\n',
    'ring.raml': '#%RAML 1.0 Library\nuses:\n  ring: ring.raml\n',
    'set.raml': '#%RAML 1.0 Library\ntypes:\n  Saucer: { properties: { size: integer } }\n  Cup: !include cup.raml\n',
    'cup.raml': [
      ...['#%RAML 1.0 DataType', 'uses:', '  set: set.raml', 'description: Has a set.Saucer.', 'properties:'],
      ...['  saucer: set.Saucer', '  default?: set.Saucer[]', '  owner?: { type: string, example: Ada }'],
      ...['example:', '  saucer: { size:  wide }'],
    ].join('\n'),
    'xml.raml': pot(
      '    example: <pot><cups>2</cups></pot>',
      '/pot:',
      '  put: { body: { application/xml: { type: Pot, example: "<pot />" } } }',
    ),
    'cards.md': [
      '<ApiType apiKey="trait" type="Pot" />',
      '<ApiType apiKey="fragment" type="Cup" />',
      '<ApiEndpointsForResource apiKey="tea" resource="/leaves" />',
      'It gives a Promise<ApiResult>.',
    ].join('\n\n'),
    'tags.mdx': `---\ntitle: Tags\n---\n${TAGS.map(([tag]) => tag).join('\n\n')}\n`,
    'page.md':
      '<ApiType apiKey="tea" type="Leaf" />\n<ApiType apiKey="tea" type="Kind"></ApiType>\n<!-- <ApiType type="No" /> -->\n',
  });
  const apis = {
    tea: 'C# specs/tea/api.raml',
    shop: 'C# specs/shop.yaml',
    absent: 'absent.yaml',
    xml: 'xml.raml',
    ...Object.fromEntries(BROKEN.map(([name]) => [name, `${name}.yaml`])),
  };
  result = await check(root, {
    cacheDir: false,
    raml: {
      apis,
      moveTypePropertiesToTop: ['grams', 'id'],
      moveTypePropertiesToBottom: ['/^k/'],
      moveEndpointQueryParametersToTop: ['limit'],
      moveEndpointQueryParametersToBottom: ['kind'],
    },
  });
  server.close();
}, 120_000);
afterAll(() => fs.rmSync(root, { recursive: true, force: true }));

const problemsOf = (key: string) =>
  result
    .raml!.find(({ apiKey }) => apiKey === key)!
    .problems.map(({ file, line, column, rule, message }) => `${file}:${line}:${column} ${rule} ${message}`);

test.each([...BROKEN, ['absent', '', 'absent.yaml:1:1 bad-document absent.yaml cannot be read']])(
  'a broken description has one problem, at its place: %s',
  (name, _, expected) => expect(problemsOf(name)).toEqual([expect.stringContaining(expected)]),
);

test('valid descriptions have no problem, every other one fails the gate, and nothing is fetched', () => {
  expect([...problemsOf('tea'), ...problemsOf('shop'), ...problemsOf('xml')]).toEqual([]);
  expect(result.problems.filter(({ severity }) => severity === 'error')).toHaveLength(BROKEN.length + 1);
  expect(requests).toBe(0);
});

test('a type has its inherited properties, in the order that the options ask for', () => {
  const leaf = typeOf('tea', 'Leaf');
  expect(leaf).toMatchObject({
    type: 'Item',
    builtinType: 'object',
    discriminator: 'item',
    discriminatorValue: 'leaf',
  });
  expect(signatures(leaf.properties)).toEqual([
    'grams: integer',
    'id: integer',
    'item: string',
    'price?: common.Money',
    'blend?: Leaf[]',
    'origin?: object',
    'picked?: date-only | nil',
    'kind: Kind',
  ]);
  const [grams, , , price, blend, origin, picked, kind] = leaf.properties;
  expect(grams).toMatchObject({ minimum: 0, maximum: null, default: 50, beta: false });
  expect(price).toMatchObject({ builtinType: 'object', beta: true, properties: [] });
  expect(blend).toMatchObject({ items: { type: 'Leaf' }, uniqueItems: true, properties: [] });
  expect(signatures(origin!.properties)).toEqual(['country: string']);
  expect(picked).toMatchObject({ oneOf: ['date-only', 'nil'], deprecated: true });
  expect(kind).toMatchObject({ builtinType: 'string', enumeration: ['green', 'black'] });
});

test('an example keeps its order, its keys and its digits', () => {
  expect(typeOf('tea', 'Leaf').examples).toMatchObject([{ name: 'sencha', displayName: 'Sencha', language: 'json' }]);
  expect(typeOf('tea', 'Leaf').examples[0]!.value.replace(/\n */g, '')).toBe(
    '{"id": 9007199254740993,"item": "leaf","kind": "green","grams": 100,"shelf life": null}',
  );
});

test.each([
  ['tea', 'Kind', { type: 'string', enumDescriptions: [{ name: 'green' }, { name: 'black' }] }],
  ['tea', 'Tea', { type: 'Leaf', builtinType: 'object', examples: [] }],
  ['tea', 'Stock', { type: 'Leaf | Tin', builtinType: 'union', oneOf: ['Leaf', 'Tin'] }],
  ['tea', 'Tin', { type: 'object', description: 'From a file.', properties: [{ name: 'lid' }, { type: 'Tin' }] }],
  ['tea', 'common.Money', { type: 'object', properties: [{ name: 'cents' }, { constant: 'EUR' }] }],
  ['shop', 'Order', { type: 'object', properties: [{ type: 'string | nil', required: true }, { type: 'Gift[]' }] }],
  ['shop', 'Gift', { type: 'Order', properties: [{ name: 'note' }, { name: 'gifts' }, { name: 'wrapped' }] }],
])('%s declares %s', (key, name, expected) => expect(typeOf(key, name)).toMatchObject(expected));

test('endpoints have their traits and resource types, and name the types that they use', () => {
  const [list, add, get] = modelOf('tea').endpoints;
  expect(modelOf('tea')).toMatchObject({ title: 'Tea', version: 'v1', specification: 'RAML 1.0' });
  expect(list).toMatchObject({ method: 'GET', path: '/leaves', securedBy: ['token'] });
  expect(signatures(list!.queryParameters)).toEqual(['limit?: integer', 'name?: string', 'kind?: Kind']);
  expect(list!.responses).toMatchObject([{ code: '200', bodies: [{ type: 'Leaf[]', mediaType: 'application/json' }] }]);
  expect(add!.bodies).toMatchObject([{ type: 'Leaf', examples: [{ value: expect.stringContaining('"black"') }] }]);
  expect(signatures(get!.uriParameters)).toEqual(['id: integer']);
  expect(get!.responses).toMatchObject([
    { bodies: [{ type: 'Leaf', examples: [{ name: 'sencha' }] }] },
    { code: '404' },
  ]);
  expect(modelOf('shop').endpoints).toMatchObject([
    {
      method: 'GET',
      displayName: 'Get an order',
      deprecated: true,
      uriParameters: [{ name: 'id', type: 'integer', format: 'int64' }],
      responses: [{ code: '200', bodies: [{ type: 'Order', examples: [{ value: '{\n  "note": "Soon"\n}' }] }] }],
    },
  ]);
});

test.each(TAGS.map(([tag, expected], index) => [tag, expected, 4 + 2 * index] as const))('%s', (_, expected, line) => {
  const found = documentOf('tags.mdx').problems.filter((problem) => problem.line === line);
  expect(found.map(({ rule, message }) => `${rule} ${message}`)).toEqual(
    expected ? [expect.stringContaining(expected)] : [],
  );
});

test("Markdown shows types too, links those on the page, and keeps a description's markup as text", async () => {
  expect(documentOf('page.md').problems).toEqual([]);
  const { html } = await renderDocument(documentOf('page.md'), await loadConfig(root));
  expect(html.match(/<section class="api-card" id="[^"]+/g)).toHaveLength(2);
  expect(html).toContain('<a href="#tea-type-Kind">Kind</a>');
  expect(html).toContain('origin.country');
  expect(html).toContain('<em>loose</em>');
  expect(html).not.toMatch(/<img|href="#tea-type-common/);
});

test('a fragment names its siblings through the library that includes it', () => {
  const { properties, description } = typeOf('fragment', 'set.Cup');
  expect(signatures(properties)).toEqual(['saucer: set.Saucer', 'default?: set.Saucer[]', 'owner?: string']);
  expect(description).toBe('Has a set.Saucer.');
});

test("cards survive errors elsewhere, and show a property's example and a resource's methods", async () => {
  expect(documentOf('cards.md').problems).toEqual([]);
  const { html } = await renderDocument(documentOf('cards.md'), await loadConfig(root));
  expect(html.match(/(?<=<section class="api-card" id=")[^"]+/g)).toEqual([
    'trait-type-Pot',
    'fragment-type-Cup',
    'tea-leaves',
  ]);
  expect(html).toContain('Example: <code>Ada</code>');
  expect(html.match(/(?<=data-method=")\w+/g)).toEqual(['GET', 'POST']);
});

test('a warm run starts no parser, and an edit to an included file is seen', { timeout: 120_000 }, async () => {
  const folder = project({
    'api.raml': pot('    example: !include pot.json'),
    'pot.json': '{ "cups": 2 }',
    'doc.md': '<ApiType type="Pot" />\n',
  });
  const options = { raml: { apis: { pot: 'api.raml' } } };
  const jobs = vi.spyOn(Worker.prototype, 'postMessage');
  const cold = await check(folder, options);
  const warm = await check(folder, options);
  expect(jobs).toHaveBeenCalledTimes(1);
  expect([warm.raml, warm.documents[0]!.digest]).toEqual([cold.raml, cold.documents[0]!.digest]);

  writeFiles(folder, { 'pot.json': '{ "cups": "two" }' });
  const edited = await check(folder, options);
  expect(edited.problems).toMatchObject([{ file: 'pot.json', rule: 'example-mismatch' }]);
  expect(edited.documents[0]!.digest).not.toBe(cold.documents[0]!.digest);
});

test('a baseline lists wrong examples until they are fixed', { timeout: 120_000 }, () => {
  const folder = project({
    'code-samples.config.json': JSON.stringify({ raml: { apis: { pot: 'api.raml' } } }),
    'api.raml': pot('    example: !include pot.json'),
    'pot.json': '{ "cups": "two" }',
    'doc.md': '<ApiType type="Pot" />\n',
  });
  expect(run(folder, 'baseline')).toMatchObject({ status: 0, stdout: expect.stringContaining('1 known failure.') });
  expect(run(folder, 'check')).toMatchObject({ status: 0, stdout: expect.stringContaining('1 known problem') });

  writeFiles(folder, { 'pot.json': '{ "cups": "three" }' });
  const { status, stdout, stderr } = run(folder, 'check');
  expect([status, stdout + stderr]).toEqual([1, expect.stringContaining('1 fixed failure (pot.json)')]);
  expect(run(folder, 'baseline', '--prune').stdout).toContain('0 known failures.');
});
