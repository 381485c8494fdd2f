import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { loadConfig } from '../../../src/config/load.js';
import { createEngine } from '../../../src/engine/engine.js';
import { failuresOf } from '../../../src/engine/report.js';
import { SymbolNames } from '../../../src/features/typedoc/names.js';
import { apiSection } from '../../../src/features/typedoc/sections.js';
import { renderDocument } from '../../../src/output/html/document/document.js';
import { fence, project, writeFiles } from '../../support/project.js';

const tsconfig = JSON.stringify({
  compilerOptions: { strict: true, lib: ['es5'], types: [], outDir: 'dist', rootDir: 'src', skipLibCheck: true },
  include: ['src'],
});

const library = {
  'package.json': JSON.stringify({ name: 'motor', types: 'dist/index.d.ts' }),
  'tsconfig.json': tsconfig,
  'src/index.ts': "export * from './engine.js';\nexport { Engine as Motor } from './engine.js';\n",
  'src/engine.ts': `/** Runs things. See {@link Turbo}. */
export class Engine {
  constructor(public name = 'main') {}
  /**
   * Starts it.
   * @example
   * \`\`\`ts
   * const speed: string = new Engine().start();
   * \`\`\`
   * @example
   * const Engine = 1;
   * const at: Point = { x: Engine };
   */
  start(): number { return 1; }
  static start(): void {}
}
export class Turbo extends Engine {}
export interface Point { x: number }
export const Point = 1;
`,
};

async function checker(root: string, typedoc: unknown) {
  const engine = createEngine(await loadConfig(root, { typedoc } as any));
  onTestFinished(() => engine.close());
  return (...names: string[]) => engine.check(names.map((name) => ({ path: path.join(root, name) })));
}

describe('the typedoc option', { timeout: 120_000 }, () => {
  test('resolves links, identifiers and examples, and follows edits', async () => {
    const targets = ['Engine', 'Engine#ctor', 'Engine.start', 'Engine#start', 'Motor.name', 'Point', 'Point:var'];
    const root = project({
      ...library,
      'dist/index.d.ts': "export * from './engine.js';\nexport { Engine as Motor } from './engine.js';\n",
      'dist/engine.d.ts':
        'export declare class Engine { start(): number }\nexport declare class Turbo extends Engine {}',
      'node_modules/.keep': '',
      'other.d.ts': 'export declare class Turbo {}',
      'a.md': [
        `See ${targets.map((target) => `[[${target}]]`).join(', ')}, {@link Turbo fast} and \`[[Code]]\`.\n`,
        'Not [[Engin.strat]].\n',
        fence(
          'ts',
          "import { Motor as M } from './dist/index.js';",
          "import { Turbo } from './other.js';",
          'const Engine = new M();',
          'Engine.start();',
        ),
      ].join('\n'),
    });
    const check = await checker(root, { entryPoints: ['src/index.ts'], basePath: '/ref' });
    const result = await check('a.md');
    const [document, source] = result.documents;

    expect(document!.links.map(({ url }) => url)).toEqual([
      '/ref/classes/Engine.html',
      '/ref/classes/Engine.html#constructor',
      '/ref/classes/Engine.html#start-2',
      '/ref/classes/Engine.html#start',
      '/ref/classes/Engine.html#name',
      '/ref/interfaces/Point.html',
      '/ref/variables/Point.html',
      '/ref/classes/Turbo.html',
      null,
    ]);
    expect(document!.links.slice(-2)).toMatchObject([
      { className: 'tsdoc-link tsdoc-link--aliased', title: "View 'Turbo'" },
      { className: 'tsdoc-link tsdoc-link--missing' },
    ]);
    expect(document!.problems).toMatchObject([
      { rule: 'ambiguous-link', message: expect.stringMatching(/Point:interface[^]*Point:var/) },
      { rule: 'broken-link', line: 3, column: 5, message: expect.stringContaining('Did you mean "Engine.start"?') },
    ]);

    const linked = document!.samples[0]!.quickInfo.flatMap(({ target, url }) => (url ? `${target} ${url}` : []));
    expect([...new Set(linked)]).toEqual([
      'Motor /ref/classes/Engine.html',
      'M /ref/classes/Engine.html',
      'start /ref/classes/Engine.html#start',
    ]);

    expect(source!.samples).toMatchObject([
      {
        code: 'const speed: string = new Engine().start();',
        line: 8,
        problems: [{ file: 'src/engine.ts', line: 8, column: 12, code: 2322 }],
      },
      { status: 'passed', line: 11, section: 'Engine.start' },
    ]);

    const names = new SymbolNames(result.api);
    expect(apiSection(names, { target: 'Point:interface', parts: ['signature', 'SUMMARY_PROPERTIES'] })).toEqual({
      markdown: fence('ts ignore', 'interface Point') + '\n| Name | Type |\n| --- | --- |\n| `x` | `number` |',
    });
    expect(apiSection(names, { target: 'Engine', parts: ['DESCRIPTION'] })).toEqual({
      markdown: 'Runs things. See [Turbo](</ref/classes/Turbo.html>).',
    });
    expect(apiSection(names, { target: 'Engine', parts: ['SLEF'] })).toEqual({
      fault: expect.stringContaining('"SELF"?'),
    });

    expect((await check('a.md')).api[0]!.symbols).toBe(result.api[0]!.symbols);
    writeFiles(root, { 'src/engine.ts': "export class Engine {}\nexport const n: number = 'x';\n" });
    expect(failuresOf(await check('a.md'))).toMatchObject([{ file: 'src/engine.ts', line: 2, column: 14, code: 2322 }]);

    writeFiles(root, { 'api.json': result.api[0]!.json, src: null });
    const fromJson = await (await checker(root, { json: 'api.json', basePath: 'https://example.com/ref/' }))('a.md');
    expect(fromJson.documents[0]!.links[1]!.url).toBe('https://example.com/ref/classes/Engine.html#constructor');
    expect(fromJson.documents[0]!.samples[0]!.symbols).toEqual(document!.samples[0]!.symbols);
  });

  test("honours typedoc.json, globs and plugins, with our TypeScript beside the site's", async () => {
    const root = project({
      'package.json': '{ "name": "site" }',
      'tsconfig.json': tsconfig,
      'node_modules/typescript/package.json': '{ "name": "typescript", "version": "7.0.0", "main": "index.js" }',
      'node_modules/typescript/index.js': 'throw new Error("no classic API");',
      'typedoc.json': JSON.stringify({ entryPoints: ['src/*.ts'], plugin: ['./plugin.mjs'], router: 'own' }),
      'plugin.mjs': `import ts from 'typescript';
        import { StructureRouter } from 'typedoc';
        export const load = (app) => ts.createProgram && app.renderer.defineRouter('own', StructureRouter);`,
      'src/a.ts': 'export function clamp(): void {}',
      'src/b.ts': 'export function clamp(): void {}',
      'a.md': '[[clamp]], [[b.clamp]], [["a".clamp]], [[module:b]] and [[c!later]].',
    });
    const check = await checker(root, {});
    const { documents, reads } = await check('a.md');
    const urls = ['/api/a/clamp.html', '/api/b/clamp.html', '/api/a/clamp.html', '/api/b.html', null];
    expect(documents[0]!.links.map(({ url }) => url)).toEqual(urls);
    expect(documents[0]!.problems.map(({ rule }) => rule)).toEqual(['ambiguous-link', 'broken-link']);
    expect(reads.files).toContain(path.join(root, 'plugin.mjs'));

    fs.writeFileSync(path.join(root, 'src/c.ts'), 'export const later = 1;');
    expect((await check('a.md')).documents[0]!.links[4]!.url).toBe('/api/c/later.html');
  });

  test('renders links in Markdown and AsciiDoc, with labels as text', async () => {
    const root = project({
      ...library,
      'a.md': 'See [[Engine|a < b]], \\[[Engine]] and [[Gone]].',
      'a.adoc': '[[top]]\nSee [[Engine|a < b]], `+[[Engine]]+` and [[Gone]].\n\ninclude::part.adoc[]\n',
      'part.adoc': 'Also [[Turbo]].\n',
    });
    const linkTitleMessage = (name: string, missing: boolean) => (missing ? 'none' : name);
    const typedoc = { entryPoints: ['src/index.ts'], examples: false, linkClassName: 'ref', linkTitleMessage };
    const { documents } = await (await checker(root, typedoc))('a.md', 'a.adoc');
    const config = await loadConfig(root);
    const pages = await Promise.all(documents.map((each) => renderDocument(each, config, { pathPrefix: '/p' })));
    expect(pages).toHaveLength(2);
    for (const { html } of pages) {
      expect(html).toMatch(
        /<a href="\/p\/api\/classes\/Engine.html" title="Engine" class="ref tsdoc-link--aliased">a &\S+; b<\/a>/,
      );
      expect(html).toMatch(/\[\[Engine]].* and <a (?!href)[^>]*tsdoc-link--missing[^>]*>Gone<\/a>/);
    }
    expect(pages[1]!.html).toContain('id="top"');
    expect(pages[1]!.html).toContain('href="/p/api/classes/Turbo.html"');
  });

  test('documents the packages of a monorepo', async () => {
    const member = (name: string) => ({
      [`packages/${name}/package.json`]: JSON.stringify({ name: `@acme/${name}` }),
      [`packages/${name}/tsconfig.json`]: tsconfig,
      [`packages/${name}/src/index.ts`]: '/** @example make().length */\nexport const make = () => "";',
    });
    const root = project({ ...member('a'), ...member('b'), 'a.md': 'Call [[@acme/b!make]].' });
    const options = { entryPointStrategy: 'packages', packageOptions: { entryPoints: ['src/index.ts'] } };
    const { documents } = await (await checker(root, { entryPoints: ['packages/*'], options }))('a.md');
    expect(documents[0]!.links[0]!.url).toBe('/api/functions/_acme_b.make.html');
    expect(documents.flatMap(({ samples }) => samples)).toMatchObject([
      { status: 'passed', symbols: ['default:Function:@acme/a.make'] },
      { status: 'passed', symbols: ['default:Function:@acme/b.make'] },
    ]);
  });

  test("reports TypeDoc's own errors once, and not as dead links", async () => {
    const root = project({ ...library, 'a.md': 'See [[Engine]].' });
    const result = await (
      await checker(root, { entryPoints: ['src/index.ts'], options: { excludPrivate: true } })
    )('a.md');
    expect(failuresOf(result)).toMatchObject([
      { rule: 'bad-document', message: expect.stringContaining('excludePrivate') },
    ]);
  });
});
