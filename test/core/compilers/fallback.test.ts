import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { loadConfig } from '../../../src/config/load.js';
import { tryNative } from '../../../src/core/compilers/backends/native/trial.js';
import { locateCompiler, ownCompiler } from '../../../src/core/compilers/locate.js';
import { createEngine } from '../../../src/engine/engine.js';
import { findInputs } from '../../../src/engine/inputs.js';
import { checkFiles } from '../../../src/library/api.js';
import { bin, run, small } from '../../support/cli.js';
import { NATIVE } from '../../support/compiler-versions.js';
import { fence, writeFiles } from '../../support/project.js';

const OWN = ownCompiler().version;
const DOCUMENT = { 'a.md': fence('ts', '1;') + fence('ts', 'nothing;') };
const MANIFEST = 'node_modules/typescript/package.json';
const COMMAND = 'node_modules/typescript/tsc.cjs';

const manifest = (version: string, fields = {}) => ({
  [MANIFEST]: JSON.stringify({ name: 'typescript', version, ...fields }),
});
/** A TypeScript 8 whose `tsc` is this script. */
const release = (script: string) => ({ ...manifest('8.0.0', { bin: { tsc: 'tsc.cjs' } }), [COMMAND]: script });
const WORKING = `import(${JSON.stringify(path.join(NATIVE[1]!, 'bin/tsc'))});`;
const BROKEN = 'throw new Error("No binary.");';
const ANSWERS_NOTHING = `process.stdin.on('data', (data) => {
  for (const [, id] of String(data).matchAll(/"id":(\\d+)/g)) {
    const json = JSON.stringify({ id: Number(id), result: null });
    process.stdout.write('Content-Length: ' + json.length + '\\r\\n\\r\\n' + json);
  }
});`;

test.each([
  ['has no command', manifest('9.0.0'), 'no "tsc" command'],
  ['has no server', release('console.error("Unknown option --lsp"); process.exit(1);'), 'Unknown option --lsp'],
  ['speaks another protocol', release('console.log("Hello\\r\\n\\r\\n"); process.stdin.resume();'), 'protocol'],
  ['finds no errors', release(ANSWERS_NOTHING), 'did not report the error'],
  ['does not load', { ...manifest('6.9.0'), 'node_modules/typescript/lib/typescript.js': BROKEN }, 'No binary.'],
  ['has no API', { ...manifest('8.0.0'), 'node_modules/typescript/lib/typescript.js': '' }, 'no compiler API'],
  ['is too old', { ...manifest('4.9.5'), 'node_modules/typescript/lib/typescript.js': '' }, '4.9.5 is too old'],
])('our compiler checks in place of one that %s', async (_, files, cause) => {
  const report = await checkFiles([], { root: small({ ...DOCUMENT, ...files }), cacheDir: false });
  expect(report.typescript).toBe(OWN);
  expect(report.failures).toMatchObject([{ rule: 'unexpected-error', code: 2304 }]);
  expect(report.notices).toHaveLength(1);
  for (const part of [cause, `checked with TypeScript ${OWN}`, '5, 6, 7.0 and 7.1'])
    expect(report.notices[0]).toContain(part);
});

test.each(NATIVE)('the command says once that %s lacks its platform package', (directory) => {
  const root = small(DOCUMENT);
  for (const part of ['package.json', 'bin', 'lib'])
    fs.cpSync(path.join(directory, part), path.join(root, 'node_modules/typescript', part), { recursive: true });
  const { stdout, stderr } = run(root, 'check');
  expect(stderr.match(/could not be used.*Unable to resolve @typescript\/typescript-/g)).toHaveLength(1);
  expect(stdout).toContain(`TypeScript ${OWN}`);
});

test('`compare` refuses a compiler that cannot be driven', () => {
  const { status, stderr } = run(small({ ...DOCUMENT, ...release(BROKEN) }), 'compare', '--to', 'typescript');
  expect(stderr).toContain('Nothing was compared with TypeScript 8.0.0.');
  expect(status).toBe(2);
});

test('results are cached under the compiler that gave them, and a repair is noticed', async () => {
  const root = small({ ...DOCUMENT, ...release(BROKEN) });
  const config = await loadConfig(root, { cacheDir: 'cache' });
  const open = () => {
    const engine = createEngine(config);
    onTestFinished(() => engine.close());
    return async () => {
      const { typescript, notices, documents } = await engine.check(await findInputs([], config));
      const { typescriptVersion, cached } = documents[0]!.samples[0]!;
      return [typescript, typescriptVersion, cached, notices.length];
    };
  };
  const check = open();
  expect(await check()).toEqual([OWN, OWN, false, 1]);
  expect(await check()).toEqual([OWN, OWN, true, 1]);
  writeFiles(root, { [COMMAND]: WORKING });
  expect(await check()).toEqual(['8.0.0', '8.0.0', false, 0]);
  writeFiles(root, { [COMMAND]: BROKEN });
  expect(await open()()).toEqual([OWN, OWN, true, 1]);
});

test('a server that hangs at its start is given up, and ended with the script that started it', async () => {
  const root = small({
    ...release("require('child_process').execFileSync(process.execPath, [__dirname + '/hang.cjs']);"),
    'node_modules/typescript/hang.cjs':
      "setInterval(() => require('fs').appendFileSync(__dirname + '/beats', '.'), 10);",
  });
  expect(await tryNative(locateCompiler(root, undefined), 3000)).toMatchObject({ isTimeout: true });
  const beats = path.join(root, 'node_modules/typescript/beats');
  const isStill = async () => {
    const before = fs.statSync(beats).size;
    await new Promise((resolve) => setTimeout(resolve, 300));
    return fs.statSync(beats).size === before;
  };
  await expect.poll(isStill, { timeout: 5000 }).toBe(true);
});

test('a server that dies after its trial is a problem of the sample', async () => {
  const diesLater = `const fs = require('fs'), mark = __dirname + '/tried';
    if (fs.existsSync(mark)) process.exit(1);
    fs.writeFileSync(mark, ''); ${WORKING}`;
  const report = await checkFiles([], { root: small({ 'a.md': fence('ts', '1;'), ...release(diesLater) }) });
  expect(report.failures).toMatchObject([{ rule: 'compiler-crash', line: 2 }]);
});

describe("Yarn Plug'n'Play", () => {
  const runtimeFor = (directory: string) => `require('module').findPnpApi = () => ({
    resolveToUnqualified: () => ${JSON.stringify(directory)},
  });`;
  const underYarn = (directory: string) =>
    spawnSync(process.execPath, ['--require', './.pnp.cjs', bin, 'check'], {
      cwd: small({ ...DOCUMENT, '.pnp.cjs': runtimeFor(directory) }),
      encoding: 'utf8',
    });

  test("the project's TypeScript checks", () => {
    const { stdout, stderr } = underYarn(path.resolve('node_modules/typescript-5'));
    expect(stdout).toContain('TypeScript 5.9');
    expect(stderr).toBe('');
  });

  test('TypeScript 7 checks, and is said not to find packages', () => {
    const { stdout, stderr } = underYarn(NATIVE[1]!);
    expect(stdout).toContain('TypeScript 7.1');
    expect(stderr).toContain('nodeLinker: node-modules');
  });

  test("the cache follows Yarn's map of packages", () => {
    const root = small({ ...DOCUMENT, 'code-samples.config.json': '{ "cacheDir": "cache" }' });
    const isCachedWith = (map: string) => {
      writeFiles(root, { '.pnp.cjs': `process.versions.pnp = '3'; // ${map}` });
      const { stdout } = spawnSync(process.execPath, ['--require', './.pnp.cjs', bin, 'check'], { cwd: root });
      return stdout.includes('from the cache');
    };
    expect(['old', 'old', 'new'].map(isCachedWith)).toEqual([false, true, false]);
  });

  test('outside of `yarn`, ours checks and says why', () => {
    const { stdout, stderr } = run(small({ ...DOCUMENT, '.pnp.cjs': '' }), 'check');
    expect(stdout).toContain(`TypeScript ${OWN}`);
    expect(stderr).toContain('a command that `yarn` starts');
  });
});
