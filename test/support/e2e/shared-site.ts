// Builds test/fixtures/sites/base once for all e2e tests. Add pages to that folder, and `inject('sharedSite')`.
import type { TestProject } from 'vitest/node';
import { compileIfStale } from '../compile-first.js';
import { build, makeSite, removeSite, serve } from './site.js';

declare module 'vitest' {
  interface ProvidedContext {
    /** `url` ends with the site's path prefix. Tests leave `root` as they find it. */
    sharedSite: { root: string; url: string; output: string };
  }
}

export default async function buildSharedSite({ provide }: TestProject) {
  // Vitest runs a project's set-up before the root's.
  compileIfStale();
  const root = makeSite('base', 'failing');
  const { exitCode, output } = await build(root, ['--prefix-paths'], { PLUGIN_OPTIONS: '{ "failOnError": false }' });
  if (exitCode !== 0) {
    removeSite(root);
    throw new Error(`The shared site did not build:\n${output}`);
  }
  const server = await serve(root, ['--prefix-paths']);
  provide('sharedSite', { root, url: `${server.url}/prefix`, output });
  return async () => {
    await server.stop();
    removeSite(root);
  };
}
