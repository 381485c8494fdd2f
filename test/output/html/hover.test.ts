import { expect, test } from 'vitest';
import { renderSettings } from '../../../src/config/render.js';
import { packMarkdown, packTag } from '../../../src/output/html/block/doc-comment.js';
import { signatureTokens } from '../../../src/output/html/block/hover.js';
import { painterFor } from '../../../src/output/html/highlight/painter.js';

const painter = await painterFor(renderSettings({ render: true }));

test.each([
  ['# Title', [['p', ['strong', 'Title']]]],
  ['3. three', [['ol', '3', ['li', ['p', 'three']]]]],
  ['[a][r]\n\n[r]: https://example.com/', [['p', ['a', 'https://example.com/', 'a']]]],
  ['[a][r]\n\n[r]: javascript:alert(1)', [['p', 'a']]],
  ['`{@link a}` {@link b}', [['p', ['code', '{@link a}'], ' ', ['code', 'b']]]],
  ['a\n\n---', [['p', 'a'], ['hr']]],
])('a doc comment: %j', async (markdown, packed) => {
  expect(await packMarkdown(markdown, painter)).toEqual(packed);
});

test("an example's caption is prose", async () => {
  expect(await packTag('example', '<caption>A call</caption>\nf()', painter)).toEqual([
    ['dt', '@example'],
    ['dd', ['p', 'A call'], ['pre', 'f()', expect.any(String)]],
  ]);
});

test.each(['"a-b"', '0'])('the type of the property %s is coloured as any other is', async (name) => {
  const typeOf = async (key: string) => (await signatureTokens(`(property) ${key}: string`, painter)).at(-1);
  expect(await typeOf(name)).toEqual(await typeOf('plain'));
});
