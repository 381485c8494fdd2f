// The HTML of each document's blocks, kept because Gatsby asks for it often. gatsby-plugin-mdx compiles a document three
// times in a build, and again for its excerpt and its table of contents.
import fs from 'node:fs';
import { writeFile } from '../../base/write-file.js';
import { renderSettings } from '../../config/render.js';
import type { DocumentResult } from '../../core/results.js';
import type { RenderedBlocks } from '../../output/html/types.js';
import { site } from './site.js';
import { storedPath } from './store.js';

const FOLDER = 'rendered';

const byDocument = new Map<string, { digest: string; blocks: RenderedBlocks }>();

/** False if `render.javascript` chooses blocks by the element that holds them. */
export function dependsOnlyOnResult(): boolean {
  return typeof renderSettings(site().config).javascript === 'boolean';
}

/**
 * The blocks that were rendered before, in this process or ahead of it. The caller adds the others. The result must be
 * from `readResult`, whose digest covers the settings too.
 */
export function renderedBlocksOf({ document, digest }: DocumentResult): RenderedBlocks {
  if (!dependsOnlyOnResult()) return {};
  if (byDocument.get(document.path)?.digest !== digest) {
    const file = fileOf(digest);
    const blocks = fs.existsSync(file) ? (JSON.parse(fs.readFileSync(file, 'utf8')) as RenderedBlocks) : {};
    byDocument.set(document.path, { digest, blocks });
  }
  return byDocument.get(document.path)!.blocks;
}

/** Hands the blocks to Gatsby's other processes. */
export function saveRenderedBlocks({ digest }: DocumentResult, blocks: RenderedBlocks): Promise<void> {
  return writeFile(fileOf(digest), JSON.stringify(blocks));
}

export function removeSavedBlocks(): void {
  fs.rmSync(storedPath(FOLDER), { recursive: true, force: true });
}

function fileOf(digest: string): string {
  return storedPath(`${FOLDER}/${digest}.json`);
}
