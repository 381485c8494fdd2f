import { onTestFinished } from 'vitest';
import { loadConfig } from '../../src/config/load.js';
import { findDocuments } from '../../src/core/documents/files/find.js';
import { createEngine } from '../../src/engine/engine.js';
import { project } from './project.js';

export const tsconfig = JSON.stringify({
  compilerOptions: { strict: true, lib: ['es5'], types: [], outDir: 'dist', rootDir: 'src' },
  include: ['src'],
});

/** Checks a package whose entry point is `src/index.ts`, unless `typedoc` says otherwise. */
export async function checkLibrary(files: Record<string, string>, typedoc: object = { entryPoints: ['src/index.ts'] }) {
  const root = project({ 'package.json': '{ "name": "shelf" }', 'tsconfig.json': tsconfig, 'a.md': '', ...files });
  const config = await loadConfig(root, { typedoc });
  const engine = createEngine(config);
  onTestFinished(() => engine.close());
  return { config, ...(await engine.check(await findDocuments([], config))) };
}
