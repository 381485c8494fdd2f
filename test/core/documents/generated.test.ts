import path from 'node:path';
import { expect, test } from 'vitest';
import { walk } from '../../../src/core/documents/files/walk.js';
import { project } from '../../support/project.js';

const isRead = (folder: string, files: Record<string, string>) => {
  const root = project({ ...files, [`${folder}/page.md`]: '' });
  return walk(root, root).includes(path.join(root, folder, 'page.md'));
};

test.each<[string, Record<string, string>]>([
  ['public', { 'gatsby-config.ts': '' }],
  ['web/build', { 'web/docusaurus.config.js': '' }],
  ['site', { 'mkdocs.yml': 'site_name: Tea' }],
  ['printed', { 'mkdocs.yml': 'site_dir: "./printed/"' }],
  ['book', { 'book.toml': '' }],
  ['_site', { '_config.yml': '' }],
  ['docs/.vitepress/dist', {}],
  ['.docusaurus', {}],
  ['pages', { 'pages/index.html': '', 'pages/_astro/a.js': '' }],
  ['www', { 'www/index.html': '<meta content="Hugo 0.1" name=generator>' }],
  ['dist', { 'package.json': '{ "exports": { ".": { "import": "./dist/index.js" } } }' }],
  ['out', { 'tsconfig.json': '{ "compilerOptions": { "outDir": "./out" } }' }],
])('%s is output, given %j', (folder, files) => expect(isRead(folder, files)).toBe(false));

test.each<[string, Record<string, string>]>([
  ['public', {}],
  ['docs/build', { 'docusaurus.config.js': '' }],
  ['docs/public', { 'gatsby-config.js': '' }],
  ['site', { 'mkdocs.yml': 'docs_dir: site\nsite_dir: html' }],
  ['book', { 'book/book.toml': '' }],
  ['site', { 'site/index.html': '<script src="docsify.js"></script>' }],
  ['book', { 'book/index.html': '<meta name="generator" content="pandoc">' }],
  ['build', { 'package.json': '{ "main": "dist/index.js", "scripts": { "make": "build/run.sh" } }' }],
  ['dist', { 'package.json': 'not JSON' }],
])('%s is docs, given %j', (folder, files) => expect(isRead(folder, files)).toBe(true));

test('output is read when it is asked for by name', () => {
  const root = project({ 'gatsby-config.js': '', 'public/page.md': '' });
  expect(walk(path.join(root, 'public'), root)).toHaveLength(1);
});
