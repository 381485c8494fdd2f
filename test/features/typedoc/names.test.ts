import { describe, expect, test } from 'vitest';
import { fence } from '../../support/project.js';
import { checkLibrary, tsconfig } from '../../support/typedoc.js';

const linksTo = (targets: object) =>
  Object.keys(targets)
    .map((target) => `{@link ${target}}`)
    .join(' ');

const source = `
  class Base { shut(): void {} }
  export class Store extends Base {
    get size(): number { return 0; }
    static size = 0;
  }
  export namespace Store { export const version = 1; }
  export class Cache extends Store {}
  export type Point = { x: number };
  export const Point = 1;
  export interface Options { retry: { times: number } }
  export type Limits = { most: number } & { least?: number };`;

describe('the meaning of a name', { timeout: 60_000 }, () => {
  test("in prose, as TypeDoc's own links have it", async () => {
    const urls = {
      'shelf!Cache': '/api/classes/Cache.html',
      'shelf#Cache': '/api/classes/Cache.html',
      'Cache:constructor': '/api/classes/Cache.html#constructor',
      'Store#size:getter': '/api/classes/Store.html#size-1',
      'Store.prototype.size': '/api/classes/Store.html#size-1',
      'Store.shut:member': '/api/classes/Store.html#shut',
      'Options.retry.times': '/api/interfaces/Options.html#retry',
      'Limits.least': '/api/types/Limits.html',
      'Store.shut:getter': null,
      'Options.retry.never': null,
      'other!Cache': null,
    };
    const { documents } = await checkLibrary({ 'src/index.ts': source, 'a.md': linksTo(urls) });
    expect(Object.fromEntries(documents[0].links.map(({ target, url }) => [target, url]))).toEqual(urls);
  });

  test('in a package with several entry points', async () => {
    const urls = {
      '@acme/core!Atom': '/api/classes/_acme_core.index.Atom.html',
      '@acme/core!clamp': '/api/functions/_acme_core.math.clamp.html',
      '@acme/core/math!clamp': '/api/functions/_acme_core.math.clamp.html',
      '@acme/core/math!Atom': null,
    };
    const { documents } = await checkLibrary(
      {
        'src/index.ts': 'export const top = 1;',
        'core/package.json': '{ "name": "@acme/core" }',
        'core/tsconfig.json': tsconfig,
        'core/src/index.ts': "export class Atom {}\nexport * from './math.js';",
        'core/src/math.ts': 'export function clamp(): void {}',
        'a.md': linksTo(urls),
      },
      {
        entryPoints: ['.', 'core'],
        options: { entryPointStrategy: 'packages', packageOptions: { entryPoints: ['src/*.ts'] } },
      },
    );
    expect(Object.fromEntries(documents[0].links.map(({ target, url }) => [target, url]))).toEqual(urls);
    expect(documents[0].problems.map(({ rule }) => rule)).toEqual(['broken-link']);
  });

  test('in a sample, by what the identifier is there', async () => {
    const sample = fence(
      'ts',
      "import { Store, Point, type Limits } from './src/index.js';",
      '// ---cut---',
      'new Store().shut();',
      'let point: Point, one = Point;',
      'let limits: Limits = { most: 1 };',
    );
    const { documents } = await checkLibrary({ 'src/index.ts': source, 'a.md': sample });
    expect(documents[0].samples[0].quickInfo.flatMap(({ target, url }) => (url ? `${target} ${url}` : []))).toEqual([
      'Store /api/classes/Store.html',
      'shut /api/classes/Store.html#shut',
      'Point /api/types/Point.html',
      'Point /api/variables/Point.html',
      'Limits /api/types/Limits.html',
      'most /api/types/Limits.html',
    ]);
  });
});
