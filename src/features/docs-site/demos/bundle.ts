// A demo's file, bundled for the browser and for online editors.
import fs from 'node:fs';
import path from 'node:path';
import { build, type BuildFailure, type BuildOptions } from 'esbuild';
import { relativeTo } from '../../../base/paths.js';
import { messageOf } from '../../../base/problem.js';
import type { Computed } from '../../../core/cache/types.js';

export interface Bundle {
  script: string;
  css: string;
  /** The content of the `.html` file of the same name. */
  markup: string | null;
  /** The code for editors: as written, or with its local imports bundled in. `script` is the latter, always. */
  portable: { source: string; script: string; extension: string; css: string };
  /** The version of each package that it imports, and of their peers that it loads. */
  packages: Record<string, string>;
  /** For each of `packages`, the others that it depends on. */
  sharedPackages: Record<string, string[]>;
}

interface DependencyManifest {
  version?: string;
  dependencies?: Record<string, string>;
  peerDependencies?: Record<string, string>;
}

const ASSETS = ['.png', '.jpg', '.jpeg', '.gif', '.webp', '.avif', '.svg', '.woff', '.woff2', '.mp3', '.wav'];
const PASSED_OPTIONS = [
  'jsxImportSource',
  'jsxFactory',
  'jsxFragmentFactory',
  'experimentalDecorators',
  'useDefineForClassFields',
  'baseUrl',
];

/** `options` are those that the file was checked with. Their paths start from `root`. */
export async function bundleDemo(
  file: string,
  options: Record<string, unknown>,
  root: string,
): Promise<Computed<Bundle | { fault: string }>> {
  const markupFile = file.replace(/\.[^.]+$/, '.html');
  const shared = buildOptions(file, options, root);
  try {
    const whole = await build({ ...shared, minify: true, define: { 'process.env.NODE_ENV': '"production"' } });
    const local = await build({ ...shared, plugins: [keepPackages] });
    const output = (result: Pick<typeof whole, 'outputFiles'>, ending: string): string =>
      result.outputFiles.find((each) => each.path.endsWith(ending))?.text ?? '';

    const inputs = Object.keys(whole.metafile.inputs).map((input) => path.resolve(root, input));
    const isSingleFile = Object.keys(local.metafile.inputs).length === 1;
    const imported = Object.values(local.metafile.outputs).flatMap(({ imports }) =>
      imports.filter(({ external }) => external),
    );
    const names = imported.flatMap(({ path: specifier }) => /^(@[^/]+\/)?\w[^/:]*(?=\/|$)/.exec(specifier)?.[0] ?? []);
    const manifests = manifestsOf(names, inputs);

    const value: Bundle = {
      script: output(whole, '.js'),
      css: output(whole, '.css'),
      markup: fs.existsSync(markupFile) ? fs.readFileSync(markupFile, 'utf8') : null,
      portable: {
        source: isSingleFile ? fs.readFileSync(file, 'utf8') : output(local, '.js'),
        script: output(local, '.js'),
        extension: isSingleFile ? path.extname(file).replace(/^\.[cm]?/, '') : 'js',
        css: output(local, '.css'),
      },
      packages: Object.fromEntries(manifests.map(({ name, version = 'latest' }) => [name, version])),
      sharedPackages: Object.fromEntries(
        manifests.map(({ name, dependencies, peerDependencies }) => [
          name,
          Object.keys({ ...dependencies, ...peerDependencies }).filter((other) =>
            manifests.some((each) => each.name === other),
          ),
        ]),
      ),
    };
    // A new file beside a source may change what an import means.
    const folders = inputs.filter((input) => !input.includes('node_modules')).map((input) => path.dirname(input));
    const files = [...inputs, markupFile, ...manifests.flatMap((manifest) => manifest.file ?? [])];
    return { value, reads: { files, directories: [...new Set(folders)] } };
  } catch (error) {
    const [first] = (error as Partial<BuildFailure>).errors ?? [];
    const where = first?.location
      ? `${relativeTo(root, path.resolve(root, first.location.file))}:${first.location.line}: `
      : '';
    return {
      value: { fault: where + (first?.text ?? messageOf(error)) },
      reads: { files: [file], directories: [path.dirname(file)] },
      transient: true,
    };
  }
}

function buildOptions(
  file: string,
  options: Record<string, unknown>,
  root: string,
): BuildOptions & { write: false; metafile: true } {
  const { paths = {} } = options as { paths?: Record<string, string[]> };
  const compilerOptions = {
    ...Object.fromEntries(Object.entries(options).filter(([name]) => PASSED_OPTIONS.includes(name))),
    paths: Object.fromEntries(
      Object.entries(paths).map(([name, targets]) => [name, targets.map((each) => path.resolve(root, each))]),
    ),
  };
  return {
    entryPoints: [file],
    absWorkingDir: root,
    outdir: 'demo',
    bundle: true,
    format: 'esm',
    target: 'es2022',
    jsx: options.jsx === 'react' ? 'transform' : 'automatic',
    loader: Object.fromEntries(ASSETS.map((ending) => [ending, 'dataurl'])),
    tsconfigRaw: { compilerOptions },
    write: false,
    metafile: true,
    logLevel: 'silent',
  };
}

/** Leaves out installed packages. A name that `paths` maps to a source file is bundled. */
const keepPackages: NonNullable<BuildOptions['plugins']>[number] = {
  name: 'keep-packages',
  setup({ onResolve, resolve }) {
    onResolve({ filter: /^[@\w]/ }, async ({ path: specifier, kind, resolveDir, importer, pluginData }) => {
      if (pluginData || !/^(import-statement|dynamic-import)$/.test(kind)) return undefined;
      const found = await resolve(specifier, { kind, resolveDir, importer, pluginData: true });
      return found.path.includes('node_modules') && !found.path.endsWith('.css')
        ? { path: specifier, external: true }
        : undefined;
    });
  },
};

function manifestOf(name: string, inputs: string[]): string | undefined {
  const folder = path.join(path.sep, 'node_modules', name, path.sep);
  const input = inputs.find((each) => each.includes(folder));
  const manifest = input && `${input.slice(0, input.lastIndexOf(folder))}${folder}package.json`;
  return manifest && fs.existsSync(manifest) ? manifest : undefined;
}

/** The manifests of the named packages, and of their peers that are in the bundle. */
function manifestsOf(imported: string[], inputs: string[]): (DependencyManifest & { name: string; file?: string })[] {
  const names = new Set(imported);
  const manifests = [];
  for (const name of names) {
    const file = manifestOf(name, inputs);
    const manifest = file ? (JSON.parse(fs.readFileSync(file, 'utf8')) as DependencyManifest) : {};
    manifests.push({ ...manifest, name, file });
    for (const peer of Object.keys(manifest.peerDependencies ?? {})) if (manifestOf(peer, inputs)) names.add(peer);
  }
  return manifests;
}
