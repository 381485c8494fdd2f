// Compiles src/ to dist/. Types are checked apart, by `npm run typecheck`.
//   --if-stale      does nothing if dist/ is current
//   --declarations  also writes .d.ts files
//   --source-maps   also writes source maps, for coverage
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { build } from 'esbuild';
import { lock } from 'proper-lockfile';
import { globSync } from 'tinyglobby';
import { z } from 'zod';
import { isBuilt, markBuilt, stampOf } from './build-stamp.mjs';
import { optionsReference } from './options-reference.mjs';
import { licencesOf } from './package/licences.mjs';
import { INSTALLED, manifest } from './package/manifest.mjs';
import { scriptsReachedFrom } from './package/reachable.mjs';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));
const flag = { type: 'boolean', default: false };
const { values: flags } = parseArgs({ options: { 'if-stale': flag, declarations: flag, 'source-maps': flag } });

// A test run that starts during a watch build waits for it. The lock goes when this process ends.
await lock('dist', { realpath: false, stale: 30_000, retries: { retries: 600, factor: 1, minTimeout: 200 } });
const stamp = stampOf({ sourceMaps: flags['source-maps'] });
if (flags['if-stale'] && isBuilt(stamp)) process.exit(0);

fs.rmSync('dist', { recursive: true, force: true });

const sourcemap = flags['source-maps'] && 'external';
const compile = (options) =>
  build({
    absWorkingDir: process.cwd(),
    format: 'esm',
    target: 'es2022',
    jsx: 'automatic',
    logLevel: 'warning',
    sourcemap,
    ...options,
  });

// The language server is only in the command's bundle, since users do not install its libraries.
await compile({
  entryPoints: globSync(['src/**/*.{ts,tsx,css}', '!src/**/*.d.ts', '!src/lsp/**', '!src/cli/commands/lsp.ts']),
  outbase: 'src',
  outdir: 'dist',
});
await compile({
  entryPoints: ['src/output/browser/main.ts'],
  outfile: 'dist/output/browser.js',
  format: 'iife',
  bundle: true,
  minify: true,
});
await compile({
  entryPoints: globSync('src/**/*.cts'),
  outbase: 'src',
  outdir: 'dist',
  outExtension: { '.js': '.cjs' },
  format: 'cjs',
  platform: 'node',
});

// Roslyn compiles these when it starts.
for (const file of globSync('src/**/*.cs')) fs.cpSync(file, file.replace(/^src/, 'dist'));

// Loading modules one by one took a third of a warm run, and their packages were a fifth of the install. So whatever
// imports a package that users do not install is bundled, all in one go: the plugins share their state through the
// chunks. Those stand one folder deep in dist/, where `distPath` expects to be.
const BUNDLED = globSync([
  'src/cli/main.ts',
  'src/library/{api,remark}.ts',
  'src/gatsby/{node-api,views,features/typedoc/node-api,integrations/webpack,integrations/remark}.ts',
  'src/**/worker.ts',
  'src/features/checkers/*/checker.ts',
  'src/features/typedoc/child/main.ts',
]).sort();
// These are installed for their types or for one lazy `require`, and load faster from the bundle.
const INSTALLED_AND_BUNDLED = ['picomatch', 'unified'];

const bundles = [
  await compile({
    entryPoints: BUNDLED,
    outbase: 'src',
    outdir: 'dist',
    chunkNames: 'chunks/[hash]',
    bundle: true,
    splitting: true,
    metafile: true,
    platform: 'node',
    define: { define: 'undefined' },
    mainFields: ['module', 'main'],
    external: INSTALLED.filter((name) => !INSTALLED_AND_BUNDLED.includes(name)),
    banner: { js: "const require = process.getBuiltinModule('module').createRequire(import.meta.url);" },
  }),
  // It is loaded with `require`, and only for text that is not ASCII.
  await compile({
    entryPoints: ['string-width'],
    outfile: 'dist/output/reporters/string-width.cjs',
    format: 'cjs',
    bundle: true,
    minify: true,
    metafile: true,
    platform: 'node',
  }),
];
const bundledFiles = bundles.flatMap(({ metafile }) => Object.keys(metafile.inputs));

// The root package cannot be a module, because it is also a Gatsby site.
fs.writeFileSync('dist/package.json', '{ "type": "module" }\n');

// Gatsby shadows components, and extracts their queries, only under a theme's own src/.
fs.rmSync('plugins/theme/src', { recursive: true, force: true });
await compile({
  entryPoints: globSync(['src/theme/**/*.{ts,tsx,css}', '!src/**/*.d.ts']),
  outbase: 'src/theme',
  outdir: 'plugins/theme/src',
  // Bundling lets the plugin below see imports. It leaves each as an import, and points those that leave src/theme at dist/.
  bundle: true,
  platform: 'neutral',
  plugins: [
    {
      name: 'keep-imports',
      setup: ({ onResolve }) =>
        onResolve({ filter: /./ }, ({ path: name, kind, resolveDir }) => {
          if (kind === 'entry-point') return undefined;
          const target = path.relative('src', path.resolve(resolveDir, name));
          if (!name.startsWith('.') || target.startsWith(`theme${path.sep}`)) return { path: name, external: true };
          const from = path.join('plugins/theme/src', path.relative('src/theme', resolveDir));
          return { path: path.relative(from, path.join('dist', target)).replaceAll(path.sep, '/'), external: true };
        }),
    },
  ],
});

fs.copyFileSync('dist/package.json', 'plugins/theme/src/package.json');

// Gatsby wants a package.json in each plugin's folder. The version is written once, in the root's.
for (const [folder, name] of Object.entries({
  theme: 'gatsby-plugin-code-samples',
  transformer: 'gatsby-transformer-code-samples',
  source: 'gatsby-source-code-samples',
})) {
  const own = { name, version: manifest.version, main: 'index.js' };
  fs.writeFileSync(`plugins/${folder}/package.json`, `${JSON.stringify(own, null, 2)}\n`);
}

const { optionsSchema } = await import('../dist/config/schema.js');
const schema = z.toJSONSchema(optionsSchema.extend({ $schema: z.string().optional() }), {
  io: 'input',
  target: 'draft-7',
  unrepresentable: 'any',
});
fs.writeFileSync('dist/schema.json', `${JSON.stringify({ title: 'code-samples.config.json', ...schema }, null, 2)}\n`);

fs.writeFileSync('dist/options.d.ts', optionsReference(schema));

// Part of every cache key, so that no build trusts the results of another.
const buildId = createHash('sha1');
for (const file of globSync(['package.json', 'dist/options.d.ts', 'dist/**/*.{js,cs}']).sort())
  buildId.update(fs.readFileSync(file));
fs.writeFileSync('dist/build-id', buildId.digest('hex'));

const published = scriptsReachedFrom([
  'package.json',
  ...globSync('{bin,plugins}/**/*.{js,mjs}'),
  ...BUNDLED.map((file) => file.replace(/^src(.*)ts$/, 'dist$1js')),
]);

if (flags.declarations) {
  const tsc = createRequire(import.meta.url).resolve('typescript/lib/tsc.js');
  execFileSync(process.execPath, [tsc, '-p', 'scripts/tsconfig.declarations.json'], { stdio: 'inherit' });
  const { gatherDeclarations } = await import('./package/declarations.mjs');
  const exported = JSON.stringify(manifest.exports).match(/dist\/[^"*]+\.c?js(?=")/g);
  const { files, copied } = gatherDeclarations([
    ...exported.map((file) => file.replace(/\.(c?)js$/, '.d.$1ts')),
    ...globSync(['dist/options.d.ts', 'dist/theme/**/*.d.ts']),
  ]);
  published.push(...files);
  bundledFiles.push(...copied);
}

fs.writeFileSync('dist/bundled-licences.txt', licencesOf(bundledFiles));

// The other modules are in the bundles. Their own files serve this script and the benchmarks, and are not packed.
const unpublished = globSync('dist/**/*.{js,cjs,ts,cts}').filter((file) => !published.includes(file));
fs.writeFileSync(
  'dist/.npmignore',
  unpublished
    .sort()
    .map((file) => `${file.slice('dist'.length)}\n`)
    .join(''),
);

markBuilt(stamp);
