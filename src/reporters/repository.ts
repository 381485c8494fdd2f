import fs from 'node:fs';
import path from 'node:path';
import { relativeTo } from '../paths.js';

/** Code hosts place a problem by its path from the top of the repository, which a site may be far below. */
export function pathInRepository(root: string, file: string): string {
  let top = root;
  while (!fs.existsSync(path.join(top, '.git'))) {
    if (top === path.dirname(top)) return file;
    top = path.dirname(top);
  }
  return relativeTo(top, path.resolve(root, file));
}
