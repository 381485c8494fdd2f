// Examples as we read them, beside what TypeDoc publishes of the same comments.
import fc from 'fast-check';
import { fromMarkdown } from 'mdast-util-from-markdown';
import { visit } from 'unist-util-visit';
import { describe, expect, test } from 'vitest';
import { dedent, linesOf, textOf } from '../../../src/core/documents/lines.js';
import { checker } from '../../support/check.js';
import { project, writeFiles } from '../../support/project.js';
import { checkLibrary, tsconfig } from '../../support/typedoc.js';

const CODE = [
  'go(1);',
  '  go(/* soon *\\/ 2);',
  'const text = `a ${1} @b c`;',
  '@sealed',
  '@Component()',
  '@Input name = 1;',
  'go(); // @ts-ignore that',
  'go("me@example.com", "\\@scope \\{x\\}", "\\\\");',
  'go({ a: 1 }); // {@link go the one}',
  'go(2\n  * 3);',
];
const code = fc.array(fc.constantFrom(...CODE), { maxLength: 3 }).map((lines) => ['go();', ...lines].join('\n'));
const prefixed = (prefix: string, text: string) => text.replace(/^/gm, prefix);
const fenced = fc.tuple(fc.constantFrom('```', '````'), fc.constantFrom('', 'ts'), code);
const fence = fenced.map(([ticks, lang, text]) => `${ticks}${lang}\n${text}\n${ticks}`);
const part = fc.oneof(
  fence,
  fence.map((text) => prefixed('> ', text)),
  fence.map((text) => `- Item\n\n${prefixed('  ', text)}`),
  fc.constantFrom('Prose with `@example code`.', '@beta', '@remarks More.'),
);
const include = fc
  .constantFrom('', '#one', '#two', '#one,two', ':2', ':2,5-6')
  .map((at) => `{@includeCode ../use.ts${at}}`);
const example = fc.oneof(
  fc
    .tuple(fc.constantFrom('', ' <caption>Hi</caption>', '\n<caption>Hi</caption>'), code)
    .map((each) => each.join('\n')),
  fc
    .tuple(fc.constantFrom('', ' A `title`'), fence, fc.array(fc.oneof(part, include), { maxLength: 2 }))
    .map(([title, first, rest]) => [title, first, ...rest].join('\n\n')),
);
const comment = fc
  .tuple(
    fc.array(example, { minLength: 1, maxLength: 2 }),
    fc.constantFrom(' * ', '\t* ', '  '),
    fc.constantFrom('\n', '\r\n'),
  )
  .map(([examples, margin, eol]) => {
    const text = ['Summary.', ...examples.map((each) => `@example${each}`)].join('\n');
    return `/**\n${prefixed(margin, text)}\n */\n`.replaceAll('\n', eol);
  });

const USE =
  '// #region one\nconst a = 1;\n// #endregion one\n// #region two\nconst b = 2;\nconst c = 3;\n// #endregion two\n';
const plain = (text: string) => textOf(dedent(linesOf(text.replace(/[ \t\r]+$/gm, ''), ''))).trim();

function publishedCode(tags: any[]): string[] {
  const found: string[] = [];
  for (const { content } of tags.filter(({ tag }) => tag === '@example')) {
    const markdown = content.map(({ text }: any) => text).join('');
    visit(fromMarkdown(markdown), 'code', ({ value }) => void found.push(plain(value)));
  }
  return found;
}

describe('@example', { timeout: 120_000 }, () => {
  test.each([true, false])('has the code that TypeDoc publishes, with exampleTag %s', async (exampleTag) => {
    const comments = fc.sample(comment, { seed: 13, numRuns: 150 });
    const source = comments.map((text, index) => `${text}export const v${index} = 1;\n`).join('');
    const { api } = await checkLibrary(
      { 'src/index.ts': source, 'use.ts': USE },
      { entryPoints: ['src/index.ts'], examples: false, options: { jsDocCompatibility: { exampleTag } } },
    );
    const [{ json, examples }] = api;
    const { children } = JSON.parse(json);
    expect([children.length, examples.length > 100]).toEqual([150, true]);
    for (const { name, comment } of children) {
      const ours = examples.filter(({ symbol }) => symbol === name).map(({ lines }) => plain(textOf(lines)));
      expect(ours, comments[Number(name.slice(1))]).toEqual(publishedCode(comment.blockTags));
    }
  });

  test('keeps its columns behind an escape, and is tied to its place on the page when it is quoted', async () => {
    const lines = ['/**', ' * @example', ' * > ```', ' * > 1;', ' * > one(/* a *\\/ two);', ' * > ```', ' */'];
    const source = [...lines, 'export const one = (n: number) => n;'].join('\n');
    const { documents, api } = await checkLibrary({ 'src/index.ts': source });
    const [sample] = documents.flatMap(({ samples }) => samples);
    expect(sample).toMatchObject({ code: '1;\none(/* a */ two);', problems: [{ line: 5, column: 19 }] });
    expect(api[0].symbols.at(-1)!.examples[0].parts.at(-1)!.key).toBe('src/index.ts:3');
  });

  test('checks an included file where it lives, shows the region, and follows it through the cache', async () => {
    const use = "import { one } from './src/index';\nconst n = 1;\n// #region call\none(n);\n// #endregion call\n";
    const root = project({
      'package.json': '{ "name": "shelf" }',
      'tsconfig.json': tsconfig,
      'a.md': '',
      'src/index.ts': '/**\n * @example\n * {@includeCode ../use.ts#call}\n */\nexport const one = (n: number) => n;',
      'use.ts': use,
    });
    const typedoc = { entryPoints: ['src/index.ts'], options: { jsDocCompatibility: { exampleTag: false } } };
    const check = async () => (await checker(root, { typedoc, cacheDir: '.cache' }))();
    expect(await check()).toMatchObject([{ code: 'one(n);', status: 'passed' }]);
    writeFiles(root, { 'use.ts': `\n${use.replace('one(n)', 'one("n")')}` });
    expect(await check()).toMatchObject([{ code: 'one("n");', problems: [{ file: 'use.ts', line: 5, column: 5 }] }]);
  });
});
