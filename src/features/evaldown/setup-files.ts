import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { UsageError } from '../../base/problem.js';
import { statsOf } from '../../base/stats.js';
import type { Config } from '../../config/schema.js';

interface SetupFile {
  path: string;
  text: string;
}

/** The files of `evaldown.require`, each a path from the project's root or a module's name. */
export function readSetupFiles({ evaldown, root }: Config): SetupFile[] {
  const names = typeof evaldown === 'object' ? [evaldown.require].flat() : [];
  return names.map((name) => {
    const file = statsOf(path.resolve(root, name))?.isFile() ? path.resolve(root, name) : resolveModule(name, root);
    return { path: file, text: fs.readFileSync(file, 'utf8').replace(/^\uFEFF/, '') };
  });
}

function resolveModule(name: string, root: string): string {
  try {
    const file = createRequire(path.join(root, 'package.json')).resolve(name);
    fs.accessSync(file);
    return file;
  } catch {
    throw new UsageError(
      `The "evaldown.require" option names "${name}", which was not found. Give a path from the project's root, or an installed module.`,
    );
  }
}
