// Compiles src/ to dist/, file for file. Types are checked apart, by `npm run typecheck`.
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { globSync } from 'tinyglobby';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));
fs.rmSync('dist', { recursive: true, force: true });

await build({
  entryPoints: globSync(['src/**/*.{ts,tsx,css}', '!src/**/*.d.ts']),
  outbase: 'src',
  outdir: 'dist',
  format: 'esm',
  target: 'es2022',
  jsx: 'automatic',
  logLevel: 'warning',
});
// The root package cannot be a module, because it is also a Gatsby site.
fs.writeFileSync('dist/package.json', '{ "type": "module" }\n');

// Part of every cache key, so that no build trusts the results of another.
const buildId = createHash('sha1');
for (const file of globSync(['package.json', 'dist/**/*.js']).sort()) buildId.update(fs.readFileSync(file));
fs.writeFileSync('dist/build-id', buildId.digest('hex'));

if (process.argv.includes('--declarations')) {
  const tsc = createRequire(import.meta.url).resolve('typescript/lib/tsc.js');
  execFileSync(process.execPath, [tsc, '-p', 'scripts/tsconfig.declarations.json'], { stdio: 'inherit' });
}
