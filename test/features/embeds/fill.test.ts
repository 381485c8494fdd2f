import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { applyEdits } from '../../../src/base/edits.js';
import { loadConfig } from '../../../src/config/load.js';
import { ResultCache } from '../../../src/core/cache/cache.js';
import { textOf } from '../../../src/core/documents/lines.js';
import { readDocument } from '../../../src/core/documents/readers/read.js';
import { generate } from '../../../src/features/embeds/generate.js';
import { fence, project, writeFiles } from '../../support/project.js';

const FILES = {
  'package.json': '{ "name": "greeter", "description": "Says *hello*.", "license": "MIT" }',
  LICENSE: '',
  'example/a.ts': [
    "import { greet } from '../src/index.js';",
    'function main() {',
    '  // #region call',
    '  // #region inner',
    "  greet('a');",
    '  // #endregion',
    "  greet('b');",
    '  // #endregion',
    '  // tag::last[]',
    '  return 1;',
    '  // end::last[]',
    '}',
    '',
  ].join('\n'),
  'say.js': "console.log('\\x1b[1mhi\\x1b[0m', ...process.argv.slice(2)); console.error('oh');",
};

async function fill(root: string, name: string, options = {}) {
  const config = await loadConfig(root, options);
  const document = await readDocument({ path: path.join(root, name) }, config);
  const { shown, reads } = await generate(document, { config, cache: new ResultCache(root, '.cache') });
  const blocks = shown.items.filter((item) => item.kind === 'block');
  const updated = applyEdits(
    document.text,
    shown.problems.flatMap(({ fix }) => fix?.edits ?? []),
  );
  return { blocks, code: blocks.map(({ lines }) => textOf(lines)), problems: shown.problems, reads, updated };
}

const fillText = (text: string, options = {}, files = {}) =>
  fill(project({ ...FILES, ...files, 'a.md': text }), 'a.md', options);

describe('embeds', () => {
  test.each([
    ['file=example/a.ts#call', "greet('a');\ngreet('b');"],
    ['file=example/a region=inner', "greet('a');"],
    ['file=<rootDir>/example/a.ts#last', 'return 1;'],
    ['file=example/a.ts#L1', "import { greet } from 'greeter';"],
    ['file=example/a.ts lines=1 replace="../src => other"', "import { greet } from 'other';"],
    ['file=example/a.ts lines=2,10-', 'function main() {\n  return 1;\n}'],
  ])('%s', async (meta, code) => {
    expect(await fillText(fence(`ts ${meta}`))).toMatchObject({
      code: [code],
      problems: [],
      blocks: [{ realFile: 'example/a.ts' }],
    });
  });

  test.each([
    ['file=example/b.ts', 'There is no file "example/b.ts"'],
    ['file=example/a.ts#cal', 'has no region "cal". Did you mean "call"?'],
    ['file=example/a.ts#L11-L13', 'has no lines L11-L13: it has 12'],
    ['fiel=example/a.ts', 'Did you mean "file"?'],
    ['Fork=say.js', 'Did you mean "fork"?'],
    ['file=open.ts#a', 'never ends'],
  ])('refuses %s', async (meta, message) => {
    const { problems } = await fillText(fence(`ts ${meta}`), {}, { 'open.ts': '// #region a\n1;\n' });
    expect(problems).toMatchObject([{ rule: 'bad-directive', line: 1, message: expect.stringContaining(message) }]);
  });

  test('stay inside the repository, through links too, unless a folder is allowed', async () => {
    const outer = project({
      'other/b.txt': 'b',
      'site/.git/HEAD': '',
      'site/a.md': fence('text file=../other/b.txt') + fence('text file=link.txt'),
    });
    const root = path.join(outer, 'site');
    fs.symlinkSync(path.join(outer, 'other/b.txt'), path.join(root, 'link.txt'));
    const refusal = { message: expect.stringContaining('outside the repository') };
    expect(await fill(root, 'a.md')).toMatchObject({ code: ['', ''], problems: [refusal, refusal] });
    expect(await fill(root, 'a.md', { embed: { allow: ['../other'] } })).toMatchObject({
      code: ['b', 'b'],
      problems: [],
    });
  });

  test('watch a file that is missing', async () => {
    expect((await fillText(fence('ts file=new.ts'))).reads.files.map((file) => path.basename(file))).toContain(
      'new.ts',
    );
  });

  test('keep a stored copy current, and leave a caption alone', async () => {
    const caption = fence('json file=package.json', '{}');
    const { updated } = await fillText(`> \`\`\`ts file=./example/a.ts#last\n> old\n> \`\`\`\n\n${caption}`);
    expect(updated).toBe(`> \`\`\`ts file=./example/a.ts#last\n> return 1;\n> \`\`\`\n\n${caption}`);
  });
});

describe('captures', () => {
  test('show either stream, in colour only as ansi, and pass arguments as they are', async () => {
    const text =
      fence('ansi fork=say.js') + fence(`text fork="say.js 'a  b' $HOME *"`) + fence('text fork=say.js stderr');
    expect((await fillText(text)).code).toEqual(['\x1b[1mhi\x1b[0m', 'hi a  b $HOME *', 'oh']);
  });

  test('are cached until something that they read changes', async () => {
    const root = project({
      'roll.cjs': "console.log(require('fs').readFileSync('data.txt', 'utf8'), Math.random());",
      'data.txt': 'one',
      'a.md': fence('text fork=roll.cjs') + fence('text fork=roll.cjs nocache'),
    });
    await expect.poll(() => Date.now() - fs.statSync(path.join(root, 'a.md')).ctimeMs).toBeGreaterThan(5);
    const [first, second] = [(await fill(root, 'a.md')).code, (await fill(root, 'a.md')).code];
    expect(second[0]).toBe(first[0]);
    expect(second[1]).not.toBe(first[1]);
    writeFiles(root, { 'data.txt': 'two' });
    expect((await fill(root, 'a.md')).code[0]).toMatch(/^two /);
  });

  test('fail with their program, unless the exit code is expected', async () => {
    const files = { 'fail.js': "console.log('usage'); process.exit(2);", 'throw.js': "throw new Error('no');" };
    const text = fence('text fork=fail.js') + fence('text fork=fail.js exit=2') + fence('text fork=throw.js stderr');
    const { code, problems } = await fillText(text, {}, files);
    expect(code).toEqual(['', 'usage', '']);
    expect(problems).toMatchObject([
      { rule: 'run-failed', line: 1 },
      { rule: 'run-failed', line: 5 },
    ]);
  });

  test('keep to the time limit', async () => {
    const { problems } = await fillText(
      fence('text fork=loop.js'),
      { run: { timeout: 300 } },
      { 'loop.js': 'for (;;);' },
    );
    expect(problems).toMatchObject([{ rule: 'timeout' }]);
  });

  test('use a shell only with the option, and run nothing when running is off', async () => {
    const text = fence('text shell="echo a && echo b"');
    expect((await fillText(text)).problems).toMatchObject([{ message: expect.stringContaining('capture.shell') }]);
    expect((await fillText(text, { capture: { shell: true } })).code).toEqual(['a\nb']);
    expect(await fillText(fence('text fork=say.js'), { run: false })).toMatchObject({ code: [''], problems: [] });
  });
});

describe('regions', () => {
  const KINDS = ['head', 'toc', 'embed file=example/a.ts#inner', 'output fork=say.js', 'license'];
  const html = (text: string) => `<!-- ${text} -->`;

  test.each([
    ['a.md', html, '## Use'],
    ['a.mdx', (text: string) => `{/* ${text} */}`, '## Use'],
    ['a.adoc', (text: string) => `// ${text}`, '== Use'],
  ])('of %s are filled by one update', async (name, comment, heading) => {
    const regions = KINDS.map(
      (kind) => `${comment(`code-samples:begin ${kind}`)}\n${comment(`code-samples:end ${kind.split(' ')[0]}`)}\n`,
    );
    const root = project({ ...FILES, [name]: regions.toSpliced(2, 0, `${heading}\n\nBy hand.\n`).join('\n') });
    const { problems, updated } = await fill(root, name);
    expect(problems.map(({ rule }) => rule)).toEqual(KINDS.map(() => 'outdated-region'));
    await expect(updated).toMatchFileSnapshot(`../../fixtures/regions/${name}.expected`);
    writeFiles(root, { [name]: updated });
    expect(await fill(root, name)).toMatchObject({
      problems: [],
      blocks: [{ realFile: 'example/a.ts' }, { lang: 'text' }],
    });
  });

  test.each([
    [['begin toc'], 'lost its end marker'],
    [['begin toc', 'begin head', 'end head'], 'lost its end marker'],
    [['begin toc', 'end head'], 'lost its end marker'],
    [['end toc'], 'No "toc" region begins'],
    [['begn toc'], 'Did you mean "begin"?'],
    [['begin tok', 'end tok'], 'Did you mean "toc"?'],
    [['begin toc dept=2', 'end toc'], 'Did you mean "depth"?'],
    [['begin toc version=2', 'end toc'], 'Upgrade code-samples'],
  ])('%j is an error and rewrites nothing', async (markers, message) => {
    const text = markers.map((marker) => `${html(`code-samples:${marker}`)}\n\nBy hand.\n`).join('\n');
    const { problems, updated } = await fillText(text);
    expect(problems[0]).toMatchObject({ line: 1, severity: 'error', message: expect.stringContaining(message) });
    expect(updated).toBe(text);
  });

  test("keep the author's text when a fence that is never closed hides two markers", async () => {
    const [begin, end] = [html('code-samples:begin output fork=say.js'), html('code-samples:end output')];
    const text = [begin, '```text', 'old', end, 'By hand.', begin, fence('text', 'old'), end].join('\n');
    const { problems, updated } = await fillText(text);
    expect(problems).toMatchObject([{ line: 1, message: expect.stringContaining('on line 4 is inside a code block') }]);
    expect(updated).toBe(text);
  });

  test('say so when both markers share a line', async () => {
    const { problems } = await fillText(html('code-samples:begin toc') + html('code-samples:end toc'));
    expect(problems).toMatchObject([{ message: expect.stringContaining('alone on its line') }]);
  });

  test('of MDX may have spaces inside their braces', async () => {
    const text = (body: string) => `{ /* code-samples:begin toc */ }\n${body}{ /* code-samples:end toc */ }\n\n## A\n`;
    expect((await fill(project({ 'a.mdx': text('') }), 'a.mdx')).updated).toBe(text('\n- [A](#a)\n\n'));
  });

  test("leave MDX's expressions out of anchors", async () => {
    const root = project({
      'a.mdx': '{/* code-samples:begin toc */}\n{/* code-samples:end toc */}\n\n## A{/* note */}\n',
    });
    expect((await fill(root, 'a.mdx')).updated).toContain('- [A](#a)\n');
  });

  test('are not looked for in code', async () => {
    expect((await fillText(fence('md', html('code-samples:begin toc')))).problems).toEqual([]);
  });
});
