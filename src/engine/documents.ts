import path from 'node:path';
import { relativeTo } from '../base/paths.js';
import { UsageError } from '../base/problem.js';
import { isFailure } from '../base/problem.js';
import { commentMarkerOf } from '../config/evaldown.js';
import { htmlParseSettings } from '../config/sources.js';
import { hash, fingerprintPath } from '../core/cache/fingerprint.js';
import { findHost } from '../core/documents/readers/host.js';
import { readDocument } from '../core/documents/readers/read.js';
import type { Document, DocumentInput } from '../core/documents/types.js';
import type { StepContext } from '../core/project.js';
import { findInputs } from './inputs.js';

/** Reads a document through the cache, so that a warm run loads no parser. */
export async function readCachedDocument(input: DocumentInput, { config, cache }: StepContext): Promise<Document> {
  const { root } = config;
  const host = findHost(input.path, root);
  const key = [
    host,
    relativeTo(root, input.path),
    input.format,
    input.text,
    input.tags,
    commentMarkerOf(config),
    htmlParseSettings(config),
  ];
  const { value } = await cache.remember('document', key, async () => {
    const { path, includes, ...document } = await readDocument(input, config, host);
    const includesDigest = hash(includes.map((file) => fingerprintPath(file).fingerprint).join());
    return {
      value: {
        ...document,
        ...(includes.length > 0 && { includesDigest }),
        includes: includes.map((file) => relativeTo(root, file)),
      },
      reads: { files: input.text === undefined ? [input.path, ...includes] : includes, directories: [] },
      // An error may come of what no fingerprint shows, such as a file's permissions.
      transient: document.problems.some(isFailure),
    };
  });
  // Later steps may change the document, and the cache keeps its own in memory.
  const document = structuredClone(value);
  const includes = document.includes.map((file) => path.resolve(root, file));
  return { ...document, path: input.path, includes, ...(input.isUntrusted && { isUntrusted: true }) };
}

/** The project's documents, apart from some. */
export async function readOtherDocuments(inputs: DocumentInput[], context: StepContext): Promise<Document[]> {
  const known = new Set(inputs.map((input) => input.path));
  const all = await findInputs([], context.config).catch((error: unknown) => {
    // The given ones need not be on the disk, which then may have none.
    if (error instanceof UsageError) return [];
    throw error;
  });
  return Promise.all(all.filter((input) => !known.has(input.path)).map((input) => readCachedDocument(input, context)));
}
