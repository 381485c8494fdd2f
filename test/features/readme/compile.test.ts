import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { loadConfig } from '../../../src/config/load.js';
import { ResultCache } from '../../../src/core/cache/cache.js';
import { textOf } from '../../../src/core/documents/lines.js';
import { compileSources } from '../../../src/features/readme/compile.js';
import { fence, project } from '../../support/project.js';

const FIXTURES = path.resolve('test/fixtures/compile');

async function compile(root: string, source: string, flags = {}, options = {}) {
  const context = { config: await loadConfig(root, options), cache: new ResultCache(root, false) };
  const compiled = await compileSources({ source: path.resolve(root, source), ...flags }, context);
  return { ...compiled, text: textOf(compiled.lines) };
}

const cases = fs.readdirSync(path.join(FIXTURES, 'cases')).filter((name) => name.endsWith('.md'));

test.each(cases)('compiles %s', async (name) => {
  const { text, problems } = await compile(FIXTURES, `cases/${name}`);
  expect(problems).toEqual([]);
  await expect(`${text}\n`).toMatchFileSnapshot(path.join(FIXTURES, 'cases', name.replace(/md$/, 'expected')));
});

test('takes files in natural order, with index first and footer last', async () => {
  const names = ['index', '2-b', '3-c', '3.5-d/index', '3.5-d/a', '10-e', 'g', 'footer'];
  const root = project({
    ...Object.fromEntries(names.map((name) => [`doc/${name}.md`, `${name}\n`])),
    'doc/a.png': '',
  });
  expect((await compile(root, 'doc')).text).toBe(names.join('\n\n'));
  const reversed = ['index', 'g', '10-e', '3.5-d/index', '3.5-d/a', '3-c', '2-b', 'footer'];
  expect((await compile(root, 'doc', { reverse: true })).text).toBe(reversed.join('\n\n'));
});

test('lists level-1 headings on request', async () => {
  const { toc } = await compile(project({ 'a.md': '# A\n\n### B\n' }), 'a.md', { h1: true });
  expect(toc).toBe('- [A](#a)\n  * [B](#b)');
});

test("uses the project's method titles", async () => {
  const root = project({
    '.documentary.jsx': `export const method = ({ method, level, documentary }) => {
      const title = '#'.repeat(level) + ' ' + method.name + ' (' + method.args.map((a) => a.optional ? '[' + a.name + ']' : a.name).join(', ') + ')';
      return documentary.addDtoc('MT', { string: method.name + '()', replacedTitle: title, level }) + title;
    };`,
    'a.md': `%TOC%\n\n${fence('## run', '[["path", "string"], ["config=", "object"]]')}`,
  });
  expect((await compile(root, 'a.md')).text).toBe('- [run()](#run-path-config)\n\n## run (path, [config])');
});

test('runs <shell> with its option', async () => {
  const root = project({ 'a.md': '<shell command="node">\n-p\n"$a b"\n</shell>\n' });
  const { text } = await compile(root, 'a.md', {}, { capture: { shell: true } });
  expect(text).toBe(`${fence('sh', '$ node -p "\\"$a b\\""')}\n${fence('sh', '$a b')}`.trimEnd());
});

test.each([
  ['%EXAMPLE: exampel.js%', 3, 'Did you mean "example.js"?'],
  ['%FORK example.js', 3, '%FORK is never closed'],
  ['%MACRO a\ntext', 3, '%MACRO is never closed'],
  ['%USE-MACRO a%', 3, 'There is no macro "a"'],
  ['%MACRO a\n$2\n%\n%USE-MACRO a\n<data>1</data>\n%', 6, 'uses $2, but is given only 1'],
  ['%MACRO a\n%USE-MACRO a%\n%\n%USE-MACRO a%', 6, 'nested deeper than 16'],
  [fence('table', '[', '["a" "b"]]'), 5, 'not valid JSON'],
  [fence('### f', '[[1]]'), 3, 'An argument of f is malformed'],
  ['%FROK example.js%', 3, 'There is no %FROK. Did you mean %FORK?'],
  ['%EXAMPLES: example.js%', 3, 'Did you mean %EXAMPLE?'],
  ['%toc%', 3, 'Did you mean %TOC?'],
  ['%~ 23%', 3, 'There is no section break 23'],
  ['%TREE . -z%', 3, 'cannot follow "-z"'],
  ['<Broken />', 3, 'The component <Broken> failed: no'],
  ['<Broken>', 3, '<Broken> is never closed'],
  ['%FORKERR throw.js%', 3, 'write it as <fork stderr exit="1">throw.js</fork>'],
  ['<typedef name="Jb">t.xml</typedef>', 3, 't.xml has no type "Jb". Did you mean "Job"?'],
  ['<method name="Job.run">t.xml</method>', 3, 'Job has no member "run"'],
  ['<shell>echo a</shell>', 3, 'Shell commands are off'],
])('refuses %j', async (notation, line, message) => {
  const components = "export const Broken = async () => { throw new Error('no'); };";
  const root = project({
    'a.md': `# A\n\n${notation}\n`,
    'example.js': '',
    'throw.js': 'throw 1;',
    't.xml': '<type name="Job"/>',
    '.documentary.jsx': components,
  });
  expect((await compile(root, 'a.md')).problems).toMatchObject([
    { file: 'a.md', line, message: expect.stringContaining(message) },
  ]);
});

test('never writes over a source', async () => {
  const root = project({ 'doc/a.md': 'A\n' });
  await expect(compile(root, 'doc', { output: path.join(root, 'doc/a.md') })).rejects.toThrow('is one of the sources');
});

const CODE = fence('js', 'a;').trimEnd();
const TABLE = '| a |\n| - |';

test.each([
  ['Text: %EXAMPLE: a% after', `Text:\n\n${CODE}\nafter`],
  ['- Text: %EXAMPLE: a% after', '- Text:\n\n  ```js\n  a;\n  ```\n  after'],
  ['%EXAMPLE: a%\n%EXAMPLE: a%\nText', `${CODE}\n${CODE}\nText`],
  ['<table><tr><td>%EXAMPLE: a%</td></tr></table>', `<table><tr><td>\n\n${CODE}\n</td></tr></table>`],
  ['<div>\n    %EXAMPLE: a%\n    </div>', `<div>\n\n${CODE}\n</div>`],
  ['<details>\n```table\n[["a"]]\n```\n</details>', `<details>\n\n${TABLE}\n\n</details>`],
  ['> ```table\n> [["a"]]\n> ```\n> Text', '> | a |\n> | - |\n>\n> Text'],
  ['%TOC%\nText\n## A', '- [A](#a)\n\nText\n## A'],
  ['%TYPEDEF t.xml A%\n%TYPEDEF t.xml B%', '**<a name="type-a">`A`</a>**\n\n**<a name="type-b">`B`</a>**'],
])('%j gives blocks that Markdown sees', async (source, expected) => {
  const root = project({ 'a.md': source, 'a.js': 'a;', 't.xml': '<type name="A"/><type name="B"/>' });
  expect(await compile(root, 'a.md')).toMatchObject({ text: expected, problems: [] });
});

test('a section break does not take in the heading below it', async () => {
  expect((await compile(project({ 'a.md': '%~%\n## A\n' }), 'a.md')).toc).toBe('- [A](#a)');
});

test('a line inside notation keeps its place', async () => {
  const root = project({ 'a.md': `%TYPE\n<p name="a"><e>\n\n${fence('ts', 'nope;')}</e></p>\n%\n` });
  expect((await compile(root, 'a.md')).lines.find(({ text }) => text === 'nope;')).toMatchObject({ line: 5 });
});

test('a placeholder in prose is no notation', async () => {
  const text = 'Send <method> to <fork>.\n\n%PATH%\n%TEMP%\n%TMP%\n%TIME%\n\\%toc%';
  expect(await compile(project({ 'a.md': text }), 'a.md')).toMatchObject({ text, problems: [] });
});

test('a macro may hold a price', async () => {
  const root = project({ 'a.md': '%MACRO m\n$1: \\$5\n%\n%USE-MACRO m\n<data>Tea</data>\n%\n' });
  expect(await compile(root, 'a.md')).toMatchObject({ text: 'Tea: \\$5', problems: [] });
});

test('the table of contents has titles with brackets and entities, and no empty one', async () => {
  const root = project({ 'a.md': '[run [file]](t)\n\n<h2>Caf&eacute;</h2>\n\n##\n' });
  expect((await compile(root, 'a.md')).toc).toBe('- [run [file]](#run-file)\n- [Caf&eacute;](#café)');
});
