// Notes what this thread reads through `fs`, for work that reads in too many places to say so itself.
import fs from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { observe } from '../../base/observe.js';
import type { Reads } from './types.js';

/** It changes `fs` for all code, so it is only for a process of our own. The returned function ends it. */
export function traceReads(): () => Reads {
  const files = new Set<string>();
  const directories = new Set<string>();
  const spy = (owner: object, names: string[], seen: Set<string>): (() => void)[] =>
    names.map((name) =>
      observe(owner, name, (file) => {
        if (file instanceof URL) seen.add(fileURLToPath(file));
        else if (typeof file === 'string') seen.add(path.resolve(file));
      }),
    );
  const stops = [
    ...spy(fs, ['readFileSync', 'existsSync', 'statSync', 'lstatSync', 'accessSync', 'readFile', 'stat'], files),
    ...spy(fs.promises, ['readFile', 'stat', 'lstat', 'access'], files),
    ...spy(fs, ['readdirSync', 'opendirSync', 'readdir'], directories),
    ...spy(fs.promises, ['readdir', 'opendir'], directories),
  ];
  syncBuiltinESMExports();
  return () => {
    for (const stop of stops) stop();
    syncBuiltinESMExports();
    return { files: [...files], directories: [...directories] };
  };
}
