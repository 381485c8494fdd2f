import path from 'node:path';
import { fileURLToPath } from 'node:url';

export function toPosix(file: string): string {
  return path.sep === '/' ? file : file.replaceAll(path.sep, '/');
}

/** The name of a file in reports and caches: relative to the root, with forward slashes. */
export function relativeTo(root: string, file: string): string {
  return toPosix(path.relative(root, file));
}

/** A compiled file of this package, for workers and child processes. Right from src/ and dist/ alike. */
export function distPath(file: string): string {
  return path.join(path.dirname(fileURLToPath(import.meta.url)), '../dist', file);
}
