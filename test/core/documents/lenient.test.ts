import { expect, test } from 'vitest';
import { adoc, code, md, mdx, outline, problems } from '../../support/documents.js';

test('MDX with HTML comments is read whole, with one warning', async () => {
  const document = await mdx(
    'Write `<!--` to start one. <!-- a { brace */ -->',
    '',
    '<Tabs>',
    '    <!-- verifier:skip -->',
    '    ```ts',
    '    a; // <!-- kept -->',
    '    ```',
    '</Tabs>',
    '',
    '<!--',
    '```ts',
    'b;',
    '```',
    '-->',
    '',
    '{/* <!-- inner --> */}',
    '',
    '## End {#end}',
  );
  expect(outline(document)).toEqual(['4:10 verifier skip', 'ts', 'ts hidden', 'h2 End']);
  expect(code(document)).toEqual(['6:5 a; // <!-- kept -->', '12:1 b;']);
  expect(document.problems).toMatchObject([{ severity: 'warning', line: 1, column: 28 }]);
});

test('an HTML comment does not hide a syntax error below it', async () => {
  expect(problems(await mdx('<!-- a -->', '', 'one {', ''))).toEqual([
    expect.stringMatching(/^a.mdx:1:1 .*HTML comments/),
    expect.stringMatching(/^a.mdx:[34]:\d+ .*not valid MDX/),
  ]);
});

test("the samples in Docusaurus's mdx-code-block are found", async () => {
  const document = await mdx('````mdx-code-block', '<Tabs>', '```ts', 'a;', '```', '</Tabs>', '````');
  expect([outline(document), code(document), document.problems]).toEqual([['ts'], ['4:1 a;'], []]);
});

test.each([
  ['Markdown', () => md('```ts', 'a;')],
  ['MDX', () => mdx('```ts', 'a;')],
  ['AsciiDoc', () => adoc('[source,ts]', '----', 'a;')],
])('in %s, a block that the end of the file closes is a warning', async (_, read) => {
  const document = await read();
  expect(document.problems).toMatchObject([{ rule: 'bad-document', severity: 'warning' }]);
  expect(code(document)).toEqual([expect.stringMatching(/ a;$/)]);
});
