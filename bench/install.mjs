// The size of a plain install of the packed package, beside its limit. It packs this checkout, which rebuilds dist/.
// Usage: node bench/install.mjs
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { here, scratchFolder } from './measure.mjs';

const LIMIT_MB = 120;
const LARGEST_SHOWN = 10;

const folder = scratchFolder();
const npm = (cwd, ...args) => execFileSync('npm', [...args, '--silent'], { cwd, encoding: 'utf8' });
const tarball = npm(here('..'), 'pack', '--ignore-scripts=false', '--pack-destination', folder)
  .trim()
  .split('\n')
  .at(-1);
fs.writeFileSync(path.join(folder, 'package.json'), '{ "private": true }\n');
npm(folder, 'install', '--ignore-scripts', '--no-audit', '--no-fund', `./${tarball}`);

/** The space on disk, as `du` gives it: a small file takes a whole block. */
const megabytesOf = (name) => parseInt(execFileSync('du', ['-sk', name], { cwd: folder, encoding: 'utf8' })) / 1024;
const installed = JSON.parse(fs.readFileSync(path.join(folder, 'node_modules/.package-lock.json'), 'utf8')).packages;
const packages = Object.keys(installed).map((name) => ({ name, megabytes: megabytesOf(name) }));
for (const { name, megabytes } of packages.sort((a, b) => b.megabytes - a.megabytes).slice(0, LARGEST_SHOWN)) {
  console.log(`${megabytes.toFixed(1).padStart(6)} MB  ${name.replace('node_modules/', '')}`);
}
const total = megabytesOf('node_modules');
console.log(
  `${total.toFixed(1)} MB in ${packages.length} packages, ${(total / LIMIT_MB).toFixed(2)} of the limit of ${LIMIT_MB} MB`,
);
