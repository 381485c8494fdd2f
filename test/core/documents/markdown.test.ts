import { describe, expect, test } from 'vitest';
import { parseInfo, parseMeta } from '../../../src/core/documents/meta.js';
import { blocks, code, links, md, mdx, outline, problems } from '../../support/documents.js';

describe('where blocks stand', () => {
  test.each([
    ['a list', ['1. a', '', '   ```ts', '   one;', '', '     two;', '   ```'], ['4:4 one;', '5:1 ', '6:4   two;']],
    ['a quote in a list', ['- > ~~~ts', '  > one;', '  >', '  > ~~~'], ['2:5 one;', '3:4 ']],
    ['a list indented by tabs', ['-\ta', '', '\t```ts', '\t\tone;', '\t```'], ['4:2 \tone;']],
    ['a container directive', [':::note', '```ts', 'one;', '```', ':::'], ['3:1 one;']],
    [
      'an MkDocs admonition',
      ['!!! note', '    ```ts', '    one;', '    !!! two', '    ```'],
      ['3:5 one;', '4:5 !!! two'],
    ],
    [
      'an MkDocs tab in a fold',
      ['???+ tip', '', '    === "A"', '', '        ```ts', '        one;', '        ```'],
      ['6:9 one;'],
    ],
    ['a component', ['<Tabs>', '<Tab a="b">', '```ts', 'one;', '```', '</Tab>', '</Tabs>'], ['4:1 one;']],
    [
      'a component, indented',
      ['<Tabs>', '  <Tab>', '', '    ```ts', '    one;', '    ```', '', '  </Tab>', '</Tabs>'],
      ['5:5 one;'],
    ],
    ['text after a component', ['<Tab />', '', '    ```ts', '    ```'], ['3:5 ```ts', '4:5 ```']],
    ['HTML, where it is no fence', ['<div>', '```sh', 'one;', '```', '</div>'], []],
    ['a footnote', ['[^1]: a', '', '    ```ts', '    one;', '    ```'], ['4:5 one;']],
    ['a longer fence', ['````md', '```ts', '```', '````'], ['2:1 ```ts', '3:1 ```']],
    ['an indented block', ['a', '', '    one', '', '    two', '', 'b'], ['3:5 one', '4:1 ', '5:5 two']],
    ['front matter', ['---', 'a: |', '  ```ts', '---', '```ts', 'one;', '```'], ['6:1 one;']],
  ])('%s', async (_, lines, expected) => {
    const document = await md(...lines);
    expect(code(document)).toEqual(expected);
    expect(problems(document)).toEqual([]);
  });

  test('JSX, at any indentation', async () => {
    const document = await mdx("import A from 'a';", '', '<A b={1}>', '      ```ts', '      one;', '      ```', '</A>');
    expect([code(document), problems(document)]).toEqual([['5:7 one;'], []]);
  });

  test('MDX with heading ids and math, whose other faults are still found', async () => {
    const lines = [
      '# A {#a-b}',
      '',
      'So $x^{a b} <y$.',
      '',
      '$$',
      '\\sum_{i=0 j}',
      '$$',
      '',
      '```ts',
      '$a{b}$;',
      '```',
    ];
    const document = await mdx(...lines);
    expect([outline(document), code(document), problems(document)]).toEqual([['h1 A', 'ts'], ['10:1 $a{b}$;'], []]);
    expect(problems(await mdx(...lines, '$5 {b c} $6'))).toEqual([expect.stringMatching(/^a.mdx:12:6 bad-document/)]);
  });

  test('an empty block starts where its code would', async () => {
    expect(blocks(await md('a', '```ts', '```'))).toMatchObject([
      { lines: [], place: { line: 2 }, start: { line: 3 } },
    ]);
  });

  test('only blank lines and comments let a block follow another', async () => {
    const fence = ['```', '```'];
    const document = await md(...fence, '', '<!-- note -->', ...fence, 'prose', ...fence, '# h', ...fence);
    expect(blocks(document).map((block) => block.followsBlock)).toEqual([false, true, false, false]);
  });
});

test('headings are plain text', async () => {
  const document = await md('# The `a_b` *type* {#id}', '', 'Two', '---', '', '### [Three](x) ###', '## `T[]`', '#');
  expect(outline(document)).toEqual(['h1 The a_b type', 'h2 Two', 'h3 Three', 'h2 T[]', 'h1 ']);
});

describe('comments', () => {
  test('directives in every style, and none in code', async () => {
    const document = await md(
      '<!-- verifier:skip (why) -->',
      '{/* verifier:reset */}',
      '// verifier:check-js',
      'Write `<!-- verifier:a -->` so. <!--verifier:next-is-tsx-->',
      '',
      '<!-- evaldown hide:true,',
      '  console:true -->',
      '> <!--',
      '> verifier:b',
      '> // #name',
      '> -->',
      '```js',
      '// verifier:c',
      '```',
    );
    expect(outline(document)).toEqual([
      '1:6 verifier skip (why)',
      '2:5 verifier reset',
      '3:4 verifier check-js',
      '4:37 verifier next-is-tsx',
      '6:6 evaldown hide:true, console:true',
      '9:3 verifier b',
      'js #name',
    ]);
  });

  test('an id holds across blank lines and tags, but not prose', async () => {
    const fence = ['```js', '```'];
    const document = await md(
      '<!-- #a -->',
      '',
      '<div>',
      '',
      ...fence,
      '<!-- #b -->',
      'prose',
      ...fence,
      '<!-- #endregion -->',
      ...fence,
      '```js id=c',
      '```',
    );
    expect(outline(document)).toEqual(['js #a', 'js', 'js', 'js #c']);
  });

  test.each([
    [md, '<!--', '-->'],
    [md, '{/*', '*/}'],
    [mdx, '{/*', '*/}'],
  ])('hidden blocks %#', async (read, open, close) => {
    const inside = ['// verifier:prepend-to-following', '# No heading', '', '    ```ts', '    one;', '    ```'];
    const document = await read(open, ...inside, close, '```ts', 'two;', '```');
    expect(outline(document)).toEqual(['2:4 verifier prepend-to-following', 'ts hidden', 'ts']);
    expect(code(document)).toEqual(['6:5 one;', '10:1 two;']);
  });

  test('a misspelt prefix is a problem', async () => {
    expect(problems(await md('<!-- verifer:skip -->', '<!-- verified:yes -->'))).toEqual([
      'a.md:1:6 bad-directive "verifer:" starts no directive. Did you mean "verifier:skip"?',
    ]);
  });
});

test.each([md, mdx])('a REPL listing loses its tags and entities %#', async (read) => {
  const document = await read('<pre data-type="programlisting">&gt; <strong>1 &lt; 2</strong>', 'true</pre>');
  expect([outline(document), code(document)]).toEqual([['node-repl'], ['1:33 > 1 < 2', '2:1 true']]);
});

describe('broken documents keep their blocks', () => {
  test('an unclosed fence', async () => {
    const document = await md('a', '', '~~~~ts', 'one;', '');
    expect(code(document)).toEqual(['4:1 one;']);
    expect(problems(document)).toEqual([
      'a.md:3:1 bad-document This fence is never closed, so it takes in what follows. End it with a line of ~~~~.',
    ]);
  });

  test('an unclosed comment', async () => {
    expect(problems(await md('<!-- a', '```ts', '```'))).toEqual([expect.stringMatching(/^a.md:1:1 .*never closed/)]);
  });

  test.each([
    ['a {b c} d', '2:5'],
    ['<Open>', '2:1'],
    ['import {', '2:9'],
  ])('MDX with %s', async (fault, place) => {
    const document = await mdx(
      '',
      fault,
      '',
      '{/* verifier:skip */}',
      '<A>',
      '    ```ts',
      '    one;',
      '    ```',
      '</A>',
    );
    expect(problems(document)).toEqual([expect.stringContaining('bad-document This is not valid MDX: ')]);
    if (!fault.startsWith('import')) expect(problems(document)[0]).toContain(`a.mdx:${place} `);
    expect([outline(document), code(document)]).toEqual([['4:5 verifier skip', 'ts'], ['7:5 one;']]);
  });
});

describe('symbol links', () => {
  test('in prose', async () => {
    const document = await md(
      '# [[A]]',
      '> &amp; \\[ [[A.b|the b]] and',
      '> {@link A#ctor make one}, {@link f | g} [["m/n-o".f]]',
      '',
      '| h |',
      '| - |',
      '| [[A\\|a]] |',
    );
    expect(links(document)).toEqual([
      '1:3-8 A null',
      '2:12-25 A.b the b',
      '3:3-26 A#ctor make one',
      '3:28-41 f g',
      '3:42-55 "m/n-o".f null',
      '7:3-11 A a',
    ]);
  });

  test('nowhere else', async () => {
    const lines = ['`[[A]]` \\[[B]] <code>[[C]]</code> [[1]] [[a b]] [[wiki-page]] [a [[D]]](x) {@link https://x.y}'];
    expect(links(await md(...lines, '', '<!-- [[E]] -->', '', '{/* [[F]] */}', '```', '[[G]]', '```'))).toEqual([]);
  });

  test('in MDX', async () => {
    const document = await mdx('<A b="[[B]]">[[C]] {[[1]]} \\{@link D\\}</A>');
    expect(links(document)).toEqual(['1:14-19 C null', '1:28-39 D null']);
  });
});

test('fence meta', () => {
  expect(parseMeta(String.raw`twoslash title="a \"b\".ts" {1, 3-5} /a b/ x='y z' n=1 ins={2, 3} [t 1] e=`)).toEqual({
    twoslash: true,
    title: 'a "b".ts',
    '{1, 3-5}': true,
    '/a b/': true,
    x: 'y z',
    n: '1',
    ins: '{2, 3}',
    '[t 1]': true,
    e: '',
  });
  expect(['ts,twoslash,ignore', '{ .ts title="a" }', '{1,3}'].map(parseInfo)).toEqual([
    { lang: 'ts', meta: 'twoslash ignore' },
    { lang: 'ts', meta: 'title="a"' },
    { lang: '', meta: '{1,3}' },
  ]);
  expect(['TypeScript  run', 'ts{1}', 'js:line-numbers', 'ts,ignore', ''].map(parseInfo)).toEqual([
    { lang: 'typescript', meta: 'run' },
    { lang: 'ts', meta: '{1}' },
    { lang: 'js', meta: 'line-numbers' },
    { lang: 'ts', meta: 'ignore' },
    { lang: '', meta: '' },
  ]);
});

describe('long documents', () => {
  const many = (count: number, ...lines: string[]) => Array.from({ length: count }, () => lines).flat();

  test.each([
    ['a fence', md, ['````ts', ...many(600, '# a', ''), '````'], ['ts']],
    ['a comment', md, ['<!--', ...many(600, '# a', ''), '```ts', '```', '-->'], ['ts hidden']],
    ['an MDX comment in Markdown', md, ['{/*', ...many(600, '# a', ''), '```ts', '```', '*/}'], ['ts hidden']],
    ['an element', mdx, ['<A>', ...many(600, 'a', ''), '```ts', '```', '</A>'], ['ts']],
  ])('are not cut inside %s', async (_, read, lines, expected) => {
    const document = await read(...lines, '', '# End');
    expect([outline(document), problems(document)]).toEqual([[...expected, 'h1 End'], []]);
  });

  test('keep their places', async () => {
    const document = await md(...many(2500, '- a'), '- [[A]]', '  ```ts', '  one;', '  ```');
    expect([code(document), links(document)]).toEqual([['2503:3 one;'], ['2501:3-8 A null']]);
  });

  test('may have any number of link definitions, but no endless table', async () => {
    expect(problems(await md(...many(1500, '[a_b]: c')))).toEqual([]);
    expect(problems(await md(...many(12_000, '| a |')))).toEqual([expect.stringContaining('limit of 10000 lines')]);
  });
});
