import path from 'node:path';
import { relativeTo } from '../../base/paths.js';
import { repositoryOf } from '../../core/documents/files/repository.js';

/** Code hosts place a problem by its path from the top of the repository, which a site may be far below. */
export function pathInRepository(root: string, file: string): string {
  return relativeTo(repositoryOf(root) ?? root, path.resolve(root, file));
}
