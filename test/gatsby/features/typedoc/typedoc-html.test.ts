import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { createEngine } from '../../../../src/engine/engine.js';
import { publishTypedocHtml } from '../../../../src/gatsby/features/typedoc/typedoc-html.js';
import { setResult } from '../../../../src/gatsby/state/results.js';
import { openSite, site } from '../../../../src/gatsby/state/site.js';
import { project, writeFiles } from '../../../support/project.js';

test("TypeDoc's HTML never replaces a page of the site, and goes when it is no longer asked for", async () => {
  const root = project({
    'index.ts': 'export const size = 1;',
    'tsconfig.json': '{ "compilerOptions": { "types": [] } }',
    'public/api/index.html': 'own',
  });
  const read = (file: string) => fs.readFileSync(path.join(root, 'public/api', file), 'utf8');
  const cache = new Map();
  const publish = (...routes: string[]) =>
    publishTypedocHtml({ cache, getNodesByType: () => routes.map((route) => ({ path: route })) } as any);

  await openSite(root, { typedoc: { entryPoints: ['index.ts'], pages: 'typedoc' } }, '');
  const engine = createEngine(site().config);
  const result = await engine.check([]);
  await engine.close();
  await setResult(result);
  await publish('/api/');
  expect(read('index.html')).toBe('own');
  expect(read('variables/size.html')).toContain('<h1>Variable size');

  await setResult({ ...result, api: [] });
  writeFiles(root, { 'public/api/variables/size.html': 'own too' });
  await publish('/api/', '/api/variables/size.html');
  const left = fs.readdirSync(path.join(root, 'public/api'), { recursive: true, withFileTypes: true });
  expect(left.flatMap((entry) => (entry.isFile() ? entry.name : [])).sort()).toEqual(['index.html', 'size.html']);
  expect(read('variables/size.html')).toBe('own too');
});

const THEME = `
import { DefaultTheme, DefaultThemeRenderContext, JSX } from 'typedoc';
class Context extends DefaultThemeRenderContext {
  footer = () => JSX.createElement('footer', null, 'Made by the ruler theme');
}
class Theme extends DefaultTheme {
  getRenderContext(page) {
    return new Context(this.router, this, page, this.application.options);
  }
}
export function load({ renderer }) {
  renderer.defineTheme('ruler', Theme);
  renderer.hooks.on('head.end', () => JSX.createElement('meta', { name: 'ruler' }));
}`;

test("a plugin's theme and hooks shape TypeDoc's HTML, and in develop it is served while the library has an error", async () => {
  const root = project({
    'index.ts': 'export const size = 1;',
    'tsconfig.json': '{ "compilerOptions": { "types": [], "lib": ["es5"] } }',
    'theme.mjs': THEME,
  });
  const options = { plugin: ['./theme.mjs'], theme: 'ruler' };
  await openSite(root, { typedoc: { id: 'themed', entryPoints: ['index.ts'], pages: 'typedoc', options } }, '');
  site().isDevelop = true;
  const engine = createEngine(site().config);
  await setResult(await engine.check([]));
  await engine.close();

  writeFiles(root, { 'index.ts': 'export const width: string = 1;' });
  await publishTypedocHtml({ cache: new Map(), getNodesByType: () => [] } as any);
  const html = fs.readFileSync(path.join(root, 'public/api/variables/size.html'), 'utf8');
  expect(html).toContain('<h1>Variable size');
  expect(html).toContain('<footer>Made by the ruler theme</footer>');
  expect(html).toMatch(/<meta name="ruler"\/?><\/head>/);
});
