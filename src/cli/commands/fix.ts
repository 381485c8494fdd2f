import { configFrom } from '../shared/project.js';
import { rewriteDocuments, type RewriteFlags } from '../shared/rewrite.js';

export async function fix(paths: string[], flags: RewriteFlags): Promise<number> {
  // The compiler alone decides on a correction, so nothing is run.
  return rewriteDocuments(paths, flags, await configFrom({ ...flags, run: false }), {
    command: 'fix',
    done: 'Fixed',
    checkOptions: { corrections: true },
    editsFor: ({ correction }) => correction?.edits,
  });
}
