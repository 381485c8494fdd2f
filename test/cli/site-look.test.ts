import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { chooseLook } from '../../src/cli/init/site-look.js';
import { run, small } from '../support/cli.js';

const switched = (darkSelector: string) => ({ darkSelector, followSystem: false });

test.each([
  ['body { color: #222 } .btn-dark { color: #000 }', { followSystem: false }],
  ['const color = palette.dark, other = 1;', { followSystem: false }],
  ['@media (prefers-color-scheme: dark) { body { color: #eee } }', undefined],
  [":root[data-mode='dark'] { color: #eee }", switched('[data-mode="dark"]')],
  ['body.dark-theme a { color: #eee }', switched('.dark-theme')],
  ["export default { darkMode: 'class' }", switched('.dark')],
  [
    "import 'prismjs/themes/prism-okaidia.css'",
    { themes: { light: 'github-dark-default', dark: 'github-dark-default' } },
  ],
])('the look for %s', (style, render) => {
  expect(chooseLook({ gatsbyConfig: '', styles: [style] }).options.render).toEqual(render);
});

test.each([
  ['`${__dirname}/snippets/`', 'snippets'],
  ['`${__dirname}`', '.'],
  ["path.join(__dirname, 'src/code')", 'src/code'],
  ['folder', undefined],
])('the folder of embeds, written as %s', (written, directory) => {
  const gatsbyConfig = `{ resolve: 'gatsby-remark-embed-snippet', options: { directory: ${written} } }`;
  expect(chooseLook({ gatsbyConfig, styles: [] }).options.embed?.directory).toBe(directory);
});

test('init keeps a light site light, says what becomes of Prism, and then leaves the choice alone', () => {
  const root = small({
    'gatsby-config.js':
      "module.exports = { plugins: [{ resolve: 'gatsby-transformer-remark', options: { plugins: ['gatsby-remark-prismjs'] } }] };",
    'src/style.css': 'body { background: white }',
  });
  const { stdout } = run(root, 'init');
  expect(stdout).toMatch(/blocks will stay light[^]*coloured by Shiki[^]*set "render" to false/);
  const written = JSON.parse(fs.readFileSync(path.join(root, 'code-samples.config.json'), 'utf8'));
  expect(written.render).toEqual({ followSystem: false });
  expect(run(root, 'init', '--dry-run').stdout).toBe('There is nothing to change.\n');
});

test('init tries the samples that the site embeds', () => {
  const root = small({
    'gatsby-config.js':
      "module.exports = { plugins: [{ resolve: 'gatsby-remark-embed-snippet', options: { directory: 'snippets' } }] };",
    'snippets/burnt.ts': "export const heat: number = 'high';",
    'posts/bread.md': '```ts\nconst loaves = 2;\n```\n\n`embed:burnt.ts`\n',
  });
  const { stdout } = run(root, 'init');
  expect(stdout).toContain('Tried 2 TypeScript samples: 1 failed as written');
  expect(stdout).toContain('2 samples: 1 failed, 1 passed');
});
