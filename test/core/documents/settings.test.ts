import { expect, test } from 'vitest';
import { adoc, md, mdx, problems } from '../../support/documents.js';

test('front matter sets options, and the preamble keeps its places', async () => {
  const { settings, problems } = await mdx(
    '---',
    'title: A',
    'codeSamples:',
    '  skip: false',
    '  select: marked',
    '  compilerOptions: { strict: false }',
    '  preamble: |',
    '    one;',
    '      two;',
    '---',
  );
  expect(problems).toEqual([]);
  expect(settings).toEqual({
    skip: false,
    select: 'marked',
    compilerOptions: { strict: false },
    preamble: [
      { file: 'a.mdx', line: 8, column: 5, text: 'one;' },
      { file: 'a.mdx', line: 9, column: 5, text: '  two;' },
    ],
  });
});

test('AsciiDoc attributes set the same', async () => {
  const { settings, problems } = await adoc(
    '= A',
    ':code-samples-skip:',
    ':code-samples-select: marked',
    ':code-samples-compiler-options: { "lib": ["es5"] }',
    ':code-samples-preamble: let a: Array<1>; \\',
    '  two;',
  );
  expect(problems).toEqual([]);
  expect(settings).toEqual({
    skip: true,
    select: 'marked',
    compilerOptions: { lib: ['es5'] },
    preamble: [
      { file: 'a.adoc', line: 5, column: 25, text: 'let a: Array<1>;' },
      { file: 'a.adoc', line: 6, column: 1, text: '  two;' },
    ],
  });
});

test.each([
  ['codeSamples: { skp: true }', '2:16 bad-document Unknown document option "skp". Did you mean "skip"?'],
  ['codeSamples: { select: some }', '2:16 bad-document The document option "select" must be "all" or "marked".'],
  ['codeSamples: { preamble: [a] }', '2:16 bad-document The document option "preamble" must be code, as text.'],
  ['codeSamples: false', '2:1 bad-document "codeSamples" must be a map of options, such as { skip: true }.'],
  [
    'code-samples: { skip: true }',
    '2:1 bad-document Unknown front matter key "code-samples". Did you mean "codeSamples"?',
  ],
  ['codeSamples: a: b', '2:14 bad-document The front matter is not valid YAML'],
])('%s is a problem', async (line, expected) => {
  const document = await md('---', line, '---');
  expect([problems(document), document.settings]).toEqual([[expect.stringContaining(`a.md:${expected}`)], {}]);
});

test('a misspelt attribute is a problem', async () => {
  expect(problems(await adoc(':code-samples-selct: all'))).toEqual([
    'a.adoc:1:2 bad-document Unknown document option "code-samples-selct". Did you mean "code-samples-select"?',
  ]);
});
