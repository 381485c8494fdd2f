// Records the files that the TypeDoc process reads, so that its result can be cached.
import fs from 'node:fs';
import { createRequire, register, syncBuiltinESMExports } from 'node:module';
import path from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { MessageChannel, receiveMessageOnPort } from 'node:worker_threads';
import { distPath } from '../../../base/paths.js';
import type { Reads } from '../../../core/cache/types.js';

/**
 * Notes all that this process reads from now on. TypeDoc, its config files and its plugins use `fs` directly, so
 * watching the compiler's host would not do. The returned function gives the reads so far.
 */
export function recordReads(): () => Reads {
  const files = new Set<string>();
  const directories = new Set<string>();
  spy(fs, ['readFileSync', 'existsSync', 'statSync', 'lstatSync', 'accessSync', 'readFile', 'stat'], files);
  spy(fs.promises, ['readFile', 'stat', 'lstat', 'access'], files);
  spy(fs, ['readdirSync', 'opendirSync', 'readdir'], directories);
  spy(fs.promises, ['readdir', 'opendir'], directories);
  syncBuiltinESMExports();

  const { port1, port2 } = new MessageChannel();
  const projectUrl = pathToFileURL(path.resolve('package.json')).href;
  register(pathToFileURL(distPath('features/typedoc/child/hooks.js')), {
    data: { port: port2, projectUrl },
    transferList: [port2],
  });

  return () => {
    for (let loaded; (loaded = receiveMessageOnPort(port1));) files.add(fileURLToPath(loaded.message as string));
    // The tools' versions are in the cache's key.
    const tools = ['typescript', 'typedoc']
      .map((name) => createRequire(import.meta.url).resolve(`${name}/package.json`))
      .map((file) => path.dirname(file) + path.sep)
      .concat(distPath('/'));
    const isInput = (file: string): boolean => !tools.some((tool) => file.startsWith(tool));
    return { files: [...files].filter(isInput), directories: [...directories].filter(isInput) };
  };
}

function spy(owner: object, names: string[], seen: Set<string>): void {
  const functions = owner as Record<string, (...args: unknown[]) => unknown>;
  for (const name of names) {
    const original = functions[name]!;
    functions[name] = (file, ...rest) => {
      if (file instanceof URL) seen.add(fileURLToPath(file));
      else if (typeof file === 'string') seen.add(path.resolve(file));
      return original(file, ...rest);
    };
  }
}
