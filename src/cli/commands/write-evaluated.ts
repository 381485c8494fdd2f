// `update --target-path`: writes the updated documents to a folder, and leaves their sources alone.
import fs from 'node:fs';
import path from 'node:path';
import { applyEdits, collide } from '../../base/edits.js';
import { isCode, isWithin, relativeTo } from '../../base/paths.js';
import { count } from '../../base/plural.js';
import { isFailure, messageOf, UsageError, type Edit, type Problem } from '../../base/problem.js';
import { statsOf } from '../../base/stats.js';
import { writeFile } from '../../base/write-file.js';
import { commentMarkerOf } from '../../config/evaldown.js';
import { decode, encode } from '../../core/documents/files/encoding.js';
import { problemsIn } from '../../engine/baseline.js';
import { failuresOf } from '../../engine/report.js';
import { editsForReaders } from '../../features/evaldown/evaluated-markdown.js';
import { formatProblems } from '../../output/reporters/problems.js';
import { checkPaths, configFrom, withEngine, type ProjectFlags } from '../shared/project.js';
import { printError, printNotice, print, styleOf } from '../terminal/terminal.js';

type Flags = ProjectFlags & { targetPath: string; dryRun?: boolean; acceptErrors?: boolean };

export async function writeEvaluated(paths: string[], flags: Flags): Promise<number> {
  const config = await configFrom({ ...flags, evaldown: true });
  const target = path.resolve(flags.targetPath);
  const source = commonFolder(paths.length > 0 ? paths : ['.']);
  const realPath = (folder: string): string => (statsOf(folder) ? fs.realpathSync(folder) : folder);
  if (isWithin(realPath(target), realPath(source))) {
    throw new UsageError(`--target-path ${flags.targetPath} holds the documents themselves. Name another folder.`);
  }
  // What an earlier run wrote is no source.
  const exclude = [...config.exclude, `${relativeTo(config.root, target).replace(/[^\w/.-]/g, '\\$&')}/**`];
  const result = await withEngine({ ...config, exclude }, (engine) => checkPaths(engine, paths, flags));
  result.notices.forEach((notice) => printNotice(notice));

  // The sources stay as they are, so an output block may show whatever its sample now throws.
  const isFixable = ({ fix, rule, file }: Problem): boolean =>
    !!fix?.edits.every((edit) => edit.file === file) &&
    (!fix.acceptsError || rule === 'run-failed' || !!flags.acceptErrors);
  const left = failuresOf(result).filter((problem) => !isFixable(problem));
  let [written, refused] = [0, 0];
  for (const each of result.documents) {
    const { document } = each;
    if (isCode(document.file) || !isWithin(source, document.path) || isWithin(target, document.path)) continue;
    const problems = problemsIn(each);
    const edits: Edit[] = editsForReaders(document, commentMarkerOf(config) ?? 'evaldown');
    for (const { fix, file } of problems.filter(isFixable)) {
      const collides = fix!.edits.some((edit) => edits.some((other) => collide(edit, other)));
      if (file === document.file && !collides) edits.push(...fix!.edits);
    }
    try {
      if (problems.some((problem) => isFailure(problem) && !isFixable(problem)))
        throw new Error('Fix its problems first.');
      const { text, encoding } = decode(fs.readFileSync(document.path));
      const file = path.join(target, path.relative(source, document.path));
      if (!flags.dryRun) await writeFile(file, encode(applyEdits(text, edits), encoding));
      written++;
    } catch (error) {
      printError(`${document.file} was not written. ${messageOf(error)}`);
      refused++;
    }
  }
  if (left.length > 0) print(`${formatProblems(left, styleOf(process.stdout))}\n`);
  print(`${flags.dryRun ? 'Would write' : 'Wrote'} ${count(written, 'file')} to ${flags.targetPath}.`);
  return left.length + refused > 0 ? 1 : 0;
}

/** The deepest folder that holds all of the paths. */
function commonFolder(paths: string[]): string {
  const all = paths.map((each) => path.resolve(each));
  let folder = all[0]!;
  const holdsAll = (): boolean => !!statsOf(folder)?.isDirectory() && all.every((each) => isWithin(folder, each));
  while (!holdsAll() && folder !== path.dirname(folder)) folder = path.dirname(folder);
  return folder;
}
