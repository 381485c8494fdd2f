import { transformerMetaWordHighlight, transformerRenderIndentGuides } from '@shikijs/transformers';
import { fromHtml } from 'hast-util-from-html';
import { visit } from 'unist-util-visit';
import { describe, expect, test } from 'vitest';
import { validateOptions } from '../../../src/config/validate.js';
import { parseMarkdown } from '../../../src/core/documents/readers/markdown/tree.js';
import { readDocument } from '../../../src/core/documents/readers/read.js';
import { classesOf, textIn } from '../../../src/output/html/block/line.js';
import { renderBlock } from '../../../src/output/html/document/block.js';
import { replaceCode } from '../../../src/output/html/document/mdast.js';
import { samplesOf } from '../../support/check.js';
import { small } from '../../support/cli.js';
import { fence } from '../../support/project.js';

const configOf = (render?: object) => ({ ...validateOptions({ render }, 'the options'), root: '/' });
const config = configOf();

async function resultOf(text: string) {
  const document = await readDocument({ path: '/a.md', text }, config);
  return { document, blocks: document.items.filter((item) => item.kind === 'block'), samples: [], links: [] };
}
const blocksOf = async (text: string) => (await resultOf(text)).blocks;
const render = async (text: string, using = config) => renderBlock((await blocksOf(text))[0], null, using);

/** The texts of the elements with a class or a property. */
function texts(html: string, name: string) {
  const found: string[] = [];
  visit(fromHtml(html, { fragment: true }), 'element', (node) => {
    if (classesOf(node.properties).includes(name) || name in node.properties) found.push(textIn(node).trimEnd());
  });
  return found;
}

describe('decorations', () => {
  const code = ['let one = 1;', 'let two = one;', 'let six = one;'];
  test.each([
    ['{1,3}', 'highlighted', [code[0], code[2]]],
    ['{2-999999999}', 'highlighted', [code[1], code[2]]],
    ['title="{1} /one/" ins={2}', 'add', [code[1]]],
    ['title="{1} /one/"', 'highlighted-word', []],
    ['showLineNumbers{2}', 'highlighted', []],
    ['/one/', 'highlighted-word', ['one', 'one', 'one']],
    ['/o = o/2', 'highlighted-word', ['o = o']],
    ['l"2" c"wide red"', 'red', [code[1]]],
    ['l"1" c"a"; l"2-3" s"one" d"note=x"', 'dataNote', ['one', 'one']],
    ['l"2" i"5-7" c"a"', 'a', ['two']],
    ['L d"row"', 'dataRow', code],
    ['l"2" d"hide"', 'line', [code[0], code[2]]],
  ])('%s', async (meta, name, expected) => {
    expect(texts(await render(fence(`ts ${meta}`, ...code)), name)).toEqual(expected);
  });

  test('comments decorate their line and go away', async () => {
    const html = await render(
      fence('ts /b/', '// [!code focus]', 'a();', 'b(); // [!code ++]', 'f("x"); //! s#""x""# c"arg"', '//! prose'),
    );
    expect(texts(html, 'line')).toEqual(['a();', 'b();', 'f("x");', '//! prose']);
    const found = ['focused', 'add', 'highlighted-word', 'arg'].map((name) => texts(html, name));
    expect(found).toEqual([['a();'], ['b();'], ['b'], ['"x"']]);
  });

  const exactLines = (html: string) => textIn(fromHtml(html, { fragment: true }).children[0] as any).split('\n');

  describe.each(['github-light', 'material-theme', 'solarized-light'])('with the theme %s', (theme) => {
    const themed = configOf({ themes: { light: theme, dark: theme } });
    test.each([
      ['ts', '{', '// %', 'a();', '}'],
      ['python', 'if a:', '# %', 'b()', 'c()'],
      ['css', 'a {', '/* % */', 'top: 0;', '}'],
      ['html', '<p>', '<!-- % -->', '<br>', '</p>'],
      ['jsx', '<p>', '{/* % */}', '<br />', '</p>'],
      ['unknown', 'begin', '# %', 'step', 'end'],
    ])('a comment in %s leaves no line and no space behind', async (lang, first, comment, inner, last) => {
      const [above, beside] = ['[!code highlight]', '[!code ++]'].map((mark) => comment.replace('%', mark));
      const html = await render(fence(lang, first, `  ${above}`, `  ${inner}`, `  ${inner} ${beside}`, last), themed);
      expect(exactLines(html)).toEqual([first, `  ${inner}`, `  ${inner}`, last]);
      expect(html.match(/(?<=class="line)[^"]*/g)).toEqual(['', ' highlighted', ' diff add', '']);
    });
  });

  test("a site's transformer that parts the indent leaves notation whole", async () => {
    const guided = configOf({ transformers: [transformerRenderIndentGuides()] });
    const html = await render(fence('js', '{', '  // [!code highlight]', '  a();', '}'), guided);
    expect([texts(html, 'highlighted'), exactLines(html)]).toEqual([['  a();'], ['{', '  a();', '}']]);
  });

  test('a marked line is marked in the JavaScript too', async () => {
    const html = await render(fence('ts javascript {1,4}', 'type A = 1;', '', 'let a: A;', 'let b: A;'));
    expect(texts(html, 'highlighted')).toEqual(['type A = 1;', 'let b: A;', 'let b;']);
  });

  test('notation within a string is text', async () => {
    const lines = ['const a = `', 'b // [!code ++]', '`;'];
    expect(exactLines(await render(fence('js', ...lines)))).toEqual(lines);
  });

  test.each([
    ['i"2-3"', '😀👩‍🔬e\u0301x', ['👩‍🔬e\u0301']],
    ['i"3-99"', '😀😀ab', ['ab']],
    ['i"9"', '😀😀ab', []],
  ])('%s counts characters as a reader does', async (range, line, expected) => {
    expect(texts(await render(fence(`text ${range} c"a"`, line)), 'a')).toEqual(expected);
  });

  test('//!p shows a decoration without applying it', async () => {
    const html = await render(fence('js', 'a(); //!p c"x"', '//!prose'));
    expect([exactLines(html), texts(html, 'x')]).toEqual([['a(); //! c"x"', '//!prose'], []]);
  });

  test.each([
    ['highlight=2..3', ['b', 'c']],
    ['highlight="1,4"', ['a', 'd']],
    ['highlight=1;3..', ['a', 'c', 'd']],
    ['highlight=1-4;!2', ['a', 'c', 'd']],
    ['linenums,start=10,highlight=11', ['b']],
  ])("AsciiDoc's %s", async (attributes, expected) => {
    const text = `[source,text,${attributes}]\n----\na\nb\nc\nd\n----\n`;
    const { items } = await readDocument({ path: '/a.adoc', text }, config);
    const block = items.find((item) => item.kind === 'block')!;
    expect(texts(await renderBlock(block, null, config), 'highlighted')).toEqual(expected);
  });

  test.each(['showLineNumbers{9}', 'showLineNumbers=9', 'linenums start=9'])('%s', async (meta) => {
    expect((await render(fence(`ts ${meta}`, 'a', 'b'))).match(/(?<=data-line-number=")\d+/g)).toEqual(['9', '10']);
  });
});

test('colours are classes, in any language and in terminal output', async () => {
  const python = await render(fence('python', 'def f(): pass'));
  expect(python).toMatch(/<span class=(C\d+|"L\d+ D\d+")>def<\/span>/);
  const terminal = await render(fence('ansi', '\x1b[31mred\x1b[0m \x1b[38;2;1;200;3mtrue\x1b[0m \x1b[42mOK\x1b[0m'));
  expect(terminal).toMatch(/[CD]\d+"?>red<.*[CD]\d+"?>true<.*R1"?>OK</);
  expect(python + terminal).not.toMatch(/style=|<script/);
  expect(texts(await render(fence('constructor', '<b>')), 'line')).toEqual(['<b>']);
});

test("a site's languages, themes and transformers apply", async () => {
  const theme = { tokenColors: [{ scope: 'keyword', settings: { foreground: 'var(--keyword)' } }] };
  const own = configOf({
    themes: { light: theme, dark: theme },
    languages: [{ name: 'toy', scopeName: 'source.toy', patterns: [{ match: 'go', name: 'keyword' }] }],
    transformers: [transformerMetaWordHighlight({ className: 'theirs' })],
    labels: { copy: 'Kopieren' },
  });
  const html = await render(fence('toy /home/', 'go home'), own);
  expect([texts(html, 'C1'), texts(html, 'theirs')]).toEqual([['go'], ['home']]);
  expect(html).toContain('title="Kopieren"');
});

describe('replaceCode', () => {
  const body = [fence('ts title=first', 'same'), fence('ts title=second', 'same'), fence('sh', 'ls')].join('\n');
  const titles = (tree: any) => tree.children.map(({ value }: any) => /<figcaption>(\w+)/.exec(value)?.[1]);

  test('finds blocks when positions are off and another plugin took one away', async () => {
    const result = await resultOf(`---\ntitle: A\n---\n${body}`);
    const tree = await parseMarkdown(body, 'markdown');
    tree.children.shift();
    await replaceCode(tree, result, config, { mdx: false });
    expect(titles(tree)).toEqual(['second', undefined]);
  });

  test('shows what was filled into an empty fence', async () => {
    const tree: any = await parseMarkdown(fence('ts file=a.ts'), 'markdown');
    await replaceCode(tree, await resultOf(fence('ts file=a.ts', 'filled')), config, { mdx: false });
    expect(texts(tree.children[0].value, 'line')).toEqual(['filled']);
  });

  test.each([undefined, './block.js'])('makes a tree that MDX compiles, with the component %s', async (component) => {
    const { compile } = await import('@mdx-js/mdx');
    const plugin = () => (tree: any) => replaceCode(tree, null, config, { mdx: true, component });
    const program = String(await compile(`\`let a{:ts}\`\n\n${body}`, { remarkPlugins: [plugin] }));
    expect(program).toContain(component ? 'import CodeSamplesBlock from "./block.js"' : 'dangerouslySetInnerHTML');
    expect(program).toContain('<figcaption>second</figcaption>');
    expect(program).toContain('className: "code-inline"');
    expect(program).not.toContain('{:ts}');
  });
});

test('what a sample prints is shown below it, but not below a REPL listing, which has it already', async () => {
  const text = `${fence('js run', 'console.log(6 * 7);')}\n${fence('node-repl', '> 1 + 1', '2')}`;
  const samples = await samplesOf(small({ 'a.md': text }));
  expect(samples.map(({ output }) => output?.trim())).toEqual(['42', '2']);
  const rendered = (await blocksOf(text)).map((block, index) => renderBlock(block, samples[index], config));
  expect((await Promise.all(rendered)).map((html) => texts(html, 'cs-output'))).toEqual([['Output 42'], []]);
});
