import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { fence, project } from '../support/project.js';

const cli = path.resolve('dist/cli/main.js');
const run = (cwd: string, ...args: string[]) => spawnSync(process.execPath, [cli, ...args], { cwd, encoding: 'utf8' });

test('check --html gives each sample its own hover data, once, and decorates after cuts', () => {
  const root = project({
    'a.md': fence('ts twoslash {2}', 'const size = 1;', '// ---cut---', 'size;', 'size + 1;'),
    'code-samples.config.mjs': `export default { render: { transformers: [{ pre(node) { node.properties.lang = 'zxx' } }] } }`,
  });
  const [{ html }] = JSON.parse(run(root, 'check', '--html', '--reporter', 'json').stdout).samples;
  expect(html.match(/const size: 1/g)).toHaveLength(1);
  expect(html.match(/data-h=0\b/g)).toHaveLength(2);
  expect(/"line highlighted">(.*)/.exec(html)![1].replace(/<[^>]*>/g, '')).toBe('size + 1;');
  expect(html).toContain('lang="zxx"');
});

test('render writes a page for each format, and shows a failure at its line', () => {
  const root = project({
    'deep/a.mdx': `import X from 'x';\n\n# First\n\n<X>\n\n${fence('ts', 'let a: string = 1;', 'let after;')}\n</X>\n`,
    'b.adoc': '= B & co\n\n`let a{:ts}`\n\n|===\na|\n[source,python]\n----\npass\n----\n|===\n',
  });
  expect(run(root, 'render', '--out', 'out').status).toBe(1);
  const read = (name: string) => fs.readFileSync(path.join(root, 'out', name), 'utf8');
  expect(read('deep/a.html')).toMatch(/<title>First<.*href="\.\.\/code-samples\.css"/);
  expect(read('deep/a.html')).toMatch(/>a<[^]*unexpected-error<\/b> deep\/a\.mdx:8:5[^]*>after</);
  expect(read('deep/a.html').match(/not assignable/g)).toHaveLength(1);
  expect(read('b.html')).toMatch(/<title>B &amp; co<[^]*<td[^]*data-lang="python"/);
  expect(read('b.html')).toMatch(/<code class="code-inline"><span class="[^"]+">let/);
  expect(gzipSync(read('code-samples.js')).length).toBeLessThanOrEqual(5000);
});

test('render refuses to write two documents to one page', () => {
  const { status, stderr } = run(project({ 'a.md': 'A', 'a.adoc': 'A' }), 'render');
  expect([status, stderr]).toEqual([2, expect.stringContaining('would both be written to a.html')]);
});

test('links between documents lead to their pages, and an AsciiDoc title loses its markup', () => {
  const root = project({
    'a.md': '[b](sub/b.adoc#part) [out](https://example.com/a.md) [image](a.png) `<a href="a.md">`',
    'sub/b.adoc': '.The *big* `one` & a_b_c\n----\nb\n----\n',
  });
  run(root, 'render', '--out', 'out');
  const read = (name: string) => fs.readFileSync(path.join(root, 'out', name), 'utf8');
  expect(read('a.html').match(/(?<=a href=")[^"]+/g)).toEqual([
    'sub/b.html#part',
    'https://example.com/a.md',
    'a.png',
    'a.md',
  ]);
  expect(read('sub/b.html')).toContain('<figcaption>The big one &amp; a_b_c<');
});
