// Results on disk, for what runs outside the main process or is cached by webpack.
import { randomUUID } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { distPath } from '../../base/paths.js';
import { writeFile } from '../../base/write-file.js';
import { hash } from '../../core/cache/fingerprint.js';
import type { DocumentResult } from '../../core/results.js';
import { site } from './site.js';

export const storedPath = (name: string): string => path.join(site().config.root, '.cache/code-samples', name);
const readText = (file: string): string => (fs.existsSync(file) ? fs.readFileSync(file, 'utf8') : '');

/** The frames of the site's own pages, which the theme imports as `#site-frames`. */
export const framesFile = (): string => storedPath('frames.json');

/** For a file that webpack watches. */
export async function writeIfChanged(file: string, text: string): Promise<void> {
  if (!fs.existsSync(file) || readText(file) !== text) await writeFile(file, text);
}

/** Gatsby does not save which pages an aborted build had yet to write, so the next run renews every node. */
export async function markBuildStarted(): Promise<void> {
  if (fs.existsSync(storedPath('unfinished'))) await writeFile(storedPath('epoch'), randomUUID());
  await writeFile(storedPath('unfinished'), '');
}

export function markBuildFinished(): void {
  fs.rmSync(storedPath('unfinished'), { force: true });
}

/** A hash of everything, other than the results, that affects nodes and HTML. */
export function settingsDigest(): string {
  const { config, isDevelop, basePath } = site();
  const settings = [config, isDevelop, basePath, readText(storedPath('epoch')), readText(distPath('build-id'))];
  return hash(
    JSON.stringify(settings, (_, value) =>
      typeof value === 'function' || value instanceof RegExp ? String(value) : value,
    ),
  );
}

export function resultFileOf(documentPath: string): string {
  return storedPath(`${hash(path.normalize(documentPath))}.json`);
}

/** `digest` also covers the settings, so that webpack compiles the document again when they change. */
export async function writeResult(result: DocumentResult, digest: string): Promise<void> {
  await writeFile(resultFileOf(result.document.path), JSON.stringify({ ...result, digest }));
}

/**
 * In `gatsby develop` the file is emptied. Webpack's watcher pauses when a file is deleted, without calling the `invalid`
 * hook that Gatsby waits for, and nothing would be compiled again: see webpack/lib/node/NodeWatchFileSystem.js.
 */
export function removeResult(documentPath: string): void {
  const file = resultFileOf(documentPath);
  if (site().isDevelop && fs.existsSync(file)) fs.writeFileSync(file, '');
  else fs.rmSync(file, { force: true });
}

let last: { text: string; result: DocumentResult } | undefined;

/** The latest result of a document, in any of Gatsby's processes. */
export function readResult(documentPath: string): DocumentResult | undefined {
  const text = readText(resultFileOf(documentPath));
  if (text === '') return undefined;
  if (last?.text !== text) last = { text, result: JSON.parse(text) as DocumentResult };
  return last.result;
}
