import { expect, test } from 'vitest';
import { renderText } from '../../support/render.js';

const FENCE = '```ts\nlet a;\nlet b;\n```';
const BODY = `shiki-start\nt-block\nl"2" d"first"\np c"second"\n${FENCE}\nshiki-end`;

test.each([
  ['a.md', `<!-- ${BODY} -->`],
  ['a.md', `<div>\n<!-- ${BODY} -->\n</div>`.replaceAll('\n', '\r\n')],
  ['a.md', `> <!-- ${BODY} -->`.replaceAll('\n', '\n> ')],
  ['a.mdx', `{/* ${BODY} */}`],
])('a fence in a shiki-start comment is a block, with its decorations: %s %j', async (name, text) => {
  const { blocks, html } = await renderText(name, text);
  expect(blocks).toMatchObject([{ lang: 'ts', hidden: false, lines: [{ text: 'let a;' }, { text: 'let b;' }] }]);
  expect(html.match(/data-first/g)).toHaveLength(1);
  expect(html).toMatch(/<pre[^>]*second[^]*> a;[^]*data-first[^]*> b;/);
  expect(html).not.toContain('shiki-end');
});

test.each([
  ['a.md', 'Say <!-- shiki-ts a < b shiki-ts --> here.', /^<p>Say <code class="code-inline">.*<\/code> here/],
  ['a.mdx', 'Say {/* shiki-ts a < b shiki-ts */} here.', /^<p>Say <code class="code-inline">.*<\/code> here/],
  ['a.md', '<b>Say</b>\n\n<div><!-- shiki-ts a < b shiki-ts --></div>', /<div><code>a &lt; b<\/code><\/div>/],
  ['a.md', '<!-- shiki-ts is what we use -->', /^<!-- shiki-ts is what we use -->$/],
])('inline code in a comment: %s %j', async (name, text, expected) => {
  expect((await renderText(name, text)).html).toMatch(expected);
});
