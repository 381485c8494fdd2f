import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { UsageError } from '../../../src/base/problem.js';
import { decode, encode } from '../../../src/core/documents/files/encoding.js';
import { findDocuments, selector } from '../../../src/core/documents/files/find.js';
import { LIMITS } from '../../../src/core/documents/limits.js';
import { readDocument } from '../../../src/core/documents/readers/read.js';
import { code, problems, read } from '../../support/documents.js';
import { project } from '../../support/project.js';

describe.each([
  ['a.MARKDOWN', '# Café\n\n```ts\none;\n```\n'],
  ['é a.mdx', '# Café\n\n```ts\none;\n```\n'],
  ['a.ASC', '= Café\n\n----\none;\n----\n'],
])('%s', (name, text) => {
  test.each([
    ['a byte-order mark', Buffer.from(`\uFEFF${text}`)],
    ['UTF-16LE', Buffer.from(`\uFEFF${text}`, 'utf16le')],
    ['UTF-16BE', Buffer.from(`\uFEFF${text}`, 'utf16le').swap16()],
    ['unmarked UTF-16LE', Buffer.from(text, 'utf16le')],
    ['unmarked UTF-16BE', Buffer.from(text, 'utf16le').swap16()],
    ['CRLF', Buffer.from(text.replaceAll('\n', '\r\n'))],
    ['CR', Buffer.from(text.replaceAll('\n', '\r'))],
    ['no last newline', Buffer.from(text.trimEnd())],
    ['Windows-1252', Buffer.from(text, 'latin1')],
  ])('with %s reads the same, and is written back the same', async (_, bytes) => {
    const document = await read({ [name]: bytes });
    expect([code(document), problems(document)]).toEqual([['4:1 one;'], []]);
    expect(document.items[0]).toMatchObject({ text: 'Café', place: { line: 1, column: 1 } });
    const decoded = decode(bytes);
    expect(encode(decoded.text, decoded.encoding)).toEqual(bytes);
  });
});

test('Windows-1252 has its own quotes, and refuses what it lacks', () => {
  expect(decode(Uint8Array.of(0x93, 0x80, 0x94)).text).toBe('“€”');
  expect(() => encode('→', 'windows-1252')).toThrow('has no "→"');
});

test.each([
  ['legacy bytes in code', Buffer.from('```ts\n"é";\n```', 'latin1'), '2:2 bad-document This file is not valid UTF-8'],
  [
    'Cyrillic in a code page',
    Buffer.from('a \xcf\xf0\xe8\xe2\xe5\xf2', 'latin1'),
    '1:3 bad-document This file is not valid UTF-8',
  ],
  [
    'a picture',
    Buffer.from('89504e470d0a1a0a0000000d49484452', 'hex'),
    '1:1 bad-document a.md cannot be read. It is a binary file',
  ],
  ['UTF-32', Buffer.from('fffe000061000000', 'hex'), '1:1 bad-document a.md cannot be read. It is in UTF-32'],
  ['too many bytes', 'a'.repeat(LIMITS.bytes + 1), '1:1 limit-exceeded The document is larger than the limit of 4 MB'],
  [
    'too many lines',
    '\n'.repeat(LIMITS.lines),
    '1:1 limit-exceeded The document is larger than the limit of 100000 lines',
  ],
  ['deep quotes', `a\n${'>'.repeat(50_000)}`, '2:1 limit-exceeded Lists and quotes are nested deeper than'],
  [
    'deep lists',
    Array.from({ length: 500 }, (_, depth) => `${'  '.repeat(depth)}- a`).join('\n'),
    '130:1 limit-exceeded Lists and quotes',
  ],
  ['endless brackets', `[[A]] ${'['.repeat(50_000)}`, '1:1 limit-exceeded This paragraph has more brackets'],
])('%s is a problem', async (_, content, expected) => {
  expect(problems(await read({ 'a.md': content }))).toEqual([expect.stringContaining(`a.md:${expected}`)]);
});

test.each([
  ['deep', LIMITS.includeDepth + 2, 1, 'Includes are nested deeper than'],
  ['doubling', 25, 2, 'more includes than'],
])('%s includes are refused', async (_, depth, times, expected) => {
  const files = Array.from({ length: depth }, (_, n) => [`${n}.adoc`, `include::${n + 1}.adoc[]\n`.repeat(times)]);
  const document = await read({ ...Object.fromEntries(files), [`${depth}.adoc`]: 'a\n' });
  expect(problems(document)).toEqual([expect.stringMatching(`limit-exceeded .*${expected}`)]);
});

describe('finding documents', () => {
  const find = async (root: string, paths: string[] = [], options = {}) =>
    (await findDocuments(paths, { root, exclude: [], ...options })).map((input) => path.relative(root, input.path));
  const empty = (...names: string[]) => Object.fromEntries(names.map((name) => [name, '']));

  test('leaves out node_modules and what git ignores, unless it is named', async () => {
    const top = project({
      ...empty(
        'site/a.md',
        'site/a.ts',
        'site/node_modules/b.md',
        'site/out/c.md',
        'site/d/e.tmp.md',
        'site/d/keep.tmp.md',
        'site/f.md',
      ),
      '.git/info/exclude': 'f.md',
      '.gitignore': '/site/out/\r\n*.tmp.md\r\n',
      'site/d/.gitignore': '!keep.tmp.md',
    });
    const root = path.join(top, 'site');
    expect(await find(root)).toEqual(['a.md', 'd/keep.tmp.md']);
    expect(await find(root, ['out', 'f.md'])).toEqual(['f.md', 'out/c.md']);
  });

  test('follows links once, and reports those that lead nowhere', async () => {
    const root = project(empty('docs/z/a.md', 'shared/b.md', 'other.md'));
    const links = { alias: 'z', 'z/loop': '..', up: '..', shared: '../shared', 'c.md': 'gone.md', 'd.md': 'd.md' };
    for (const [link, target] of Object.entries(links)) fs.symlinkSync(target, path.join(root, 'docs', link));
    expect(await find(root, ['docs', 'docs/alias/a.md'])).toEqual([
      'docs/c.md',
      'docs/d.md',
      'docs/shared/b.md',
      'docs/z/a.md',
    ]);
    const problemsOf = async (name: string) => problems(await readDocument({ path: path.join(root, name) }, { root }));
    expect(await problemsOf('docs/c.md')).toEqual([expect.stringContaining('does not exist')]);
    expect(await problemsOf('docs/d.md')).toEqual([expect.stringContaining('leads in a circle')]);
  });

  test('takes globs, include and exclude', async () => {
    const root = project(empty('a.md', 'docs/[id].mdx', 'docs/c.adoc', 'docs/old/d.md'));
    expect(await find(root, ['docs/**/*.md', 'docs/[id].mdx'])).toEqual(['docs/[id].mdx', 'docs/old/d.md']);
    expect(await find(root, [], { include: ['./docs/', '!**/*.adoc'], exclude: ['docs/old'] })).toEqual([
      'docs/[id].mdx',
    ]);
    const isIn = (name: string) => selector({ root, exclude: ['docs/**'] })(path.join(root, name));
    expect(['a.md', 'docs/c.adoc'].map(isIn)).toEqual([true, false]);
  });

  test.each([
    [['a.md', 'dcos'], {}, '"dcos" matches no document. Did you mean "docs"?'],
    [['*.adoc'], {}, '"*.adoc" matches no document. Check the path.'],
    [['docs'], {}, 'There is no document in "docs".'],
    [['docs/a.ts'], {}, '"docs/a.ts" is not a document.'],
    [[], { include: ['b.md'] }, 'leave out every document'],
  ])('%j matches nothing', async (paths, options, message) => {
    const found = find(project(empty('a.md', 'docs/a.ts')), paths, options);
    await expect(found).rejects.toThrow(UsageError);
    await expect(found).rejects.toThrow(message);
  });
});
