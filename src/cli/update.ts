import fs from 'node:fs';
import { decode, encode } from '../documents/encoding.js';
import { applyEdits, collide } from '../edits.js';
import { problemsIn } from '../engine/known.js';
import { failuresOf } from '../engine/report.js';
import { groupBy } from '../group-by.js';
import { messageOf, type Edit } from '../problem.js';
import { count, formatProblems } from '../reporters/problems.js';
import { writeFile } from '../write-file.js';
import { printDiff } from './diff.js';
import { checkPaths, configFrom, withEngine, type ProjectFlags } from './project.js';
import { complain, print, styleOf } from './terminal.js';

export async function update(
  paths: string[],
  flags: ProjectFlags & { dryRun?: boolean; acceptErrors?: boolean },
): Promise<number> {
  return withEngine(await configFrom(flags), async (engine) => {
    const startedAt = Date.now();
    const result = await checkPaths(engine, paths, flags);
    const edits: Edit[] = [];
    for (const { fix } of result.documents.flatMap(problemsIn)) {
      if (!fix || (fix.acceptsError && !flags.acceptErrors)) continue;
      if (!fix.edits.some((edit) => edits.some((other) => collide(edit, other)))) edits.push(...fix.edits);
    }
    let updated = 0;
    for (const [file, inFile] of groupBy(edits, (edit) => edit.file)) {
      try {
        const { text, encoding } = decode(fs.readFileSync(file));
        if (fs.statSync(file).ctimeMs > startedAt + 1)
          throw new Error('It changed during the check. Run `update` again.');
        if (flags.dryRun) printDiff(file, text, applyEdits(text, inFile));
        else await writeFile(file, encode(applyEdits(text, inFile), encoding));
        updated++;
      } catch (error) {
        complain(`${file} was left alone. ${messageOf(error)}`);
      }
    }
    const left = failuresOf(flags.dryRun || updated === 0 ? result : await checkPaths(engine, paths, flags));
    if (!flags.dryRun && left.length > 0) print(`${formatProblems(left, styleOf(process.stdout))}\n`);
    print(`${flags.dryRun ? 'Would update' : 'Updated'} ${count(updated, 'file')}.`);
    return left.length > 0 ? 1 : 0;
  });
}
