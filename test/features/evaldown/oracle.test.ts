// The evaldown package checks and writes the same documents, and must agree.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { expect, test } from 'vitest';
import { run } from '../../support/cli.js';
import { fence, project } from '../../support/project.js';

const require = createRequire(import.meta.url);
const FLAGS = ['--comment-marker', 'tea-docs', '--require', './setup.js'];
const evaldown = (root: string, ...args: string[]) =>
  spawnSync(process.execPath, [require.resolve('evaldown/bin/evaldown'), ...FLAGS, ...args], {
    cwd: root,
    encoding: 'utf8',
  });

/** A block, its flags, and its output block if that is not `null`. */
const block = (code: string, flags = '', output: string | null = 'stale') =>
  [flags && `<!-- tea-docs ${flags} -->\n`, fence('js', code), output !== null && fence('output', output)]
    .filter(Boolean)
    .join('\n');

const SETUP = 'const { sep } = require("path").posix;\nbrewed = 0;\nfunction brew() { return ++brewed; }';

const WRITTEN = {
  'docs/values.md': [
    '# Values\n',
    block('return { name: "green", sizes: [1, 2], since: new Date(0), tags: new Set(["hot"]) };'),
    block('return Array.from({ length: 4 }, (_, id) => ({ id, name: "a rather long name of a tea" }));'),
    block('class Tea { constructor() { this.leaf = null; } }\n[new Tea(), new Error("cold"), (a) => a + 1, "it\'s"];'),
    block('const nothing = 1;'),
    block('await null;', 'async:true'),
    block('return Promise.resolve(sep);'),
    block('console.log("it\'s %s\\n", "hot"); console.info(); console.warn({ a: 1 }, "b"); return 1;', 'console:true'),
    block('console.log("unseen"); return 2;'),
    block('throw new RangeError("too cold");'),
    block('throw "text";'),
    block('return Promise.reject({ code: 7 });'),
    block('return require("./near").kind + require("fs").readFileSync("setup.js", "utf8").length;'),
  ],
  'docs/deep/globals.md': [
    block(
      'const a = 1, { b, c: [d] } = { b: 2, c: [3] }\nlet e\nfunction f() { return a }\nclass G {}',
      'hide:true',
      null,
    ),
    block(
      'for (var i = 0; i < 2; i++) { var inner = i; let own = 1; }\nreturn [a, b, d, e, f(), G.name, i, inner, typeof own, brew()];',
    ),
    block('const a = 5;\nf();', 'persist:true'),
    block('var later = 1;', '', null),
    block('var fresh = 1;\nreturn [a, typeof later, brew()];', 'freshContext:true'),
    block('return [typeof fresh, later, brew()];', 'skipBrowser:true'),
    block('throw new Error("never");', 'evaluate:false', null),
    fence('javascript#async:true', 'return await 4;'),
    'Prose before the output.\n',
    '<!-- tea-docs output:true -->\n',
    fence('', 'stale'),
  ],
  'docs/assertions.md': [
    block(
      `expect = require(${JSON.stringify(require.resolve('unexpected'))}).clone();
expect.addType({ name: 'Cup', identify: (value) => value && value.isCup, inspect: (value, depth, output) => output.text('a cup') });`,
      '',
      null,
    ),
    block('return [{ isCup: true }];'),
    block('expect({ tea: "green", cups: [1, 2] }, "to equal", { tea: "black", cups: [1] });'),
    block('return expect(Promise.resolve(1), "to be fulfilled with", 2);', 'async:true'),
  ],
};

const stage = (documents: Record<string, string[]>) =>
  project({
    'setup.js': SETUP,
    'docs/near.js': 'exports.kind = "near";',
    ...Object.fromEntries(Object.entries(documents).map(([name, parts]) => [name, parts.join('\n')])),
  });

test('--target-path writes what evaldown writes, and leaves the sources alone', () => {
  const root = stage(WRITTEN);
  expect(evaldown(root, '--format', 'markdown', '--target-path', 'theirs', 'docs').status).toBe(0);
  expect(run(root, 'update', ...FLAGS, '--target-path', 'ours', 'docs')).toMatchObject({
    stdout: 'Wrote 3 files to ours.\n',
    status: 0,
  });
  const read = (name: string) => fs.readFileSync(path.join(root, name), 'utf8');
  for (const [name, parts] of Object.entries(WRITTEN)) {
    expect(read(name.replace('docs', 'ours'))).toBe(read(name.replace('docs', 'theirs')));
    expect(read(name)).toBe(parts.join('\n'));
  }
});

test('each block gets the verdict that evaldown gives it', () => {
  const blocks: [string, string][] = [
    ['passed', block('const cups = [1, 2];\ncups;', '', '[ 1, 2 ]')],
    ['failed', block('return cups;', '', '[ 1 ]')],
    ['failed', block('cups.pour();', '', null)],
    ['passed', block('throw new TypeError("empty");', '', 'empty')],
    ['failed', block('throw new TypeError("empty");', '', 'full')],
    ['failed', block('return missing;', '', 'missing is not defined')],
    ['failed', block('require("./absent");', '', "Cannot find module './absent'")],
    ['failed', block('let = = 1;', '', 'Unexpected token')],
    ['failed', block('console.log(1);', 'console:true', '2')],
    ['failed', block('cups.length = 1;', '', '1')],
    ['failed', block('return 1;', 'ignore:true', '2')],
    ['skipped', block('return 1;', 'evaluate:false', '2')],
    ['passed', block('return [cups, brew()];', '', '[ [ 1 ], 1 ]')],
  ];
  const root = stage({ 'docs/page.md': blocks.map(([, text]) => text) });
  const theirs = evaldown(root, '--validate', 'docs').stdout.match(/(?<=^ {2}- .* )(PASSED|FAILED|SKIPPED)$/gm);
  const { samples } = JSON.parse(run(root, 'check', ...FLAGS, '--reporter', 'json').stdout);
  const expected = blocks.map(([status]) => status);
  expect(theirs?.map((status) => status.toLowerCase())).toEqual(expected);
  expect(samples.map(({ status }: any) => status)).toEqual(expected);
});
