// Warm builds of the shared site. Other tests read its pages, so it is left as it was found.
import fs from 'node:fs';
import path from 'node:path';
import { afterAll, expect, inject, test } from 'vitest';
import { PRIVATE, publishedWith } from '../support/e2e/published.js';
import { build, pageData } from '../support/e2e/site.js';
import { project, writeFiles } from '../support/project.js';

const { root } = inject('sharedSite');
const read = (file: string) => fs.readFileSync(path.join(root, file), 'utf8');
let isChanged = false;

function rebuild(options: object) {
  isChanged = true;
  return build(root, ['--prefix-paths'], { PLUGIN_OPTIONS: JSON.stringify(options) });
}

/** Builds with the shared site's own options. */
async function restore() {
  const result = await rebuild({ failOnError: false });
  isChanged = false;
  return result;
}

afterAll(async () => {
  if (isChanged) await restore();
});

test('a misspelt option stops the build with a suggestion', async () => {
  const { exitCode, output } = await rebuild({ failOnErorr: false });
  expect(output).toMatch(/Unknown option "failOnErorr"\. Did you mean .?failOnError/);
  expect(exitCode).toBe(1);
});

test("with render: false, blocks are left to the site's own highlighter, and are still checked", async () => {
  // The same build shows that a compiler which cannot be driven is said once, and replaced.
  const typescript = project({ 'package.json': '{ "name": "typescript", "version": "9.0.0" }' });
  const { output } = await rebuild({ render: false, failOnError: false, typescript });
  expect(output.match(/TypeScript 9\.0\.0 could not be used/g)).toHaveLength(1);
  expect(output).not.toContain('compiler-crash');
  expect(output).toContain('docs/broken.md:4:7');
  expect(publishedWith(root, PRIVATE)).toEqual([]);
  expect(read('public/tea/index.html')).toMatch(/class="api-card"[^]*<code class="language-json">/);
  expect(read('public/parts/index.html')).toMatch(/language-ts">const greeting = [^]*language-text">Hello, Ada/);
  for (const name of ['guide', 'plain', 'book']) {
    expect(read(`public/${name}/index.html`)).toMatch(/<code class="language-ts"/);
    expect(read(`public/${name}/index.html`)).not.toMatch(/code-block|code-samples-[\w-]+\.css/);
  }
});

test('a library edit fails a warm build, and fixing it leaves no stale page', async () => {
  const library = read('lib/size.ts');
  const description = read('specs/tea/api.raml');
  let broken, brokenPages, fixed;
  try {
    writeFiles(root, { 'lib/size.ts': "export const size: string = '1';\n" });
    writeFiles(root, { 'specs/tea/api.raml': description.replace('grams: 25', 'grams: plenty') });
    broken = await rebuild({});
    brokenPages = ['guide', 'plain', 'book'].map((name) => read(`public/${name}/index.html`));
  } finally {
    writeFiles(root, { 'lib/size.ts': library, 'specs/tea/api.raml': description });
    fixed = await restore();
  }

  expect(broken.exitCode).toBe(1);
  for (const place of ['guide.mdx:9:25', 'plain.md:10:22', 'book.adoc:8:25', 'broken.md:4:7']) {
    expect(broken.output).toContain(`docs/${place} error unexpected-error`);
  }
  expect(broken.output).toMatch(/docs\/languages\.md:14:15 error unexpected-error\s+CS0029/);
  expect(broken.output).toMatch(/> +9 │ const doubled/);
  expect(broken.output).toMatch(/specs\/tea\/api\.raml:76:\d+ error example-mismatch/);
  for (const html of brokenPages) expect(html).toContain('const size: string');

  expect(fixed.exitCode).toBe(0);
  expect(fixed.output).not.toMatch(/guide\.mdx:|api\.raml:/);
  expect(read('public/tea/index.html')).not.toContain('plenty');
  expect(pageData(root, 'guide').data.file.childMdx.codeSamples).toEqual([{ status: 'PASSED' }]);
  for (const name of ['guide', 'plain', 'book'])
    expect(read(`public/${name}/index.html`)).toContain('const size: number');
});
