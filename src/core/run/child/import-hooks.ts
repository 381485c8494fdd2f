// Node runs these on a thread of its own.
import { createRequire, isBuiltin, type InitializeHook, type LoadHook, type ResolveHook } from 'node:module';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { Journal } from './journal.js';
import { jsonModule } from './json-module.js';
import { ModuleSources } from './sources.js';

const MAIN = fileURLToPath(new URL('main.js', import.meta.url));

let journal: Journal;
let sources: ModuleSources;

export const initialize: InitializeHook<string> = (folder) => {
  journal = new Journal(folder);
  sources = new ModuleSources(journal);
};

export const resolve: ResolveHook = async (specifier, context, next) => {
  if (isBuiltin(specifier) || /^(?!file:)[a-z]+:/.test(specifier)) return next(specifier, context);
  const importer = context.parentURL?.startsWith('file:') ? fileURLToPath(context.parentURL) : undefined;
  const isOurs = importer === undefined || importer === MAIN || importer.startsWith(journal.folder);
  const parent = isOurs ? journal.job.entry : importer;
  const name = specifier.startsWith('file:') ? fileURLToPath(specifier) : specifier;
  const answer = (file: string): { url: string; shortCircuit: true } => {
    sources.found(file);
    return { url: pathToFileURL(file).href + (/\?.*/.exec(specifier)?.[0] ?? ''), shortCircuit: true };
  };

  const file = sources.find(name, parent);
  if (file) return answer(file);
  try {
    const resolved = await next(specifier, { ...context, parentURL: pathToFileURL(parent).href });
    if (resolved.url.startsWith('file:')) sources.found(fileURLToPath(resolved.url));
    return resolved;
  } catch (error) {
    try {
      // Bundlers, and the compiler with them, accept `package/file` without its extension.
      return answer(createRequire(parent).resolve(name));
    } catch {
      journal.write({ kind: 'untraceable' });
      throw error;
    }
  }
};

export const load: LoadHook = (url, context, next) => {
  if (!url.startsWith('file:')) return next(url, context);
  const file = fileURLToPath(url);
  if (file.endsWith('.json')) return { format: 'module', source: jsonModule(sources.textOf(file)), shortCircuit: true };
  const transpiled = sources.load(file, 'imported');
  return transpiled ? { format: transpiled.format, source: transpiled.code, shortCircuit: true } : next(url, context);
};
