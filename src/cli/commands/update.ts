import type { Edit, Problem } from '../../base/problem.js';
import { configFrom } from '../shared/project.js';
import { rewriteDocuments, type RewriteFlags } from '../shared/rewrite.js';

export async function update(paths: string[], flags: RewriteFlags & { acceptErrors?: boolean }): Promise<number> {
  const editsFor = ({ fix }: Problem): Edit[] | undefined =>
    fix?.acceptsError && !flags.acceptErrors ? undefined : fix?.edits;
  return rewriteDocuments(paths, flags, await configFrom(flags), { command: 'update', done: 'Updated', editsFor });
}
