import path from 'node:path';
import { repositoryOf } from '../documents/repository.js';
import { relativeTo } from '../paths.js';

/** Code hosts place a problem by its path from the top of the repository, which a site may be far below. */
export function pathInRepository(root: string, file: string): string {
  return relativeTo(repositoryOf(root) ?? root, path.resolve(root, file));
}
