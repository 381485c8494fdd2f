// node bench/infer.mjs FOLDER... [--rounds N]: `check --infer` on some sites, cold and warm, beside the limit. That is one
// `tsc` run over the same blocks, with nothing inferred or isolated. Each site needs its packages installed.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { parse } from 'jsonc-parser';
import { importText } from '../dist/features/infer/context/imports.js';
import { parse as parseCode } from '../dist/core/samples/syntax/parse.js';
import { CLI, here, inRounds, measure, printRow, scratchFolder } from './measure.mjs';

const COMPILERS = { 7.1: here('../node_modules/typescript-7.1'), 6: here('../node_modules/typescript') };
const LIMIT_OPTIONS = {
  target: 'esnext',
  module: 'preserve',
  moduleDetection: 'force',
  jsx: 'preserve',
  types: ['*'],
  strict: true,
  skipLibCheck: true,
  noEmit: true,
};

const { values, positionals: folders } = parseArgs({
  allowPositionals: true,
  options: { rounds: { type: 'string', default: '3' } },
});
const rounds = Number(values.rounds);
if (folders.length === 0 || !folders.every(fs.existsSync) || !(rounds >= 1)) {
  console.error('Usage: node bench/infer.mjs FOLDER... [--rounds N]');
  process.exit(2);
}

/** The arguments of a check with the site's own options, and a cache outside the site. */
function checkArguments(folder) {
  const scratch = scratchFolder();
  const [ownConfig, config] = [path.join(folder, 'code-samples.config.json'), path.join(scratch, 'config.json')];
  const options = fs.existsSync(ownConfig) ? parse(fs.readFileSync(ownConfig, 'utf8')) : {};
  fs.writeFileSync(config, JSON.stringify({ ...options, cacheDir: path.join(scratch, 'cache') }));
  return (version) => [CLI, 'check', '--infer', '--config', config, '--typescript', COMPILERS[version]];
}

/** Writes each block as a file, with the imports that it leaves out, and gives the tsconfig. */
function writeLimit(folder, samples) {
  const project = scratchFolder(folder);
  let count = 0;
  for (const { code, lang, status, inference } of samples) {
    const imports = (inference?.names ?? [])
      .filter(({ module }) => module && !module.startsWith('.'))
      .map(({ name, module }) => importText({ name, module, imported: name }));
    const text = [...imports, code].join('\n');
    const { program, hasJsx } = parseCode(text, lang.endsWith('x'));
    if (program && lang !== 'json' && status !== 'skipped')
      fs.writeFileSync(path.join(project, `${count++}.${hasJsx ? 'tsx' : 'ts'}`), text);
  }
  const tsconfig = path.join(project, 'tsconfig.json');
  fs.writeFileSync(tsconfig, JSON.stringify({ compilerOptions: LIMIT_OPTIONS }));
  // One syntax error would keep `tsc` from checking any types.
  const syntax = run(folder, ...tscArguments('7.1', tsconfig), '--noCheck');
  for (const [file] of syntax.matchAll(/\d+\.tsx?(?=\(\d+,\d+\): error)/g))
    fs.rmSync(path.join(project, file), { force: true });
  console.log(
    `${path.basename(folder)}: ${samples.length} samples, ${fs.readdirSync(project).length - 1} in the limit`,
  );
  return tsconfig;
}

const tscArguments = (version, tsconfig) => [path.join(COMPILERS[version], 'bin/tsc'), '-p', tsconfig];
const run = (cwd, ...args) => spawnSync(process.execPath, args, { cwd, encoding: 'utf8', maxBuffer: 2 ** 30 }).stdout;

const sites = folders.map((given) => {
  const folder = path.resolve(given);
  const check = checkArguments(folder);
  const { samples } = JSON.parse(run(folder, ...check('7.1'), '--reporter', 'json'));
  // It fills the cache for the warm runs.
  run(folder, ...check('7.1'));
  return { folder, check, tsconfig: writeLimit(folder, samples) };
});

/** `tsc` exits with 2 when it finds errors, which `measure` takes for a crash. */
function timeLimit({ folder, tsconfig }, version) {
  const started = performance.now();
  run(folder, ...tscArguments(version, tsconfig));
  return { seconds: (performance.now() - started) / 1000 };
}

const onAllSites = (work) => () => ({ seconds: sites.reduce((sum, site) => sum + work(site).seconds, 0) });
const limit = (version) => onAllSites((site) => timeLimit(site, version));
const ours = (version, ...flags) => onAllSites(({ folder, check }) => measure(folder, ...check(version), ...flags));
const times = await inRounds(rounds, {
  nativeLimit: limit('7.1'),
  native: ours('7.1', '--no-cache'),
  warm: ours('7.1'),
  classicLimit: limit('6'),
  classic: ours('6', '--no-cache'),
});
const print = (name, time, base) => printRow(name, time, `${base.seconds.toFixed(2)} s for tsc`, base);
print('cold, TypeScript 7.1', times.native, times.nativeLimit);
print('cold, TypeScript 6', times.classic, times.classicLimit);
print('nothing changed, TypeScript 7.1', times.warm, times.nativeLimit);
