import path from 'node:path';
import { fileURLToPath } from 'node:url';

export function toPosix(file: string): string {
  return path.sep === '/' ? file : file.replaceAll(path.sep, '/');
}

/** Whether a path with forward slashes is absolute, on any system. */
export function isAbsolute(file: string): boolean {
  return /^([a-z]:)?\//i.test(file);
}

/** The name of a file in reports and caches: relative to the root, with forward slashes. */
export function relativeTo(root: string, file: string): string {
  return toPosix(path.relative(root, file));
}

/** Whether a path is a folder or lies below it. Symbolic links are not followed. */
export function isWithin(folder: string, file: string): boolean {
  const relative = path.relative(folder, file);
  return relative.split(path.sep)[0] !== '..' && !path.isAbsolute(relative);
}

/** A compiled file of this package, for workers and child processes. Right from src/ and dist/ alike. */
export function distPath(file: string): string {
  return path.join(path.dirname(fileURLToPath(import.meta.url)), '../../dist', file);
}

/** A URL under a site's path prefix, if it is a route of that site. */
export function withPrefix(url: string, pathPrefix = ''): string {
  return /^\/(?!\/)/.test(url) ? pathPrefix + url : url;
}

/** Whether a file is JavaScript or TypeScript. */
export function isCode(file: string): boolean {
  return /\.[cm]?[jt]sx?$/.test(file);
}

/** Whether a path with forward slashes is in an installed package. */
export function isInstalled(file: string): boolean {
  return file.includes('/node_modules/');
}

/** The route of a page's URL. Gatsby knows a folder's `index.html` by the folder. */
export function withoutIndex(url: string): string {
  return url.replace(/(?<=\/)index\.html$/, '');
}

/** The route of the HTML file that holds a page. */
export function htmlRouteOf(route: string): string {
  return /\.html?$/.test(route) ? route : path.posix.join(route, 'index.html');
}

export function isDeclarationFile(file: string): boolean {
  return /\.d\.[cm]?ts$/.test(file);
}
