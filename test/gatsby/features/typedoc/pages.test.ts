import { createElement } from 'react';
import { renderToStaticMarkup } from 'react-dom/server';
import { describe, expect, test, vi } from 'vitest';
import { SymbolNames } from '../../../../src/features/typedoc/names.js';
import { apiSection } from '../../../../src/features/typedoc/sections.js';
import { createApiPages } from '../../../../src/gatsby/features/typedoc/pages.js';
import { ApiBody } from '../../../../src/theme/api/body.js';
import type { ApiPage } from '../../../../src/theme/api/model.js';
import { fence } from '../../../support/project.js';
import { checkLibrary, tsconfig } from '../../../support/typedoc.js';

const host = vi.hoisted(() => ({ result: undefined as any }));
vi.mock('../../../../src/gatsby/state/results.js', () => ({ currentResult: () => host.result }));
vi.mock('../../../../src/gatsby/state/store.js', () => ({ settingsDigest: () => host.result.config.root }));
vi.mock('../../../../src/gatsby/state/site.js', () => ({
  site: () => ({ config: host.result.config, basePath: '' }),
  componentPath: (name: string) => `/${name}`,
}));

/** The pages that Gatsby is asked for, by route. */
async function pagesOf(sitePages: object[] = []) {
  const pages = new Map<string, ApiPage>();
  await createApiPages({
    cache: new Map(),
    getNodesByType: () => sitePages,
    actions: { createPage: ({ path, context }: any) => pages.set(path, context.page) },
  } as any);
  return pages;
}

async function publish(source: string, files = {}, typedoc = {}) {
  host.result = await checkLibrary(
    { 'src/index.ts': source, ...files },
    { entryPoints: ['src/index.ts'], pages: true, ...typedoc },
  );
  return pagesOf();
}

const textOf = (html: string) =>
  html
    .replace(/<small [^>]*data-label="TypeScript [\d.]+">/g, 'checked ')
    .replace(/<\/(p|pre)>/g, ' ')
    .replace(/<(?:[^>"']|"[^"]*"|'[^']*')*>/g, '')
    .replace(/\s+/g, ' ')
    .trim();
const rowsOf = (rows: { name: string; html: string }[]) => rows.map(({ name, html }) => `${name}: ${textOf(html)}`);

const codeOf = (html: string) =>
  html
    .replace(/<[^>]*>/g, '')
    .replace(/&(#x3C|lt);/g, '<')
    .replace(/&gt;/g, '>')
    .replace(/&(#x26|amp);/g, '&');

describe('API pages', { timeout: 60_000 }, () => {
  test('show each example with its own symbol, among its title and prose', async () => {
    const pages = await publish(`
      /**
       * @example Basic use
       * \`\`\`sh
       * npm install shelf
       * \`\`\`
       * And then:
       * \`\`\`ts
       * new Store().fill();
       * \`\`\`
       */
      export class Store {
        /** @example new Store(1) */
        constructor(size = 0) {}
        fill(): void {}
        /** @example Store.fill() */
        static fill(): void {}
      }
      export namespace Store { export const version = 1; }`);
    const { entry, groups } = pages.get('/api/classes/Store.html')!;
    expect(textOf(entry.examplesHtml)).toBe('Basic use npm install shelf And then: checked new Store().fill();');
    const members = groups.flatMap(({ entries }) => entries);
    expect(members.map(({ isStatic, examplesHtml }) => [isStatic, textOf(examplesHtml)])).toEqual([
      [false, 'checked new Store(1)'],
      [false, ''],
      [true, 'checked Store.fill()'],
    ]);
    expect(pages.get('/api/modules/Store.html')!.entry.examplesHtml).toBe('');
  });

  test('keep the comments within a type', async () => {
    const pages = await publish(`
      export type Options = {
        /** How to try again. */
        retry: {
          /** How often. @example const times: Options['retry']['times'] = 1 */
          times: number;
          plain: boolean;
        };
      } & Partial<{ plain: string }>;
      /**
       * Handles.
       * @typeParam T - What it gets.
       * @param event - What happened.
       * @returns Whether it did.
       * @beta
       */
      export type Handler<T> = (event: T) => boolean;
      /**
       * @param options - More.
       * @param options.ttl - How long.
       */
      export function set(options: { ttl: number }): void {}`);
    const fields = pages.get('/api/types/Options.html')!.groups.flatMap(({ entries }) => entries);
    expect(rowsOf(fields)).toEqual(['retry: How to try again.', 'retry.times: How often.']);
    expect(fields.map(({ anchor }) => anchor)).toEqual(['field:retry', 'field:retry-times']);
    expect(textOf(fields[1].examplesHtml)).toMatch(/^checked const times/);

    const handler = pages.get('/api/types/Handler.html')!.entry;
    expect(textOf(handler.html)).toBe('Handles. Beta. Returns Whether it did.');
    expect(rowsOf(handler.parameters)).toEqual(['T: What it gets.', 'event: What happened.']);
    const [signature] = pages.get('/api/functions/set.html')!.entry.signatures;
    expect(rowsOf(signature.parameters)).toEqual(['options: More.', 'options.ttl: How long.']);

    const names = new SymbolNames(host.result.api);
    expect(apiSection(names, { target: 'Options', parts: ['SUMMARY_PROPERTIES'] })).toEqual({
      markdown: expect.stringContaining('| `retry.times` | `number` | How often. |'),
    });
    expect(apiSection(names, { target: 'Options.retry.times', parts: ['DESCRIPTION'] })).toEqual({
      markdown: 'How often.',
    });
  });

  test('list every parameter with its type, before the result', async () => {
    const pages = await publish(`
      export type Unit = 'cm' | 'in';
      export type Listener = (unit: Unit, ...rest: string[]) => void;
      /**
       * Limits it.
       * @returns The nearest.
       * @param low - The least.
       * @remarks Inclusive.
       */
      export function clamp(value: number, low: number, high = 100, unit?: Unit): number { return value; }`);
    const htmlOf = (route: string) => renderToStaticMarkup(createElement(ApiBody, { page: pages.get(route)! }));
    const html = htmlOf('/api/functions/clamp.html');
    expect(textOf(html.replaceAll('</code>', ' '))).toContain(
      'Limits it. Inclusive. Parameters value: number low: number The least. high: number = 100 unit?: Unit Returns The nearest.',
    );
    expect(html).toContain('<b>unit?</b>: <a href="/api/types/Unit.html">Unit</a>');
    expect(textOf(htmlOf('/api/types/Listener.html'))).toContain('Parameters unit: Unit...rest: string[]');
  });

  test('show how a constant is called, and the types that are not exported', async () => {
    const pages = await publish(`
export interface Store<T> { state: T }
/** Makes the first state. */
type Initializer<T> = (set: Setter<T>) => T;
type Setter<T> = (next: T) => void;
type Create = {
  /**
   * Makes a store.
   * @param initializer - Called once.
   * @returns The store.
   */
  <T>(initializer: Initializer<T>, ...names: string[]): Store<T>;
  new (size?: number): Store<number>;
};
export const create = null as unknown as Create;
export const setName: Setter<string> = () => {};
export const inline: (size: number) => void = () => {};
export const size = 1;
/** @internal */
interface Secret { key: string }
class Pool {
  // TODO: a private note
  /** How many. */
  readonly size = 2;
  private free = 0;
  /** @hidden */
  debug(): void {}
  take(count = 1) { return count > this.free; }
}
export function open(secret: Secret, when: Date): Pool { return new Pool(); }`);
    const { entry, unexportedTypes } = pages.get('/api/variables/create.html')!;
    expect(entry.signatures.map(({ codeHtml }) => codeOf(codeHtml))).toEqual([
      'create<T>(initializer: Initializer<T>, ...names: string[]): Store<T>',
      'new create(size?: number): Store<number>',
    ]);
    const [call] = entry.signatures;
    expect(textOf(call.html)).toBe('Makes a store. Returns The store.');
    expect(rowsOf(call.parameters)).toEqual(['initializer: Called once.', 'names: ']);
    expect(call.parameters[0].type).toEqual([{ text: 'Initializer', url: '#type:initializer' }, { text: '<T>' }]);
    expect(call.codeHtml).toContain('href="/api/interfaces/Store.html"');
    expect(entry.codeHtml).toContain('href="#type:create"');
    expect(unexportedTypes.map(({ anchor }) => anchor)).toEqual(['type:create', 'type:initializer', 'type:setter']);
    expect(codeOf(unexportedTypes[1].codeHtml)).toBe('type Initializer<T> = (set: Setter<T>) => T;');
    expect(textOf(unexportedTypes[1].html)).toBe('Makes the first state.');

    const callsOf = (name: string) =>
      pages.get(`/api/variables/${name}.html`)!.entry.signatures.map(({ codeHtml }) => codeOf(codeHtml));
    expect(['setName', 'inline', 'size'].map(callsOf)).toEqual([['setName(next: string): void'], [], []]);
    expect(pages.get('/api/functions/open.html')!.unexportedTypes.map(({ codeHtml }) => codeOf(codeHtml))).toEqual([
      'class Pool {\n  /** How many. */\n  readonly size: number;\n  take(count?: number): boolean;\n}',
    ]);
    // Documents store these, so they stay as they were.
    expect(apiSection(new SymbolNames(host.result.api), { target: 'create', parts: ['SIGNATURE'] })).toEqual({
      markdown: '```ts ignore\nconst create: Create\n```',
    });
  });

  test('name modules by their import path, and show how each symbol is imported', async () => {
    const exports = { '.': './dist/index.js', './extras/*': './dist/more/*.js', './extras/closed': null };
    const pages = await publish(
      "export { stack } from './more/books.js';\nexport interface Shelf { size: number }",
      {
        'package.json': JSON.stringify({ name: '@acme/shelf', exports }),
        'src/more/books.ts':
          'export function stack() {}\nexport default class Book {}\nexport namespace units { export const cm = 1; }',
        'src/more/named.ts': '/** @module Labels */\n\nexport const label = 1;',
        'src/more/closed.ts': 'export const lock = 1;',
      },
      { entryPoints: ['src/index.ts', 'src/more/*.ts'] },
    );
    const shown = [...pages].map(([route, { entry }]) => [route, `${entry.name}: ${codeOf(entry.importHtml)}`]);
    expect(Object.fromEntries(shown)).toMatchObject({
      '/api/modules/': '@acme/shelf: ',
      '/api/modules/more_books.html': '@acme/shelf/extras/books: ',
      '/api/modules/Labels.html': 'Labels: ',
      '/api/modules/more_closed.html': 'more/closed: ',
      '/api/interfaces/index.Shelf.html': "Shelf: import type { Shelf } from '@acme/shelf';",
      '/api/functions/more_books.stack.html': "stack: import { stack } from '@acme/shelf';",
      '/api/classes/more_books.default.html': "default: import Book from '@acme/shelf/extras/books';",
      '/api/variables/more_books.units.cm.html': "cm: import { units } from '@acme/shelf/extras/books';",
      '/api/variables/Labels.label.html': "label: import { label } from '@acme/shelf/extras/named';",
      '/api/variables/more_closed.lock.html': 'lock: ',
    });
    const { trail, groups } = pages.get('/api/interfaces/index.Shelf.html')!;
    expect(trail.at(-1)).toEqual({ text: '@acme/shelf', url: '/api/modules/index.html' });
    expect(groups[0].entries[0].importHtml).toBe('');
    const names = new SymbolNames(host.result.api);
    expect(names.qualifiedTitleOf(names.resolve('units.cm')[0])).toBe('@acme/shelf/extras/books.units.cm');
    for (const target of ['@acme/shelf/extras/books!units', 'more/books.units']) {
      expect(names.resolve(target).map(({ qualifiedName }) => qualifiedName)).toEqual(['more/books.units']);
    }
  });

  test('know the import paths of the packages of a monorepo', async () => {
    const packageOf = (name: string, source: string) => ({
      [`${name}/package.json`]: JSON.stringify({ name: `@acme/${name}`, main: 'dist/index.js' }),
      [`${name}/tsconfig.json`]: tsconfig,
      [`${name}/src/index.ts`]: source,
    });
    const options = { entryPointStrategy: 'packages', packageOptions: { entryPoints: ['src/index.ts'] } };
    const pages = await publish(
      '',
      {
        ...packageOf('a', 'type Make = (size: number) => Box;\nexport class Box {}\nexport declare const make: Make;'),
        ...packageOf('b', 'export const size = 1;'),
      },
      { entryPoints: ['a', 'b'], options },
    );
    const { entry, unexportedTypes } = pages.get('/api/variables/_acme_a.make.html')!;
    expect(codeOf(entry.importHtml)).toBe("import { make } from '@acme/a';");
    expect(entry.signatures[0].codeHtml).toContain('href="/api/classes/_acme_a.Box.html"');
    expect(unexportedTypes.map(({ name }) => name)).toEqual(['Make']);
  });

  test('show the best samples first, and none that is wrong, old or failing', async () => {
    const use = (...lines: string[]) => fence('ts', "import { stack, topple } from './src/index.js';", ...lines);
    const pages = await publish('export function stack(books: number) {}\nexport function topple(books: number) {}', {
      'a.md': [use('stack(1);'), use('stack(1);'), '## Using `stack`', use('stack(200);')].join('\n\n'),
      'stack.md': [use('stack(30000);', ...Array<string>(30).fill('stack(0);')), use('stack(40000);'), use()].join(
        '\n\n',
      ),
      'b.md': [
        use('topple(1); // ❌ Too few'),
        use('// Before', 'topple(2);'),
        use("topple('3');"),
        use('// @errors: 2345', "topple('4');"),
        'It is tempting to write:',
        use('topple(5);'),
        '## Common mistakes',
        use('topple(6);'),
        '## Toppling',
        use('topple(7000000000000000000000000000000);'),
      ].join('\n\n'),
      'migrating.md': `We have changed topple.\n\n${use('topple(8);')}`,
    });
    const shownFor = (name: string) =>
      pages
        .get(`/api/functions/${name}.html`)!
        .entry.samples.map(({ html }) => /;\s*\w+\((\d+)/.exec(textOf(html))?.[1]);
    expect(shownFor('stack')).toEqual(['40000', '200', '30000']);
    expect(shownFor('topple')).toEqual(['7000000000000000000000000000000']);
  });

  test('have a front page when there is a readme, unless the site has its own', async () => {
    const readme = '<p align="center"><img src="logo.png"></p>\n\nRead <b>me</b>.';
    const pages = await publish('/** @default 1 */\nexport let size = 1;', { 'README.md': readme });
    expect([...pages.keys()]).toEqual(['/api/modules.html', '/api/', '/api/variables/size.html']);
    const front = renderToStaticMarkup(createElement(ApiBody, { page: pages.get('/api/')! }));
    expect(textOf(front)).toMatch(/size ?Readme ?Read me\.$/);
    expect(pages.get('/api/variables/size.html')!.entry.html).toBe('<p><strong>Default</strong> <code>1</code></p>');
    expect((await pagesOf([{ path: '/api', component: '/own.js' }])).has('/api/')).toBe(false);
  });
});
