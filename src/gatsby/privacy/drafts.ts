// Which documents are drafts: checked like any other, and kept out of what a build publishes.
import path from 'node:path';
import { saysItIsDraft, splitFrontMatter } from '../../core/documents/front-matter.js';
import { linesOf } from '../../core/documents/lines.js';
import type { Document } from '../../core/documents/types.js';
import type { CheckResult } from '../../engine/types.js';
import { readMetadata } from '../../features/docs-site/outline/metadata.js';
import type { Sitemap } from '../../features/docs-site/shared/types.js';

const IMPORTED_DOCUMENT = /^(?:import|export)\b[^'"]*['"](\.[^'"\n]+\.mdx?)['"]/gm;

/** The files of the documents that say that they are drafts, and of those that only drafts include or import. */
export function draftFilesOf({ documents, sitemap }: CheckResult): Set<string> {
  const all = documents.map(({ document }) => document);
  const byPath = new Map(all.map((document) => [document.path, document]));
  const withParts = (roots: Document[]): Set<Document> => {
    const found = new Set(roots);
    for (const document of found) for (const part of partsOf(document)) found.add(byPath.get(part) ?? document);
    return found;
  };

  const onPages = sitemap ? filesOnPages(sitemap) : new Set();
  const marked = new Set(all.filter((document) => !onPages.has(document.file) && isMarkedDraft(document)));
  if (marked.size === 0) return new Set();
  const inDrafts = withParts([...marked]);
  const published = withParts(all.filter((document) => !inDrafts.has(document) || onPages.has(document.file)));
  return new Set([...inDrafts].filter((each) => marked.has(each) || !published.has(each)).map(({ file }) => file));
}

/** The documents that have a page of the `site` option, or that such a page imports. */
export function filesOnPages({ pages }: Sitemap): Set<string> {
  return new Set(pages.flatMap(({ file, partUrls }) => [file, ...Object.keys(partUrls)]));
}

function isMarkedDraft(document: Document): boolean {
  const { text, file } = document;
  if (!text.includes('draft')) return false;
  const lines = linesOf(text, file);
  try {
    const { draft } = readMetadata(splitFrontMatter(lines).yaml, lines).metadata;
    if (draft !== undefined) return draft;
  } catch {
    // A broken alias in the YAML must not publish a draft.
  }
  return saysItIsDraft(document);
}

/** Absolute paths. Only the `site` option parses imports, so they are searched for here. */
function partsOf({ path: file, text, format, includes }: Document): string[] {
  const imports = format === 'mdx' ? [...text.matchAll(IMPORTED_DOCUMENT)] : [];
  return [...includes, ...imports.map(([, name]) => path.resolve(path.dirname(file), name!))];
}
