// Lets webpack find Gatsby's own dependencies in a site that pnpm installed.
import { createRequire } from 'node:module';
import path from 'node:path';

interface ResolveRule {
  include: string;
  resolve: { modules: string[] };
}

/**
 * Gatsby copies its runtime to `.cache`, out of reach of the packages that pnpm keeps beside Gatsby. It makes up for that
 * if it sees "node_modules/.pnpm" in NODE_PATH (gatsby/src/utils/webpack/plugins/cache-folder-resolver.ts), but pnpm 12
 * writes "node_modules/.bin/../.pnpm" there. Other package managers need no rule.
 */
export function pnpmRules(siteDirectory: string): ResolveRule[] {
  let manifest: string;
  try {
    manifest = createRequire(path.join(siteDirectory, 'package.json')).resolve('gatsby/package.json');
  } catch {
    // The site runs a Gatsby that it did not install.
    return [];
  }
  const besideGatsby = path.dirname(path.dirname(manifest));
  if (!besideGatsby.split(path.sep).includes('.pnpm')) return [];
  // "..." stands for the usual folders, which keep their precedence.
  return [{ include: path.join(siteDirectory, '.cache'), resolve: { modules: ['...', besideGatsby] } }];
}
