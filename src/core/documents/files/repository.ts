import fs from 'node:fs';
import path from 'node:path';
import { isWithin } from '../../../base/paths.js';

/** The top of the git repository that a folder is in. */
export function repositoryOf(folder: string): string | undefined {
  if (fs.existsSync(path.join(folder, '.git'))) return folder;
  return folder === path.dirname(folder) ? undefined : repositoryOf(path.dirname(folder));
}

/** Whether a file, which need not exist, is in a folder once symbolic links are followed. */
export function isInside(folder: string, file: string): boolean {
  return isWithin(realPathOf(folder), realPathOf(file));
}

export function realPathOf(file: string): string {
  try {
    return fs.realpathSync.native(file);
  } catch {
    return file === path.dirname(file) ? file : path.join(realPathOf(path.dirname(file)), path.basename(file));
  }
}
