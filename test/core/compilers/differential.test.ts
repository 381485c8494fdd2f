// `tsc` is the second opinion: a sample must get the errors that the same code gets as a file of the project.
import { spawnSync } from 'node:child_process';
import path from 'node:path';
import { expect, test } from 'vitest';
import { COMPILERS, NATIVE } from '../../support/compiler-versions.js';
import { linkFolders } from '../../support/link-folders.js';
import { fence, project, writeFiles } from '../../support/project.js';
import { resultChecker } from '../../support/result-checker.js';

const SEEDS = [1, 2, 3, 4, 5, 6, 7, 8];

function chooser(seed: number) {
  let state = seed * 7919;
  return <T>(...choices: T[]): T => {
    state = (state * 48271) % 2147483647;
    return choices[Math.floor(state / 256) % choices.length]!;
  };
}

/** A package in the folder `name`, and samples that use each of its types rightly and wrongly. */
function layout(seed: number) {
  const pick = chooser(seed);
  const name = `package${seed}`;
  const [source, output] = [pick('src', 'source/core'), pick('dist', 'target/js')];
  const ambient = pick(`${source}/env.d.ts`, `${source}/deep/er/globals.d.ts`, 'typings/all.d.ts');
  const excluded = pick(true, false);
  const helper = pick('./helper.js', '@/helper.js', '#helper', '#parts/helper.js');
  const ownExtra = pick(`${name}/extra`, `${name}/parts/extra`);
  const options = {
    strict: true,
    lib: ['es5'],
    types: [],
    rootDir: source,
    outDir: output,
    ...pick({ module: 'nodenext' }, { module: 'esnext', moduleResolution: 'bundler' }),
    paths: { '@/*': [pick(`./${source}/*`, `\${configDir}/${source}/*`)] },
  };
  const inputs = {
    ...pick<object>({ include: [source, 'typings'] }, { include: [`${source}/**/*`], files: [ambient] }, {}),
    exclude: [output, ...(excluded ? ['**/old'] : [])],
  };
  const whole = { compilerOptions: options, ...inputs };
  const tsconfigs = pick<Record<string, object>>(
    { 'tsconfig.json': whole },
    { 'tsconfig.json': { extends: './base.json' }, 'base.json': whole },
    {
      'tsconfig.json': { files: [], references: [{ path: './tools.json' }, { path: './app.json' }] },
      'tools.json': { compilerOptions: { lib: ['es5'] }, include: ['tools'] },
      'app.json': whole,
    },
  );
  const manifest = {
    name,
    type: 'module',
    exports: {
      '.': pick<unknown>(`./${output}/index.js`, { types: `./${output}/index.d.ts`, default: `./${output}/index.js` }),
      './extra': `./${output}/extra.js`,
      './parts/*': `./${output}/*.js`,
      './parts/helper': null,
    },
    imports: { '#helper': `./${output}/helper.js`, '#parts/*': `./${output}/*` },
  };
  const files: Record<string, string> = {
    ...Object.fromEntries(Object.entries(tsconfigs).map(([file, json]) => [file, JSON.stringify(json)])),
    'package.json': JSON.stringify(manifest),
    [ambient]: "declare const LIMIT: number;\ndeclare module '*.svg' { const url: string; export default url }",
    [`${source}/old/stale.d.ts`]: 'declare const STALE: number;',
    [`${source}/${pick('augment.ts', 'augment.d.ts')}`]:
      'export {};\ndeclare global { interface String { size: number } }',
    [`${source}/helper.ts`]: 'export const help = () => LIMIT;',
    [`${source}/extra.ts`]: "import url from './logo.svg';\nexport const extra = url.size;",
    [`${source}/index.ts`]: `import { help } from '${helper}';\nexport const main = help();`,
    ...pick({}, { [`${output}/index.d.ts`]: 'export declare const main: string;' }),
  };
  const samples = [
    [`import { main } from './${source}/index.js';`, 'const a: number = main;', 'const b: string = main;'],
    [`import { main } from '${name}';`, 'const a: number = main;', 'const b: string = main;'],
    [`import { extra } from '${ownExtra}';`, 'const a: number = extra;', 'const b: string = extra;'],
    [`import { main } from '${name}';`, `import { help } from '${name}/parts/helper';`],
    [`import { main } from '${name}';`, 'const a: string = LIMIT;', 'const b: number = STALE;'],
  ];
  return { name, files, samples, source, tsconfig: 'app.json' in tsconfigs ? 'app.json' : 'tsconfig.json' };
}

const layouts = SEEDS.map(layout);
const inFolder = (name: string, files: Record<string, string>) =>
  Object.fromEntries(Object.entries(files).map(([file, text]) => [`${name}/${file}`, text]));

/** For each sample, `line:code` of each error. */
function errorsOfTsc(): string[][] {
  const root = project();
  return layouts.flatMap(({ name, files, samples, source, tsconfig }) => {
    writeFiles(root, inFolder(name, files));
    // For tsc, every file must be under `rootDir`.
    samples.forEach((lines, index) =>
      writeFiles(root, { [`${name}/${source}/sample${index}.ts`]: lines.join('\n').replace(`./${source}/`, './') }),
    );
    const command = [path.join(NATIVE[0]!, 'bin/tsc'), '--noEmit', '-p', `${name}/${tsconfig}`];
    const { stdout } = spawnSync(process.execPath, command, { cwd: root, encoding: 'utf8' });
    const errors = [...stdout.matchAll(/sample(\d)\.ts\((\d+),\d+\): error TS(\d+)/g)];
    expect(errors, stdout).toHaveLength(stdout.match(/error TS/g)!.length);
    return samples.map((_, index) =>
      errors.filter(([, at]) => Number(at) === index).map(([, , line, code]) => `${line}:${code}`),
    );
  });
}

let expected: string[][] | undefined;

test.each(COMPILERS)(
  '%s gives samples the errors that tsc gives, in seeded project layouts',
  { timeout: 120_000 },
  async (compiler) => {
    expected ??= errorsOfTsc();
    expect(expected.every((errors) => errors.length > 0)).toBe(true);
    const root = project();
    for (const { name, files, samples } of layouts) {
      writeFiles(
        root,
        inFolder(name, { ...files, 'doc.md': samples.map((lines) => fence('ts', ...lines)).join('\n') }),
      );
    }
    const { documents } = await (await resultChecker(root, { typescript: compiler }))();
    const actual = layouts.flatMap(({ name }) => {
      const { samples, problems } = documents.find(({ document }) => document.file === `${name}/doc.md`)!;
      expect(problems).toEqual([]);
      return samples.map((sample) => sample.problems.map(({ line, code }) => `${line - sample.line + 1}:${code}`));
    });
    expect(actual).toEqual(expected);
  },
);

/** A workspace in the folder `name`, whose package `top` re-exports from its package `base`. */
function workspaceLayout(seed: number) {
  const pick = chooser(seed + 100);
  const name = `workspace${seed}`;
  const [top, base] = [`@${name}/top`, `@${name}/base`];
  const [topFolder, baseFolder] = ['packages/top', pick('packages/base', 'packages/group/base')];
  const globs = [
    ...pick(['packages/**'], ['./packages/*/', 'packages/*/*'], ['packages/{top,base,aged,group/*}']),
    '!**/aged',
  ];
  const files: Record<string, string> = {
    'tsconfig.json': JSON.stringify({
      compilerOptions: {
        strict: true,
        lib: ['es5'],
        types: [],
        ...pick({ module: 'nodenext' }, { module: 'preserve' }),
      },
      files: [],
    }),
    ...pick<Record<string, string>>(
      { 'package.json': JSON.stringify({ type: 'module', workspaces: globs }) },
      { 'package.json': JSON.stringify({ type: 'module', workspaces: { packages: globs } }) },
      {
        'package.json': '{ "type": "module" }',
        'pnpm-workspace.yaml': `packages:\n${globs.map((glob) => `  - '${glob}'\n`).join('')}`,
      },
    ),
    'packages/aged/package.json': JSON.stringify({ name: base, types: 'index.d.ts' }),
    'packages/aged/index.d.ts': 'export declare const size: string;',
  };
  const published: Record<string, string> = {};
  const links: Record<string, string> = {};
  /** `modules` has the source and the declarations of the main entry point and of `extra`. */
  const addPackage = (own: string, folder: string, rest: object, modules: Record<string, [string, string]>) => {
    const [source, output] = pick(['src', 'dist'], ['src', 'build/modern'], ['code', 'target/js'], ['.', 'dist/esm']);
    const exports = {
      '.': `./${output}/index.js`,
      './extra': { types: `./${output}/extra.d.ts`, default: `./${output}/extra.js` },
    };
    const manifest = JSON.stringify({ name: own, type: 'module', exports, ...rest });
    const isBuilt = pick(true, false, false);
    const build = source === 'code' && { rootDir: source, outDir: output };
    const compilerOptions = { ...build, paths: { [`~${path.basename(folder)}/*`]: [`./${source}/*`] } };
    files[`${folder}/package.json`] = published[`node_modules/${own}/package.json`] = manifest;
    files[`${folder}/tsconfig.json`] = JSON.stringify({ compilerOptions, exclude: [output] });
    files[`${folder}/${source}/env.d.ts`] = `declare const ${path.basename(folder)}Limit: number;`;
    files[`${folder}/${source}/inner.ts`] =
      `export const inner = ${path.basename(folder)}Limit;\nconst broken: string = 1;`;
    for (const [module, [code, declarations]] of Object.entries(modules)) {
      const isFolder = module === 'extra' && !build && pick(true, false);
      files[`${folder}/${source}/${module}${isFolder ? '/index' : ''}.ts`] = code;
      published[`node_modules/${own}/${output}/${module}.d.ts`] = declarations;
      if (isBuilt) files[`${folder}/${output}/${module}.d.ts`] = declarations;
    }
    if (pick(true, false)) links[`${name}/node_modules/${own}`] = `${name}/${folder}`;
  };
  addPackage(
    base,
    baseFolder,
    {},
    {
      index: ["export { inner as size } from '~base/inner.js';", 'export declare const size: number;'],
      extra: ['export class Key { private teeth = 1 }', 'export declare class Key { private teeth }'],
    },
  );
  const opens = `import { Key } from '${base}/extra';\nexport declare function open(key: Key): void;`;
  addPackage(
    top,
    topFolder,
    { dependencies: { [base]: pick('workspace:*', '^1.0.0') } },
    {
      index: [`export * from '${base}';`, `export * from '${base}';`],
      extra: [opens, opens],
    },
  );
  const samples = [
    [`import { size } from '${top}';`, 'const a: number = size;', 'const b: string = size;'],
    [`import { open } from '${top}/extra';`, `import { Key } from '${base}/extra';`, 'open(new Key());', 'open(1);'],
    [`import { size } from '${base}';`, `import { inner } from '${base}/inner';`],
  ];
  return { name, files, links, published, samples };
}

const workspaces = SEEDS.map(workspaceLayout);

/** The errors that a reader gets, who has installed the published packages. */
function errorsOfReader(): string[][] {
  const root = project({
    'package.json': '{ "type": "module" }',
    'tsconfig.json': JSON.stringify({ compilerOptions: { strict: true, lib: ['es5'], types: [], module: 'nodenext' } }),
  });
  for (const { published } of workspaces) writeFiles(root, published);
  const samples = workspaces.flatMap((each) => each.samples);
  samples.forEach((lines, index) => writeFiles(root, { [`sample${index}.ts`]: lines.join('\n') }));
  const { stdout } = spawnSync(process.execPath, [path.join(NATIVE[0]!, 'bin/tsc'), '--noEmit'], {
    cwd: root,
    encoding: 'utf8',
  });
  const errors = [...stdout.matchAll(/sample(\d+)\.ts\((\d+),\d+\): error TS(\d+)/g)];
  return samples.map((_, index) =>
    errors.filter(([, at]) => Number(at) === index).map(([, , line, code]) => `${line}:${code}`),
  );
}

test.each(COMPILERS)(
  "%s gives samples a reader's errors, in seeded workspaces",
  { timeout: 120_000 },
  async (compiler) => {
    const ofReader = errorsOfReader();
    expect(ofReader.every((errors) => errors.length === 1)).toBe(true);
    const root = project();
    for (const { name, files, links, samples } of workspaces) {
      writeFiles(
        root,
        inFolder(name, { ...files, 'docs/a.md': samples.map((lines) => fence('ts', ...lines)).join('\n') }),
      );
      linkFolders(root, links);
    }
    const { documents } = await (await resultChecker(root, { typescript: compiler }))();
    expect(documents.flatMap(({ problems }) => problems)).toEqual([]);
    const samples = documents.flatMap((document) => document.samples);
    expect(
      samples.map((sample) => sample.problems.map(({ line, code }) => `${line - sample.line + 1}:${code}`)),
    ).toEqual(ofReader);
  },
);
