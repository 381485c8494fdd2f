import { toHtml } from 'hast-util-to-html';
import { toHast } from 'mdast-util-to-hast';
import { expect, onTestFinished, test } from 'vitest';
import { loadConfig } from '../../../src/config/load.js';
import { findDocuments } from '../../../src/core/documents/files/find.js';
import { parseMarkdown } from '../../../src/core/documents/readers/markdown/tree.js';
import { createEngine } from '../../../src/engine/engine.js';
import { linkMarkdown } from '../../../src/features/typedoc/insert-links.js';
import { renderDocument } from '../../../src/output/html/document/document.js';
import { fence, project, writeFiles } from '../../support/project.js';

const tsconfig = JSON.stringify({ compilerOptions: { lib: ['es5'], types: [] }, include: ['.'] });
const libraryIn = (id: string) => ({
  id,
  entryPoints: [`${id}/index.ts`],
  tsconfig: `${id}/tsconfig.json`,
  basePath: `/${id}`,
});

test('several projects, a declaration map, and sections that follow the library', async () => {
  const root = project({
    'package.json': '{ "name": "site" }',
    'one/tsconfig.json': tsconfig,
    'one/index.ts': '/** The first <b>size</b>. */\nexport const size = 1;',
    'two/tsconfig.json': tsconfig,
    'two/index.ts': 'export const size = 2;',
    'elsewhere/bundle.d.ts': 'export declare const size = 2;\n//# sourceMappingURL=bundle.d.ts.map',
    'elsewhere/bundle.d.ts.map': '{ "version": 3, "sources": ["../two/index.ts"], "mappings": "" }',
    'a.md': [
      '[[size]] [[two!size]]\n',
      fence('ts', "import { size } from './elsewhere/bundle';"),
      fence('api symbol=one!size show=SELF,VALUE'),
      fence('api symbol=sise'),
    ].join('\n'),
    'c.md': `## Of [[one!size|a size]]\n${fence('ts', '1;')}`,
    'b.adoc': '[source,api,symbol=one!size,show=DESCRIPTION+SIGNATURE]\n----\n----\n',
  });
  const config = await loadConfig(root, {
    typedoc: [libraryIn('one'), libraryIn('two')],
    compilerOptions: { lib: ['es5'] },
  });
  const engine = createEngine(config);
  onTestFinished(() => engine.close());
  const check = async () => (await engine.check(await findDocuments([], config))).documents;

  const [a, b, c] = await check();
  expect(c.samples[0].section).toBe('Of a size');
  expect(a.links.map(({ url }) => url)).toEqual(['/one/variables/size.html', '/two/variables/size.html']);
  expect(a.problems.map(({ rule, line }) => [rule, line])).toEqual([
    ['broken-link', 10],
    ['ambiguous-link', 1],
  ]);
  expect(a.samples[0].quickInfo[0].url).toBe('/two/variables/size.html');
  expect((await renderDocument(a, config)).html).toContain(
    '<h3><code>size</code></h3>\n<p>The first &lt;b>size&lt;/b>.</p>\n<p><code>1</code></p>',
  );
  expect((await renderDocument(b, config)).html).toMatch(/The first[^]*code-block/);

  writeFiles(root, { 'one/index.ts': '/** Another. */\nexport const size = 1;' });
  expect((await renderDocument((await check())[0], config)).html).toContain('<p>Another.</p>');
});

test('a link keeps one path prefix when a later plugin prefixes links, as that of gatsby-plugin-mdx does', async () => {
  const tree: any = await parseMarkdown('[[size]]', 'mdx');
  linkMarkdown(
    tree,
    '[[size]]',
    [{ target: 'size', label: null, url: '/api/', title: '', className: 'a' } as any],
    '/prefix',
  );
  const link = tree.children[0].children.find(({ type }: any) => type === 'link');
  // gatsby-transformer-remark would take a title for the text of a heading.
  expect(link.title).toBeUndefined();
  link.url = `/prefix${link.url}`;
  expect(toHast(link)).toMatchObject({ properties: { href: '/prefix/api/' } });
});

test('a symbol link may hold code or emphasis, but does not stand in code', async () => {
  const text = '[[`A`]], [[A|`a`]] `[[A]]` [[A|*b* c]] *[[A]]*[[A]] `[`[A]]';
  const tree = await parseMarkdown(text, 'markdown');
  const link = { target: 'A', url: '/A', title: '', className: 'k' };
  linkMarkdown(tree, text, [null, 'a', 'b c'].map((label) => ({ ...link, label })) as any);
  expect(toHtml(toHast(tree)).replace(/<a [^>]*>/g, '<a>')).toBe(
    '<p><a><code>A</code></a>, <a><code>a</code></a> <code>[[A]]</code> <a>b c</a> <em><a>A</a></em><a>A</a> <code>[</code>[A]]</p>',
  );
});
