// Which module checks a language, with which options and packages.
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { findPeers, type Peer } from '../../../base/optional-peers.js';
import { manifestPaths } from '../../../base/packages.js';
import { distPath } from '../../../base/paths.js';
import { messageOf, UsageError } from '../../../base/problem.js';
import { ownCompiler } from '../../../core/compilers/locate.js';
import type { CheckedProject } from '../../../core/project.js';
import type { CheckerLanguage } from '../../../core/samples/syntax/checker-languages.js';

export interface CheckerSetup {
  /** For messages and cache keys. */
  name: string;
  options: unknown;
  /** Throws a `UsageError` if something is missing. A warm run does not call it. */
  locate(): Promise<LocatedChecker>;
}

export interface LocatedChecker {
  url: string;
  packages: Record<string, string>;
  /** The files that stand for its code. When one changes, so may its results. */
  files: string[];
}

const PEERS: Record<Exclude<CheckerLanguage['checker'], number>, Peer[]> = {
  csharp: [
    { name: '@wasmsharp/core', range: '0.10.2', works: /^0\.10\.2$/ },
    { name: 'blazor', range: '10', works: /^10\./ },
  ],
  vue: [{ name: '@vue/language-core', range: '3', works: /^3\.([4-9]|\d\d)/ }],
  graphql: [{ name: 'graphql', range: '16', works: /^16\./ }],
};

export function setupOf(checker: CheckerLanguage['checker'], { config, compiler }: CheckedProject): CheckerSetup {
  const { root, checkers = {}, tsconfig, compilerOptions } = config;
  if (typeof checker === 'number') {
    const { module, options } = checkers.custom![checker]!;
    return { name: module, options, locate: () => locateCustom(module, options, root) };
  }
  // Vue's tools need TypeScript as a library, which TypeScript 7 is not.
  const typescript =
    checker === 'vue' && (compiler.installation.kind === 'classic' ? compiler.installation : ownCompiler());
  const settings = typeof checkers[checker] === 'object' ? checkers[checker] : {};
  return {
    name: checker,
    options: typescript ? { tsconfig, compilerOptions, typescriptVersion: typescript.version } : settings,
    async locate() {
      const files = typescript ? [path.join(typescript.directory, 'package.json')] : [];
      const peers = Object.entries(findPeers(PEERS[checker], `checkers.${checker}`, root, files));
      const packages = Object.fromEntries(peers.map(([name, { directory }]) => [name, directory]));
      const url = pathToFileURL(distPath(`features/checkers/${checker}/checker.js`)).href;
      return { url, packages: { ...packages, ...(typescript && { typescript: typescript.directory }) }, files };
    },
  };
}

/** Its code is the module, the files that it imports, and the versions of the packages that those import. */
async function locateCustom(module: string, options: unknown, root: string): Promise<LocatedChecker> {
  const file = path.resolve(root, module);
  if (!fs.existsSync(file)) {
    throw new UsageError(`The option "checkers.custom" names ${module}, which is not there. Fix the path.`);
  }
  try {
    structuredClone(options);
  } catch {
    throw new UsageError(
      `The options of the checker ${module} cannot be passed to its worker, as they hold a function or a symbol. Move that into the module.`,
    );
  }
  const { build } = await import('esbuild');
  const { metafile } = await build({
    entryPoints: [file],
    absWorkingDir: root,
    bundle: true,
    packages: 'external',
    platform: 'node',
    format: 'esm',
    write: false,
    metafile: true,
    logLevel: 'silent',
  }).catch((error: unknown) => {
    throw new UsageError(`The checker ${module} could not be loaded: ${messageOf(error)}`);
  });
  const files = Object.entries(metafile.inputs).flatMap(([input, { imports }]) => {
    const importer = path.resolve(root, input);
    const names = imports.flatMap(
      (each) => (each.external && /^(@[^/]+\/)?[\w.-]+(?=\/|$)/.exec(each.path)?.[0]) || [],
    );
    return [importer, ...names.flatMap((name) => manifestPaths(name, path.dirname(importer)))];
  });
  return { url: pathToFileURL(file).href, packages: {}, files };
}
