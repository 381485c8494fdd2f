import { expect, test } from 'vitest';
import { loadConfig } from '../../src/config/load.js';
import type { Options } from '../../src/config/schema.js';
import { project } from '../support/project.js';

const load = (file: object, overrides: object) =>
  loadConfig(project({ 'code-samples.config.json': JSON.stringify(file) }), overrides as Options);

const versions = [{ name: 'v1', folder: 'old' }];

test.each([
  ['an empty object changes nothing', { site: { versions } }, { site: {} }, { site: { versions } }],
  [
    'objects merge at every depth',
    { site: { title: 'A', docs: 'pages', labels: { next: 'On', menu: 'All' } } },
    { site: { title: 'B', docs: undefined, labels: { next: 'Forward' } } },
    { site: { title: 'B', docs: 'pages', labels: { next: 'Forward', menu: 'All' } } },
  ],
  [
    'rules and compiler options merge',
    { rules: { 'broken-link': 'off' }, compilerOptions: { strict: true, lib: ['es5', 'dom'] } },
    { rules: { 'type-mismatch': 'warning' }, compilerOptions: { lib: ['es2022'] } },
    { rules: { 'broken-link': 'off', 'type-mismatch': 'warning' }, compilerOptions: { strict: true, lib: ['es2022'] } },
  ],
  ['a list is replaced', { exclude: ['a', 'b'] }, { exclude: ['c'] }, { exclude: ['c'] }],
  ['false turns a feature off', { run: { timeout: 5 } }, { run: false }, { run: false }],
  ['true keeps the settings of a feature', { run: { timeout: 5 } }, { run: true }, { run: { timeout: 5 } }],
  [
    'true keeps the settings of a checker',
    { checkers: { graphql: { schema: 'a.graphql' } } },
    { checkers: { graphql: true } },
    { checkers: { graphql: { schema: 'a.graphql' } } },
  ],
  ['settings turn a feature on', { run: false }, { run: { timeout: 5 } }, { run: { timeout: 5 } }],
  [
    'the file supplies a required key',
    { components: { tagList: ['a'] } },
    { components: { cleanWhitespace: false } },
    { components: { tagList: ['a'], cleanWhitespace: false } },
  ],
])('%s', async (_, file, overrides, expected) => {
  expect(await load(file, overrides)).toMatchObject(expected);
});

test('a theme is replaced whole', async () => {
  const themes = { light: { name: 'a', bg: 'white' }, dark: 'nord' };
  const { render } = await load({ render: { themes } }, { render: { themes: { light: { name: 'b' } } } });
  expect(render).toHaveProperty('themes', { light: { name: 'b' }, dark: 'nord' });
});

test("TypeDoc's JSON takes the place of the file's entry points", async () => {
  const { typedoc } = await load({ typedoc: { entryPoints: ['a.ts'], pages: true } }, { typedoc: { json: 'a.json' } });
  expect(typedoc).toMatchObject({ json: 'a.json', pages: true });
  expect(typedoc).not.toHaveProperty('entryPoints');
});

test.each([
  [{ site: {} }, { site: { titel: 'A' } }, 'In the options: Unknown option "site.titel"'],
  [{ site: {} }, { site: true }, 'In the options: The option "site" is wrong'],
  [{ site: { titel: 'A' } }, { site: {} }, 'code-samples.config.json:1: Unknown option "site.titel"'],
])('a fault names its source: %j under %j', async (file, overrides, message) => {
  await expect(load(file, overrides)).rejects.toThrow(message);
});
