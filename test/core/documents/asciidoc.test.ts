import fs from 'node:fs';
import path from 'node:path';
import { load } from '@asciidoctor/core';
import { describe, expect, test } from 'vitest';
import { readDocument } from '../../../src/core/documents/readers/read.js';
import { adoc, blocks, code, links, outline, problems, read } from '../../support/documents.js';
import { project } from '../../support/project.js';

const listing = (...lines: string[]) => ['[source,ts]', '----', ...lines, '----'];

describe('where blocks stand', () => {
  test.each([
    ['an admonition', ['[NOTE]', '====', ...listing('one;', '', '  two;'), '===='], ['5:1 one;', '6:1 ', '7:1   two;']],
    [
      'nested lists',
      ['* a', '** b', '+', ...listing('one;'), '', 'term::', '+', ...listing('two;')],
      ['6:1 one;', '13:1 two;'],
    ],
    [
      'a table',
      ['|===', '|a', '// b', 'a|', ...listing('// @errors: 1', 'x \\| y;', '// z'), '|==='],
      ['7:1 // @errors: 1', '8:1 x | y;', '9:1 // z'],
    ],
    ['the start of a cell', ['|===', 'a|----', 'one;', '----', '|==='], ['3:1 one;']],
    ['a paragraph', ['[source,ts]', 'one;', 'two;', '', ' three'], ['2:1 one;', '3:1 two;', '5:2 three']],
    ['a Markdown quote', ['> ```ts', '> one;', '> ```'], ['2:3 one;']],
    ['an open block', ['[source,ts]', '--', 'one;', '--'], ['3:1 one;']],
    ['twins', ['////', ...listing('one;'), '////', '', 'one;', '', ...listing('one;')], ['4:1 one;', '12:1 one;']],
    [
      'conditionals',
      [':a:', '', 'ifdef::b[]', ...listing('no;'), 'endif::[]', ...listing('ifdef::a[one;]', 'ifndef::a[no;]', 'two;')],
      ['11:10 one;', '13:1 two;'],
    ],
    ['an escaped directive', listing('\\include::x[]'), ['3:2 include::x[]']],
    [
      'attribute references',
      [':v: 1', '', 'a', '', ':v: 2', '[source,ts,subs=attributes+]', '----', 'x = {v};', '----'],
      ['8:1 x = 2;'],
    ],
    ['front matter', ['---', 'title: a', '---', '= Title', '', ...listing('one;')], ['8:1 one;']],
    ['an underlined heading', ['Head', '----', '', ...listing('one;')], ['6:1 one;']],
  ])('%s', async (_, lines, expected) => {
    const document = await adoc(...lines);
    expect([code(document), problems(document)]).toEqual([expected, []]);
  });
});

test('attributes become meta', async () => {
  const document = await adoc(
    '.A title',
    '[source#a.twoslash%run,TypeScript,skip,highlight=2]',
    '----',
    '----',
    '',
    '[[b]]',
    '```ts twoslash',
    '```',
    '',
    '[,js,linenums]',
    '----',
    '----',
  );
  expect(
    blocks(document).map(({ lang, id, title, attributes, asciidocFence }) => ({
      lang,
      id,
      title,
      attributes,
      asciidocFence,
    })),
  ).toEqual([
    {
      lang: 'typescript',
      id: 'a',
      title: 'A title',
      attributes: { twoslash: true, run: true, skip: true, highlight: '2' },
      asciidocFence: false,
    },
    { lang: 'ts', id: 'b', title: null, attributes: { twoslash: true }, asciidocFence: true },
    { lang: 'js', id: null, title: null, attributes: { linenums: true }, asciidocFence: false },
  ]);
});

test('callouts leave the code, and their list does not part it from its output', async () => {
  const document = await adoc(
    ...listing('a; // <1> <2>', 'type B = Fib<10>', 'c; <3>'),
    '<1> a',
    '<2> b',
    '<3> c',
    '',
    '....',
    '....',
  );
  expect(code(document)).toEqual(['3:1 a;', '4:1 type B = Fib<10>', '5:1 c;']);
  expect(blocks(document)).toMatchObject([
    {
      callouts: [
        { line: 0, number: 1 },
        { line: 0, number: 2 },
        { line: 2, number: 3 },
      ],
    },
    { followsBlock: true },
  ]);
});

test('a callout may touch punctuation, and takes no operator with it', async () => {
  const document = await adoc(...listing('f({<1>', '});<2>', 'i-- <3>', 'j # <4>'));
  expect(code(document)).toEqual(['3:1 f({', '4:1 });', '5:1 i--', '6:1 j']);
});

test('headings, directives and hidden blocks', async () => {
  const document = await adoc(
    '= Book',
    ':n: Two',
    '',
    '== `One` {n}',
    '// verifier:reset',
    '////',
    '== No',
    '// verifier:skip',
    '[[a]]',
    ...listing('// verifier:no'),
    '////',
    '',
    '[comment]',
    '--',
    ...listing('b;'),
    '--',
    '',
    '==== Four',
    '// #c',
    ...listing(),
    '',
    '++++',
    '<pre data-type="programlisting">&gt; <strong>1</strong>',
    '1</pre>',
    '++++',
  );
  expect(outline(document)).toEqual([
    'h1 Book',
    'h2 One Two',
    '5:4 verifier reset',
    '8:4 verifier skip',
    'ts #a hidden',
    'ts hidden',
    'h4 Four',
    'ts #c',
    'node-repl',
  ]);
  expect(problems(document)).toEqual([]);
});

describe('includes', () => {
  const tagged = [
    'zero;',
    '// tag::a[]',
    '  one;',
    '  // tag::b[]',
    '  two;',
    '  // end::b[]',
    '// end::a[]',
    '// tag::c[]',
    'three;',
    '// end::c[]',
    '',
  ].join('\n');

  test("Antora's resource ids name files of the same component", async () => {
    const document = await read({
      'modules/a/pages/topic/index.adoc': [
        'include::partial$one.adoc[]',
        ...listing(
          'include::ROOT:example$two.ts[tag=c]',
          'include::{examplesdir}/topic/x.ts[]',
          'include::example$./x.ts[]',
        ),
      ].join('\n'),
      'modules/a/partials/one.adoc': listing('one;').join('\n'),
      'modules/a/examples/topic/x.ts': 'x;',
      'modules/ROOT/examples/two.ts': tagged,
    });
    expect(problems(document)).toEqual([]);
    expect(code(document)).toEqual([
      'modules/a/partials/one.adoc:3:1 one;',
      'modules/ROOT/examples/two.ts:9:1 three;',
      'modules/a/examples/topic/x.ts:1:1 x;',
      'modules/a/examples/topic/x.ts:1:1 x;',
    ]);
  });

  test('lines keep their places, through attributes, offsets and indentation', async () => {
    const document = await read({
      'a.adoc': [
        ':dir: parts',
        '',
        '====',
        'include::{dir}/b.adoc[]',
        '====',
        '',
        'include::parts/c.adoc[leveloffset=+1]',
        '',
        ...listing('last;'),
      ].join('\n'),
      'parts/b.adoc': listing('first;', 'include::x.ts[tag=a,indent=0]', 'include::x.ts[lines=1;9..9]').join('\r\n'),
      'parts/c.adoc': ['= Chapter', '// verifier:skip', ...listing('chapter;')].join('\n'),
      'parts/x.ts': Buffer.from(`\uFEFF${tagged}`, 'utf16le'),
    });
    expect(code(document)).toEqual([
      'parts/b.adoc:3:1 first;',
      'parts/x.ts:3:3 one;',
      'parts/x.ts:5:3 two;',
      'parts/x.ts:1:1 zero;',
      'parts/x.ts:9:1 three;',
      'parts/c.adoc:5:1 chapter;',
      '11:1 last;',
    ]);
    expect(outline(document)).toEqual(['ts', 'h1 Chapter', '2:4 verifier skip', 'ts', 'ts']);
    expect(document.includes.map((file) => path.basename(file))).toEqual(['b.adoc', 'x.ts', 'c.adoc']);
  });

  test('at the start of a table cell, and twice', async () => {
    const document = await read({
      'a.adoc': '|===\na|include::b.adoc[]\na|include::b.adoc[]\n|===',
      'b.adoc': listing('one;').join('\n'),
    });
    expect([code(document), problems(document)]).toEqual([['b.adoc:3:1 one;', 'b.adoc:3:1 one;'], []]);
  });

  test.each([
    'tag=a',
    'tags=a;!b',
    'tags=b;c',
    'tags=*',
    'tags=**',
    'tags=!*',
    'tags=**;!b',
    'tags=*;!b',
    'tags=a;!*',
    'tags=!a',
    'tags=!**;!b',
    'tags=!*;b',
    'lines=3..',
    'lines="1,9..-1"',
  ])('%s takes what Asciidoctor takes', async (filter) => {
    const text = listing(`include::x.ts[${filter}]`).join('\n');
    const root = project({ 'x.ts': tagged });
    const [ours] = blocks(await readDocument({ path: path.join(root, 'a.adoc'), text }, { root }));
    const theirs: any = (await load(text, { safe: 'safe', base_dir: root })).blocks[0];
    expect(ours!.lines.map((line) => line.text).join('\n')).toBe(theirs.lines.join('\n').trimEnd());
  });

  test.each([
    ['gone.ts[]', 'cannot be read. It does not exist. Check the path.'],
    ['x.ts[tag=aa]', 'has no tag "aa". Did you mean "a"?'],
    ['x.ts[lines=40..50]', 'has no lines "40..50": it ends at line 10. Fix the range.'],
    ['../x.ts[]', 'is outside the repository. Move it inside.'],
    ['https://example.invalid/x.ts[]', 'is a URL, and those are never fetched. Include a local copy.'],
    ['a.adoc[]', 'includes itself: a.adoc > a.adoc. Remove one of these includes.'],
  ])('%s is a problem that costs no other block', async (directive, cause) => {
    const document = await read({
      'a.adoc': ['', `include::${directive}`, '', ...listing('one;')].join('\n'),
      'x.ts': tagged,
    });
    expect(problems(document)).toEqual([
      `a.adoc:2:1 bad-document The included file "${directive.split('[')[0]}" ${cause}`,
    ]);
    expect(code(document)).toEqual(['6:1 one;']);
  });

  test('behind a one-line conditional', async () => {
    const text = listing('ifndef::a[include::x.ts[lines=1]]', 'last;').join('\n');
    expect(code(await read({ 'a.adoc': text, 'x.ts': tagged }))).toEqual(['x.ts:1:1 zero;', '4:1 last;']);
  });

  test('a symbolic link does not lead out of the repository', async () => {
    const top = project({ 'outside.ts': 'a;', 'site/a.adoc': listing('include::link.ts[]').join('\n') });
    const root = path.join(top, 'site');
    fs.symlinkSync('../outside.ts', path.join(root, 'link.ts'));
    const again = () => readDocument({ path: path.join(root, 'a.adoc') }, { root });
    expect(problems(await again())).toEqual([expect.stringContaining('outside the repository')]);
    fs.mkdirSync(path.join(top, '.git'));
    expect(code(await again())).toEqual(['link.ts:1:1 a;']);
  });

  test('an optional file is watched for, and one in a comment is not followed', async () => {
    const document = await adoc('include::later.adoc[opts=optional]', '', '////', 'include::gone.adoc[]', '////');
    expect([problems(document), document.includes.map((file) => path.basename(file))]).toEqual([[], ['later.adoc']]);
  });
});

test.each([
  [['', '[source,ts]', '----', 'one;'], '3:1 bad-document This block is never closed'],
  [['a', '', '////', 'b'], '3:1 bad-document This comment is never closed'],
  [['a', '', '====', 'b'], '3:1 bad-document Asciidoctor reports: unterminated example block'],
  [['* a', '+', '====', 'b'], '3:1 bad-document Asciidoctor reports: unterminated example block'],
  [['* a', '** b', '+', '====', 'c', 'd'], '4:1 bad-document Asciidoctor reports: unterminated example block'],
  [
    ['a', '', 'ifdef::b[]', 'c'],
    '3:1 bad-document Asciidoctor reports: detected unterminated preprocessor conditional',
  ],
])('what is left open is a problem %#', async (lines, expected) => {
  expect(problems(await adoc(...lines))).toEqual([expect.stringContaining(`a.adoc:${expected}`)]);
});

test('symbol links are told from anchors', async () => {
  const document = await adoc(
    '[[top]]',
    '== Head [[head]]',
    '',
    '[[Engine]] runs [[Actor]]s, [[A.b|b]] and {@link f}.',
    '[[glued]]Text, [[used]] <<used>> [[a,b]] [[[book]]] [[my-id]] `[[Code]]` +[[Pass]]+ \\[[Escaped]]',
    '// [[Comment]]',
    '',
    ...listing('[[Listed]]'),
  );
  expect(links(document)).toEqual(['4:1-11 Engine null', '4:17-26 Actor null', '4:29-38 A.b b', '4:43-52 f null']);
});

test('symbol links stand in emphasis, titles and table cells', async () => {
  const document = await adoc('*[[A]]* [[id]]*bold*', '', '.Of [[B]]', '|===', '| [[C\\|c]]', '|===');
  expect(links(document)).toEqual(['1:2-7 A null', '3:5-10 B null', '5:3-11 C c']);
});

test('an escaped callout is code', async () => {
  expect(code(await adoc(...listing('echo \\<1>')))).toEqual(['3:1 echo <1>']);
});
