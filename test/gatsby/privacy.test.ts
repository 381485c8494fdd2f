import { expect, onTestFinished, test } from 'vitest';
import { loadConfig } from '../../src/config/load.js';
import type { Options } from '../../src/config/schema.js';
import { createEngine } from '../../src/engine/engine.js';
import { findInputs } from '../../src/engine/inputs.js';
import { draftFilesOf } from '../../src/gatsby/privacy/drafts.js';
import { privacyOf } from '../../src/gatsby/privacy/privacy.js';
import { reportData } from '../../src/gatsby/report/data.js';
import { renderDocument } from '../../src/output/html/document/document.js';
import { fence, project } from '../support/project.js';

async function check(files: Record<string, string>, options: Options = {}) {
  const config = await loadConfig(project(files), { cacheDir: false, compilerOptions: { lib: ['es5'] }, ...options });
  const engine = createEngine(config);
  onTestFinished(() => engine.close());
  return { config, result: await engine.check(await findInputs([], config)) };
}

const DRAFT = '---\ndraft: true\n---\n\n';
const hidden = (...lines: string[]) => `<!--\n${fence('ts', ...lines)}-->\n`;

test.each([
  ['front matter', { 'a.md': DRAFT, 'b.md': '---\ndraft: false\n---\n', 'c.md': 'draft: true\n' }, ['a.md']],
  ['CRLF', { 'a.md': DRAFT.replaceAll('\n', '\r\n') }, ['a.md']],
  ['TOML', { 'a.md': '+++\ndraft = true\n+++\n' }, ['a.md']],
  ['broken YAML', { 'a.md': '---\ndraft: true\ntitle: a: b\n---\n' }, ['a.md']],
  ['an AsciiDoc attribute', { 'a.adoc': '= A\n:draft:\n', 'b.adoc': '= B\n:draft: false\n' }, ['a.adoc']],
  ['an include', { 'a.adoc': '= A\n:draft:\n\ninclude::b.adoc[]\n', 'b.adoc': 'B\n' }, ['a.adoc', 'b.adoc']],
  [
    'an import that no published document shares',
    {
      'a.mdx': `${DRAFT}import B from './b.md';\nimport C from './c.md';\n`,
      'b.md': 'B\n',
      'c.md': 'C\n',
      'd.mdx': "import C from './c.md';\n",
    },
    ['a.mdx', 'b.md'],
  ],
])('a draft is known by %s', async (_, files, expected) => {
  expect([...draftFilesOf((await check(files)).result)].sort()).toEqual(expected);
});

test.each([
  [
    'a draft, in its rows and the common causes',
    { 'secret.md': DRAFT + fence('ts', 'secretA;') + fence('ts', 'secretB;') },
    {},
  ],
  ['a hidden sample', { 'a.md': hidden('const secret: string = 1;') }, {}],
  [
    'hidden code in the problem of a shown sample',
    { 'a.md': `<!-- verifier:prepend-to-following -->\n${hidden('secret;')}\n${fence('ts', '1;')}` },
    {},
  ],
  [
    'hidden code in the frame of a nearby problem',
    { 'a.md': `<!--\nverifier:nonsense\n${fence('ts', 'const secret = 1;')}-->\n` },
    {},
  ],
  [
    'a hidden sample that a translation lacks',
    { 'docs/a.md': hidden('const secret: string = 1;'), 'docs/de/a.md': 'Text\n' },
    { site: { languages: ['en', 'de'] } },
  ],
])('the report of a build withholds %s, and keeps the totals', async (_, files, options) => {
  const { result } = await check(files, options);
  const [develop, build] = [true, false].map((isDevelop) => {
    const { report, files: parts } = reportData(result, privacyOf(result, isDevelop));
    return { text: JSON.stringify([report, ...parts]), standings: report.rows.map(({ standing }) => standing) };
  });
  expect(develop!.text).toContain('secret');
  expect(build!.text).not.toContain('secret');
  expect(build!.standings).toContain('failed');
  expect(build!.standings).toEqual(develop!.standings);
});

test.each([
  ['a.md', `${hidden('const secret = 1;')}\n<!-- kept -->\n`],
  ['a.md', `<!-- evaldown hide:true -->\n${fence('ts', 'const secret = 1;')}\nkept\n`],
  ['a.html', '<!-- evaldown hide:true -->\n<pre><code class="language-ts">const secret = 1;</code></pre>kept'],
])('the HTML of %s holds no hidden sample (%#)', async (name, text) => {
  const { result, config } = await check({ [name]: text }, { html: true });
  expect(result.documents[0]!.samples).toMatchObject([{ hidden: true }]);
  const { html } = await renderDocument(result.documents[0]!, config);
  expect(html).toContain('kept');
  expect(html).not.toContain('secret');
});
