import type { Config } from '../config/schema.js';
import { findDocuments, NoDocumentsError } from '../core/documents/files/find.js';
import type { DocumentInput } from '../core/documents/types.js';
import { loadDocsSite } from './features.js';

/** The documents that paths name. With none, that is the whole project and every version of its site. */
export async function findInputs(paths: string[], config: Config): Promise<DocumentInput[]> {
  const found = await findDocuments(paths, config).catch((error: unknown) => {
    if (error instanceof NoDocumentsError && paths.length === 0 && hasOtherExamples(config)) return [];
    throw error;
  });
  const docsSite = paths.length === 0 && (await loadDocsSite(config));
  if (!docsSite) return found;
  const ofSite = await docsSite.siteDocuments(config);
  return [...new Set([...found.map(({ path }) => path), ...ofSite])].sort().map((path) => ({ path }));
}

/** Doc comments and API descriptions hold examples, so a project may have something to check and no document. */
export function hasOtherExamples({ typedoc, raml }: Config): boolean {
  return raml !== undefined || [typedoc ?? []].flat().some(({ examples }) => examples);
}
