import type { Config } from '../config/schema.js';
import { findDocuments } from '../core/documents/files/find.js';
import type { DocumentInput } from '../core/documents/types.js';
import { loadDocsSite } from './features.js';

/** The documents that paths name. With none, that is the whole project and every version of its site. */
export async function findInputs(paths: string[], config: Config): Promise<DocumentInput[]> {
  const found = await findDocuments(paths, config);
  const docsSite = paths.length === 0 && (await loadDocsSite(config));
  if (!docsSite) return found;
  const ofSite = await docsSite.siteDocuments(config);
  return [...new Set([...found.map(({ path }) => path), ...ofSite])].sort().map((path) => ({ path }));
}
