// Turns `apiDrift` on for docs that are about a library.
import path from 'node:path/posix';
import { UsageError } from '../../base/problem.js';
import type { Config } from '../../config/schema.js';
import { LibraryFinder } from '../../core/library/packages.js';
import { readCachedDocuments } from '../../engine/documents.js';
import { findInputs } from '../../engine/inputs.js';
import { withEngine } from '../shared/project.js';
import type { Choice } from './choice.js';
import { isConfigured } from './config-file.js';

export async function chooseApiDrift(config: Config): Promise<Choice> {
  if (config.apiDrift || isConfigured('apiDrift')) return { options: {} };
  const inputs = await findInputs([], config).catch((error: unknown) => {
    if (error instanceof UsageError) return [];
    throw error;
  });
  const documents = await withEngine(config, ({ cache }) => readCachedDocuments(inputs, { config, cache }));
  const finder = new LibraryFinder(config.root, documents);
  const library = documents
    .flatMap(({ file }) => finder.packagesAt(path.dirname(file)))
    .find(({ origin }) => origin !== 'missing');
  if (!library) return { options: {} };
  const reason = `Turning "apiDrift" on: it checks what prose, tables and signatures say of ${library.name}.`;
  return { options: { apiDrift: true }, reason };
}
