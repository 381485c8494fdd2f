// What a build keeps out of `public/`: drafts, and the code of hidden samples.
import type { Problem } from '../../base/problem.js';
import type { DocumentResult } from '../../core/results.js';
import type { Inference } from '../../features/infer/shared/types.js';
import type { CheckResult } from '../../engine/types.js';
import type { Demo, Sitemap } from '../../features/docs-site/shared/types.js';
import { draftFilesOf, filesOnPages } from './drafts.js';

export interface Privacy {
  isDraft(document: DocumentResult): boolean;
  /** Whether a line belongs to a hidden sample. */
  isHidden(file: string, line: number): boolean;
}

/** For `gatsby develop`, whose reader is the author. */
export const NOTHING_PRIVATE: Privacy = { isDraft: () => false, isHidden: () => false };

export function privacyOf(result: CheckResult, isDevelop: boolean): Privacy {
  if (isDevelop) return NOTHING_PRIVATE;
  const drafts = draftFilesOf(result);
  const hiddenBlocks = result.documents.flatMap(({ blocks, samples }) => [
    ...blocks.filter(({ hidden }) => hidden),
    ...samples.filter(({ hidden }) => hidden).map(({ block }) => blocks[block]!),
  ]);
  const hiddenLines = new Set(
    hiddenBlocks.flatMap(({ place, start, lines }) =>
      [place, start, ...lines].map(({ file, line }) => `${file}:${line}`),
    ),
  );
  return {
    isDraft: ({ document }) => drafts.has(document.file),
    isHidden: (file, line) => hiddenLines.has(`${file}:${line}`),
  };
}

/** A problem without hidden code, which its frame may reach and its message may quote. */
export function withoutHiddenCode(problem: Problem, { isHidden }: Privacy): Problem {
  const { file, line, frame } = problem;
  if (isHidden(file, line)) {
    const message = 'This problem is in a hidden sample. `gatsby develop` and `code-samples check` show it.';
    return { ...problem, message, frame: undefined };
  }
  if (!frame) return problem;
  const lines = frame.lines.map((text, index) => (isHidden(file, frame.firstLine + index) ? '' : text));
  return { ...problem, frame: { ...frame, lines } };
}

/** The files of the site's documents, drafts aside. Inference also reads documents that the site does not source. */
export function publishedFilesOf({ documents }: CheckResult, isDraft: Privacy['isDraft']): Set<string> {
  return new Set(documents.filter((each) => !isDraft(each)).map(({ document }) => document.file));
}

/** An inference that does not say where a name was found, unless that place is public. */
export function withoutPrivatePlaces(
  inference: Inference,
  isPublic: (place: { file: string; line: number }) => boolean,
): Inference {
  const names = inference.names.map(({ file, line, ...name }) =>
    file !== undefined && line !== undefined && isPublic({ file, line }) ? { ...name, file, line } : name,
  );
  return { ...inference, names };
}

/** The demos that some page shows. Each is published as a file, which holds its code. */
export function shownDemos(sitemap: Sitemap, documents: DocumentResult[]): Demo[] {
  const onPages = filesOnPages(sitemap);
  const hidden = new Set(documents.flatMap(({ samples }) => samples.filter((each) => each.hidden).map(({ id }) => id)));
  return sitemap.demos.filter(({ document, sampleId }) => onPages.has(document) && !hidden.has(sampleId));
}
