import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { globSync } from 'tinyglobby';
import { expect, test } from 'vitest';
import { checkSite } from '../../support/docs-site.js';
import { fence, project, writeFiles } from '../../support/project.js';

const DOCUMENT = fence('ts', "import { size } from 'library';", 'size.toFixed();');
const tsconfig = (library: string) => JSON.stringify({ compilerOptions: { paths: { library: [library] } } });

function repository(files: Record<string, string>) {
  const top = project(files);
  const git = (...args: string[]) =>
    execFileSync(
      'git',
      ['-c', 'user.name=Test', '-c', 'user.email=test@example.invalid', '-c', 'commit.gpgsign=false', ...args],
      { cwd: top, encoding: 'utf8', stdio: 'pipe' },
    );
  const commit = (branch: string) => (git('add', '.'), git('commit', '--message=.'), git('branch', '--force', branch));
  git('init', '--initial-branch=main');
  return { top, git, commit };
}

test('a folder is checked against its own library, with the options starting from it', async () => {
  const root = project({
    'types.json': tsconfig('./lib.ts'),
    'lib.ts': 'export const size = 1;',
    'docs/index.md': DOCUMENT,
    'old/types.json': tsconfig('./lib.ts'),
    'old/lib.ts': "export const size = '1';",
    'old/docs/index.md': DOCUMENT,
    'older/index.md': fence('ts', 'const n: number = null;'),
  });
  const versions = [
    { name: '2', folder: 'old' },
    { name: '1', folder: 'older', options: { tsconfig: null, compilerOptions: { strict: false, lib: ['es5'] } } },
  ];
  const { failures, pages, documents } = await checkSite(
    root,
    { versions, editUrl: 'https://git.example/edit' },
    { tsconfig: 'types.json' },
  );
  expect(failures).toEqual([expect.stringMatching(/^old\/docs\/index.md:3:6 unexpected-error Property 'toFixed'/)]);
  expect(pages.map(({ route, editUrl }) => `${route} ${editUrl}`)).toEqual([
    '/ https://git.example/edit/docs/index.md',
    '/2/ https://git.example/edit/old/docs/index.md',
    '/1/ https://git.example/edit/older/index.md',
  ]);
  expect(new Set(documents.map(({ samples }) => samples[0].id)).size).toBe(3);
});

test('a branch is checked out whole, followed when it moves, and made again when Gatsby empties its cache', async () => {
  const { top, git, commit } = repository({
    '.gitignore': '.cache\nnode_modules\n',
    '.gitattributes': 'website export-ignore\n',
    'src/index.ts': "export const size = '1';",
    'website/tsconfig.json': tsconfig('../src/index.ts'),
    'website/docs/index.md': DOCUMENT,
  });
  commit('release');
  writeFiles(top, { 'src/index.ts': 'export const size = 1;' });
  const root = path.join(top, 'website');
  const check = async () => (await checkSite(root, { versions: [{ name: 'v1', ref: 'release' }] })).failures;
  const broken = [
    expect.stringMatching(/^.cache\/code-samples\/versions\/v1\/website\/docs\/index.md:3:6 unexpected-error/),
  ];

  expect(await check()).toEqual(broken);
  expect(git('status', '--short')).toBe(' M src/index.ts\n');
  for (const file of globSync('.cache/**', { cwd: root, absolute: true })) fs.rmSync(file);
  expect(await check()).toEqual(broken);
  commit('release');
  expect(await check()).toEqual([]);
});

test('a version that cannot be read stops the check, and `prepare` builds one', async () => {
  const { top, commit } = repository({ 'tsconfig.json': tsconfig('./built.ts'), 'docs/index.md': DOCUMENT });
  commit('release');
  writeFiles(top, { 'built.ts': 'export const size = 1;' });
  const check = (version: object) => checkSite(top, { versions: [{ name: 'v1', ...version }] });

  await expect(check({ ref: 'relaese' })).rejects.toThrow(
    /"v1" cannot be read from the git ref "relaese"[^]*fetch-depth/,
  );
  await expect(check({ ref: 'release', docs: 'manual' })).rejects.toThrow('The version "v1" has no folder "manual"');
  await expect(check({ ref: 'release', prepare: 'echo No compiler && exit 1' })).rejects.toThrow(
    /"prepare" command failed.\nNo compiler/,
  );
  await expect(check({ ref: '--upload-pack=x' })).rejects.toThrow('A ref does not start with "-"');
  expect((await check({ ref: 'release' })).failures[0]).toContain("Cannot find module 'library'");
  expect((await check({ ref: 'release', prepare: 'echo export const size = 2 > built.ts' })).failures).toEqual([]);
  expect((await check({ source: 'absent' })).notices).toEqual([expect.stringContaining('"v1" was not checked')]);
});
