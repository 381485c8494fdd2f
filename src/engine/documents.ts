import path from 'node:path';
import { relativeTo } from '../base/paths.js';
import { UsageError } from '../base/problem.js';
import { isFailure } from '../base/problem.js';
import { commentMarkerOf } from '../config/evaldown.js';
import { htmlParseSettings } from '../config/sources.js';
import { hash, fingerprintPath } from '../core/cache/fingerprint.js';
import { findSiteGenerator } from '../core/documents/readers/site-generator.js';
import { readDocument } from '../core/documents/readers/read.js';
import type { Document, DocumentInput, SiteGenerator } from '../core/documents/types.js';
import type { StepContext } from '../core/project.js';
import { findInputs } from './inputs.js';

/** Reads documents through the cache, so that a warm run loads no parser. */
export function readCachedDocuments(inputs: DocumentInput[], context: StepContext): Promise<Document[]> {
  const generatorOf = generatorFinder(context.config.root);
  return Promise.all(
    inputs.map(async (input) => {
      // Later steps may change the document, and the cache keeps its own in memory.
      const document = structuredClone(await readSharedDocument(input, generatorOf(input.path), context));
      return { ...document, ...(input.isUntrusted && { isUntrusted: true }) };
    }),
  );
}

/** Makes a `findSiteGenerator` that looks once for all documents of one folder and format. */
function generatorFinder(root: string): (file: string) => SiteGenerator | undefined {
  const generators = new Map<string, SiteGenerator | undefined>();
  return (file) => {
    const folderAndFormat = path.join(path.dirname(file), `*${path.extname(file)}`);
    if (!generators.has(folderAndFormat)) generators.set(folderAndFormat, findSiteGenerator(file, root));
    return generators.get(folderAndFormat);
  };
}

/** By the value in the cache, which has no absolute paths. */
const sharedDocuments = new WeakMap<object, Document>();

/** Gives the same object for as long as the document is unchanged, so what is derived from it can be kept too. */
async function readSharedDocument(
  input: DocumentInput,
  generator: SiteGenerator | undefined,
  { config, cache }: StepContext,
): Promise<Document> {
  const { root } = config;
  const key = [
    generator,
    relativeTo(root, input.path),
    input.format,
    input.text,
    input.tags,
    commentMarkerOf(config),
    htmlParseSettings(config),
  ];
  const { value } = await cache.remember('document', key, async () => {
    const { path, includes, ...document } = await readDocument(input, config, generator);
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
  if (!sharedDocuments.has(value)) {
    const includes = value.includes.map((file) => path.resolve(root, file));
    sharedDocuments.set(value, { ...value, path: input.path, includes });
  }
  return sharedDocuments.get(value)!;
}

/** The project's documents, apart from some. Later checks get the same objects, so they must not be changed. */
export async function readOtherDocuments(inputs: DocumentInput[], context: StepContext): Promise<Document[]> {
  const known = new Set(inputs.map((input) => input.path));
  const all = await findInputs([], context.config).catch((error: unknown) => {
    // The given ones need not be on the disk, which then may have none.
    if (error instanceof UsageError) return [];
    throw error;
  });
  const generatorOf = generatorFinder(context.config.root);
  const read = ({ path: file }: DocumentInput): Promise<Document> =>
    readSharedDocument({ path: file, text: context.unsaved?.get(file) }, generatorOf(file), context);
  return Promise.all(all.filter((input) => !known.has(input.path)).map(read));
}
