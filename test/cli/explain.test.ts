import { expect, test } from 'vitest';
import { isInBlock, noSampleError, parseTarget } from '../../src/cli/explain/target.js';
import { run, small } from '../support/cli.js';
import { kettleProject } from '../support/kettle.js';
import { fence, project } from '../support/project.js';

test('an inferred sample is shown with its supplied lines, its guesses and its possible errors', () => {
  const root = kettleProject({
    'a.md': fence('ts', 'class Tin {}') + fence('ts', 'look("tin").litres;', 'shop.order(new Tin(), { ... });'),
    'b.md': fence('ts', 'boil(2);'),
  });
  const { status, stdout } = run(root, 'explain', 'a.md:7', '--infer');
  expect(status).toBe(0);
  expect(stdout).toContain('a.md:5 passed, checked with assumed names');
  expect(stdout).toMatch(/\+ {3}│ import \{ look \} from ["']kettle["'];\n {2}\+ {3}│ class Tin \{\};\n {4}5 │ look/);
  expect(stdout).toMatch(/~ 6 │ shop\.order/);
  expect(stdout).toContain('Read as\n  with elisions');
  expect(stdout).toContain('  look  exported by "kettle"\n  Tin   declared in an earlier block at a.md:2');
  expect(stdout).toContain('Assumed to be `any`\n  shop');
  expect(stdout).toContain('a.md:5:1 warning possible-error');

  const { samples } = JSON.parse(run(root, 'check', '--infer', '--reporter', 'json').stdout);
  expect(samples.map(({ cached }: { cached: boolean }) => cached)).toEqual([false, true, false]);
});

test('a sample that is checked as written is shown with what is prepended, and from where', () => {
  const root = small({
    'code-samples.config.json': '{ "preamble": "declare const site: 1;" }',
    'a.md': `<!-- verifier:prepend-to-following -->\n${fence('ts', 'const a = 1;', 'const b = 2;')}\n${fence('ts', 'a + b + c;')}`,
  });
  const { stdout } = run(root, 'explain', './a.md:8:9');
  expect(stdout).toContain(
    [
      'a.md:8 failed, checked as written',
      '',
      'Compiled as index.ts',
      '  +   │ declare const site: 1;  ← the preamble',
      '  +   │ const a = 1;  ← a.md:3',
      '  +   │ const b = 2;',
      '    8 │ a + b + c;',
    ].join('\n'),
  );
  expect(stdout).toContain("Cannot find name 'c'.");
  expect(run(root, 'explain', 'a.md:6')).toMatchObject({
    status: 2,
    stderr: 'error There is no sample at a.md:6. The nearest is at a.md:8.\n',
  });
});

test.each([
  ['guide.md', 'Write FILE:LINE'],
  ['guide.md:0', 'Write FILE:LINE'],
  ['guide.md:top', 'Write FILE:LINE'],
  ['giude.md:3', 'Did you mean "guide.md"?'],
  ['missing/guide.md:3', 'There is no file "missing/guide.md". Check the path.'],
  ['guide.md/below.md:3', 'There is no file'],
  ['.:3', 'There is no file'],
])('the argument %s is refused', (argument, message) => {
  expect(() => parseTarget(argument, project({ 'guide.md': '' }))).toThrow(message);
});

const block: any = {
  lang: 'js',
  place: { file: 'a.adoc', line: 4 },
  lines: [
    { file: 'a.adoc', line: 5 },
    { file: 'part.js', line: 20 },
  ],
};

test.each([
  ['a.adoc', 3, false],
  ['a.adoc', 4, true],
  ['a.adoc', 6, true],
  ['a.adoc', 20, false],
  ['part.js', 20, true],
  ['part.js', 5, false],
])('%s:%i is in a block that includes a file: %s', (file, line, expected) => {
  expect(isInBlock({ file, line }, block)).toBe(expected);
});

test('a block that is no sample is told from a line without a block', () => {
  expect(noSampleError({ file: 'a.adoc', line: 5 }, [block], []).message).toContain(
    'JavaScript is checked with `--infer`',
  );
  expect(noSampleError({ file: 'a.adoc', line: 1 }, [block], []).message).toContain('That file has none.');
});
