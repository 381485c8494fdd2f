// Finds the files in a folder tree that may declare globals. Every sample depends on that list, so the cache compares
// it in place of the tree's listings and contents, which change with each new page, build output or edit.
import fs from 'node:fs';
import path from 'node:path';
import { anyOf } from '../../base/patterns.js';
import { statsOf } from '../../base/stats.js';

/** In a snapshot, a folder's path with this suffix stands for the result of scanning that folder. */
export const SCAN_SUFFIX = '/**/';

export interface Scan {
  /** Relative to the scanned folder, sorted. */
  files: string[];
  folders: string[];
}

/** What a tsconfig's wildcards never match. */
const SKIPPED = /^(\.|(node_modules|bower_components|jspm_packages)$)/;
const AMBIENT = anyOf(
  {
    globalOrModule: /\bdeclare\s+(global\b|module\s*['"])/,
    tripleSlashReference: /^\W*\/\/\/\s*<reference\s/,
    umdGlobal: /\bexport\s+as\s+namespace\b/,
  },
  'm',
);
const MODULE_SYNTAX = /^(import|export)\b/m;
/** An import for its effect, or a namespace, whose own exports may look like a module's. */
const AMBIENT_IF_DECLARATION = /^\s*import\s*['"]|^declare\s+namespace\b/m;
const BLOCK_COMMENT = /\/\*[^]*?\*\/ */g;

export function scanForAmbientFiles(top: string): Scan {
  const scan: Scan = { files: [], folders: [] };
  const linked = new Set<string>();
  const visit = (folder: string, prefix: string): void => {
    scan.folders.push(folder);
    for (const entry of attempt(() => fs.readdirSync(folder, { withFileTypes: true })) ?? []) {
      if (SKIPPED.test(entry.name)) continue;
      const file = `${folder}/${entry.name}`;
      const kind = entry.isSymbolicLink() ? statsOf(file) : entry;
      if (kind?.isDirectory()) {
        if (!entry.isSymbolicLink() || isNewTarget(file, linked)) visit(file, `${prefix}${entry.name}/`);
      } else if (/\.([cm]?ts|tsx)$/.test(entry.name) && kind?.isFile() && mayBeAmbient(file)) {
        scan.files.push(prefix + entry.name);
      }
    }
  };
  visit(top, '');
  scan.files.sort();
  return scan;
}

/** By pattern, since a warm run loads no compiler. It errs toward yes, and the compiler then decides. */
function mayBeAmbient(file: string): boolean {
  const text = attempt(() => fs.readFileSync(file, 'latin1')) ?? '';
  if (AMBIENT.test(text) || (/\.d\.[cm]?ts$/.test(file) && AMBIENT_IF_DECLARATION.test(text))) return true;
  return !MODULE_SYNTAX.test(text.replace(BLOCK_COMMENT, ''));
}

/** Links can form a circle. */
function isNewTarget(link: string, seen: Set<string>): boolean {
  const target = fs.realpathSync(link);
  if (seen.has(target) || (fs.realpathSync(path.dirname(link)) + path.sep).startsWith(target + path.sep)) return false;
  seen.add(target);
  return true;
}

/** The compiler too passes over what it cannot read. */
function attempt<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}
