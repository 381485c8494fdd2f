import type { Element, Root } from 'hast';
import { expect, test } from 'vitest';
import { problems } from '../../support/documents.js';
import { renderText } from '../../support/render.js';

test.each([
  ['<p>a</p>', undefined, '<p>a</p>'],
  ['<p>a</p>', false, '<html><head></head><body><p>a</p></body></html>'],
  ['<body><p>a</p></body>', true, '<p>a</p>'],
])('%s with fragment: %s', async (text, fragment, expected) => {
  expect((await renderText('a.html', text, { html: { fragment } })).html).toBe(expected);
});

test.each([
  ['html', 'stroke-width'],
  ['svg', 'strokeWidth'],
] as const)('in the space %s, a plugin gets the property %s', async (space, name) => {
  let properties = {};
  const plugin = () => (tree: Root) => void ({ properties } = tree.children[0] as Element);
  const { html } = await renderText('a.html', '<path stroke-width="2"/>', { html: { space, rehypePlugins: [plugin] } });
  expect(Object.keys(properties)).toEqual([name]);
  expect(html).toBe('<path stroke-width="2"></path>');
});

test('parse errors are warnings at their place, and only on request', async () => {
  const text = '<p>a</p>\n<p id="a" id="b">b</p>';
  const { document } = await renderText('a.html', text, { html: { emitParseErrors: true } });
  expect(problems(document)).toEqual([expect.stringMatching(/^a\.html:2:13 bad-document .*duplicate-attribute/)]);
  expect(document.problems[0]!.severity).toBe('warning');
  expect(problems((await renderText('a.html', text, { html: true })).document)).toEqual([]);
});

test('in the space svg, a block keeps its place', async () => {
  const text = '<g/><pre class="language-js">a;</pre>';
  const { blocks, html } = await renderText('a.html', text, { html: { space: 'svg' } });
  expect(blocks).toMatchObject([{ place: { column: 5 }, lines: [{ text: 'a;', column: 30 }] }]);
  expect(html).toMatch(/^<g><\/g><figure class="code-block"/);
});
