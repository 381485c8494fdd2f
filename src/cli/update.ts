import fs from 'node:fs';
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
        const { text, encode } = openText(file);
        if (fs.statSync(file).ctimeMs > startedAt + 1)
          throw new Error('it changed during the check. Run `update` again.');
        if (flags.dryRun) printDiff(file, text, applyEdits(text, inFile));
        else await writeFile(file, encode(applyEdits(text, inFile)));
        updated++;
      } catch (error) {
        complain(`${file} was left alone: ${messageOf(error)}`);
      }
    }
    const left = failuresOf(flags.dryRun || updated === 0 ? result : await checkPaths(engine, paths, flags));
    if (!flags.dryRun && left.length > 0) print(`${formatProblems(left, styleOf(process.stdout))}\n`);
    print(`${flags.dryRun ? 'Would update' : 'Updated'} ${count(updated, 'file')}.`);
    return left.length > 0 ? 1 : 0;
  });
}

/** A file's text, byte-order mark and line ends included, and the way back to its bytes. */
function openText(file: string): { text: string; encode: (text: string) => Buffer } {
  const bytes = fs.readFileSync(file);
  const isBigEndian = bytes[0] === 0xfe || bytes[0] === 0;
  const encoding = isBigEndian || bytes[0] === 0xff || bytes[1] === 0 ? 'utf16le' : 'utf8';
  const order = (buffer: Buffer): Buffer => (isBigEndian ? Buffer.from(buffer).swap16() : buffer);
  const encode = (text: string): Buffer => order(Buffer.from(text, encoding));
  const text = order(bytes).toString(encoding);
  if (!encode(text).equals(bytes)) throw new Error('it is in a legacy encoding. Save it as UTF-8.');
  return { text, encode };
}
