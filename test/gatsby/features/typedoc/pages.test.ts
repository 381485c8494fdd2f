import { createElement } from 'react';
import { renderToStaticMarkup } from 'react-dom/server';
import { describe, expect, test, vi } from 'vitest';
import { SymbolNames } from '../../../../src/features/typedoc/names.js';
import { apiSection } from '../../../../src/features/typedoc/sections.js';
import { createApiPages } from '../../../../src/gatsby/features/typedoc/pages.js';
import { ApiBody } from '../../../../src/theme/api/body.js';
import type { ApiPage } from '../../../../src/theme/api/model.js';
import { checkLibrary } from '../../../support/typedoc.js';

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

async function publish(source: string, files = {}) {
  host.result = await checkLibrary(
    { 'src/index.ts': source, ...files },
    { entryPoints: ['src/index.ts'], pages: true },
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
