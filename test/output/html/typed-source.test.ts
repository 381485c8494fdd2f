import { fromHtml } from 'hast-util-from-html';
import { toString } from 'hast-util-to-string';
import { visit } from 'unist-util-visit';
import { expect, test } from 'vitest';
import { blocks, read } from '../../support/documents.js';
import { renderText } from '../../support/render.js';

/** The text of each `pre`. */
async function listings(name: string, text: string) {
  const found: string[] = [];
  visit(fromHtml((await renderText(name, text)).html, { fragment: true }), 'element', (node) => {
    if (node.tagName === 'pre') found.push(toString(node));
  });
  return found;
}

test.each([
  ['Shiki comments', 'a.md', '```js showSource\na(); // [!code ++]\n```', '```js\na(); // [!code ++]\n```'],
  ['a language with a prefix', 'a.md', '~~~diff-js showSource {1}\n+ a\n~~~~\nText', '~~~diff-js {1}\n+ a\n~~~~'],
  [
    'the word in a title',
    'a.md',
    '```js title="a showSource b" showSource=true\n```',
    '```js title="a showSource b"\n```',
  ],
  ['a fence in a fence', 'a.md', '````md showSource\n```js\n```\n````', '````md\n```js\n```\n````'],
  ['a list in a quote', 'a.md', '> - ```js showSource\n>   {\n>     a\n>\n>   }\n>   ```', '```js\n{\n  a\n\n}\n```'],
  ['CRLF', 'a.md', '```js showSource\r\na\r\n```\r\n', '```js\na\n```'],
  ['HTML as text', 'a.md', '```html showSource\n</pre><b>\n```', '```html\n</pre><b>\n```'],
  [
    'a directive',
    'a.mdx',
    'Text\n\n{/* verifier:skip */}\n\n```ts showSource\na\n```',
    '{/* verifier:skip */}\n\n```ts\na\n```',
  ],
  ['no private comment', 'a.md', '<!-- to do -->\n```js showSource\na\n```', '```js\na\n```'],
  ['an output block', 'a.md', '```js showSource\na\n```\n\n```output\n1\n```', '```js\na\n```\n\n```output\n1\n```'],
  ['no hidden output', 'a.md', '```js showSource\na\n```\n<!--\n```output\n1\n```\n-->', '```js\na\n```'],
  [
    'AsciiDoc',
    'a.adoc',
    'Text\n\n.Title\n[source%showSource,js]\n----\na <1>\n----\n<1> One',
    '.Title\n[source,js]\n----\na <1>\n----',
  ],
  ['AsciiDoc without delimiters', 'a.adoc', '[source,js,showSource]\na\nb\n\nText', '[source,js]\na\nb'],
])('the source keeps %s', async (_, name, text, typed) => {
  expect((await listings(name, text))[0]).toBe(typed);
});

test('the result follows its source, and `showSource=false` gives the result alone', async () => {
  const text = (meta: string) => `\`\`\`js ${meta}\na(); // highlight-line\n\`\`\``;
  expect(await listings('a.md', text('showSource'))).toEqual(['```js\na(); // highlight-line\n```', 'a();']);
  expect(await listings('a.md', text('showSource=false'))).toEqual(['a();']);
});

test('a block of an included document has the source of that file', async () => {
  const document = await read({
    'a.adoc': 'Text\n\ninclude::b.adoc[]\n',
    'b.adoc': '[source,js,showSource]\n----\na\n----\n',
  });
  expect(blocks(document)[0]!.source).toEqual({ lang: 'asciidoc', text: '[source,js]\n----\na\n----' });
});

const GROUP = '::: code-group\n\n```md [A]\n:::\n```\n\n```js [B]\nb\n```\n\n:::';
const NESTED = '::::tabs\n:::tab A\nOne\n:::\n::::';
const TABS = '<Tabs>\n  <Tab label="A">One</Tab>\n</Tabs>';

test.each([
  ['an embed line', 'a.md', '<!-- showSource -->\n<<< ./a.ts#b{1} [B]\n\nText', '<<< ./a.ts#b{1} [B]'],
  ['inline code in MDX', 'a.mdx', '{/* showSource */}\n\n`embed:a.ts`\n\nText', '`embed:a.ts`'],
  ['a tag, below front matter', 'a.md', '---\na: 1\n---\n<!--showSource-->\n<ApiType />\n\nText', '<ApiType />'],
  ['a component with children', 'a.mdx', `{/* showSource */}\n${TABS}\n\nText`, TABS],
  ['a code group', 'a.md', `<!-- showSource -->\n${GROUP}\nText\n\n${GROUP}`, GROUP],
  ['nested containers', 'a.md', `<!-- showSource -->\n\n${NESTED}\n\nText`, NESTED],
  ['an item of a quoted list', 'a.md', '> - <!-- showSource -->\n>   a\n>   *b*\n> - c', 'a\n*b*'],
  ['CRLF', 'a.md', '<!-- showSource -->\r\na\r\nb\r\n\r\nc', 'a\nb'],
  [
    'a fence with its directive',
    'a.md',
    '<!-- showSource -->\n<!-- verifier:skip -->\n```ts\na\n```\nText',
    '<!-- verifier:skip -->\n```ts\na\n```',
  ],
  [
    'a container without its hidden sample',
    'a.mdx',
    '{/* showSource */}\n<div>\n{/*\n```ts\nsecret\n```\n*/}\nText\n</div>',
    '<div>\nText\n</div>',
  ],
])('a `showSource` comment shows %s', async (_, name, text, typed) => {
  expect((await listings(name, text))[0]).toBe(typed);
});

test('the element below a `showSource` comment is still rendered', async () => {
  const text = `<!-- showSource -->\n${GROUP}`;
  expect(await listings('a.md', text)).toEqual([GROUP, ':::', 'b']);
  expect((await renderText('a.md', text)).html).toContain('role="tablist"');
});

test.each([
  ['with nothing below it', 'Text\n\n<!-- showSource -->'],
  ['inside a sentence', 'Text <!-- showSource --> *more*\n\nText'],
  ['with other words', '<!-- use showSource here -->\n\nText'],
])('a `showSource` comment %s shows nothing', async (_, text) => {
  expect(await listings('a.md', text)).toEqual([]);
});
