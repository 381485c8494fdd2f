import fs from 'node:fs';
import path from 'node:path';
import type { Reads } from '../cache/types.js';

const NAMES = ['package.json', '.prettierrc', '.prettierrc.json', '.prettierrc.yaml', '.prettierrc.yml'];

/** The `printWidth` of the prettier settings nearest to a folder. Settings that are code are not run. */
export async function findPrintWidth(directory: string, reads: Reads): Promise<number | undefined> {
  for (const name of NAMES) {
    const file = path.join(directory, name);
    reads.files.push(file);
    if (!fs.existsSync(file)) continue;
    try {
      const text = fs.readFileSync(file, 'utf8');
      const settings = name === 'package.json' ? JSON.parse(text).prettier : (await import('yaml')).parse(text);
      if (settings) return typeof settings.printWidth === 'number' ? settings.printWidth : undefined;
    } catch {
      // Prettier itself reports settings that cannot be read.
    }
  }
  return path.dirname(directory) === directory ? undefined : findPrintWidth(path.dirname(directory), reads);
}
