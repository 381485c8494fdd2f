// Records the files that the TypeDoc process reads, so that its result can be cached.
import { createRequire, register } from 'node:module';
import path from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { MessageChannel, receiveMessageOnPort } from 'node:worker_threads';
import { distPath } from '../../../base/paths.js';
import { traceReads } from '../../../core/cache/trace.js';
import type { Reads } from '../../../core/cache/types.js';

/**
 * Notes all that this process reads from now on. TypeDoc, its config files and its plugins use `fs` directly, so
 * watching the compiler's host would not do. The returned function ends that, and gives the reads.
 */
export function recordReads(): () => Reads {
  const endTrace = traceReads();
  const { port1, port2 } = new MessageChannel();
  const projectUrl = pathToFileURL(path.resolve('package.json')).href;
  register(pathToFileURL(distPath('features/typedoc/child/hooks.js')), {
    data: { port: port2, projectUrl },
    transferList: [port2],
  });

  return () => {
    const { files, directories } = endTrace();
    for (let loaded; (loaded = receiveMessageOnPort(port1));) files.push(fileURLToPath(loaded.message as string));
    // The tools' versions are in the cache's key.
    const tools = ['typescript', 'typedoc']
      .map((name) => createRequire(import.meta.url).resolve(`${name}/package.json`))
      .map((file) => path.dirname(file) + path.sep)
      .concat(distPath('/'));
    const isInput = (file: string): boolean => !tools.some((tool) => file.startsWith(tool));
    return { files: [...new Set(files)].filter(isInput), directories: directories.filter(isInput) };
  };
}
