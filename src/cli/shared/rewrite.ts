// How `update` and `fix` write into documents: check, apply the problems' edits, and check again.
import fs from 'node:fs';
import { applyEdits, mergeEdits } from '../../base/edits.js';
import { groupBy } from '../../base/group-by.js';
import { count } from '../../base/plural.js';
import { messageOf, type Edit, type Problem } from '../../base/problem.js';
import { writeFile } from '../../base/write-file.js';
import type { Config } from '../../config/schema.js';
import { decode, encode } from '../../core/documents/files/encoding.js';
import { problemsIn } from '../../engine/baseline.js';
import { failuresOf } from '../../engine/report.js';
import type { CheckResult, EngineCheckOptions } from '../../engine/types.js';
import { formatProblems } from '../../output/reporters/problems.js';
import { printDiff } from '../terminal/diff.js';
import { printError, printNotice, print, styleOf } from '../terminal/terminal.js';
import { checkPaths, withEngine, type ProjectFlags } from './project.js';

export type RewriteFlags = ProjectFlags & { dryRun?: boolean };

interface Rewriter {
  command: string;
  /** Its past tense. */
  done: string;
  checkOptions?: Pick<EngineCheckOptions, 'corrections'>;
  editsFor(problem: Problem): Edit[] | undefined;
}

/** One change can bring another: a region is filled, its file's claim is fixed, and the region follows. */
const MAX_PASSES = 4;

/** Returns the exit code. */
export async function rewriteDocuments(
  paths: string[],
  flags: RewriteFlags,
  config: Config,
  rewriter: Rewriter,
): Promise<number> {
  return withEngine(config, async (engine) => {
    const [updated, refused, tried] = [new Set<string>(), new Set<string>(), new Set<string>()];
    const applied = new Set<string>();
    let result: CheckResult;
    for (let pass = 0; ; pass++) {
      const startedAt = Date.now();
      result = await checkPaths(engine, paths, flags, rewriter.checkOptions);
      const edits = pass < MAX_PASSES ? editsOf(result, tried, rewriter).filter(({ file }) => !refused.has(file)) : [];
      let hasChanged = false;
      for (const [file, inFile] of groupBy(edits, (edit) => edit.file)) {
        const isDone = await rewrite(file, inFile, startedAt, flags, rewriter);
        (isDone ? updated : refused).add(file);
        if (isDone) for (const edit of inFile) applied.add(JSON.stringify(edit));
        hasChanged ||= isDone;
      }
      if (!hasChanged || flags.dryRun) break;
    }
    result.notices.forEach((notice) => printNotice(notice));
    const left = failuresOf(result);
    // In a dry run, the diffs have shown the problems that it would fix.
    const isInDiff = (problem: Problem): boolean =>
      !!flags.dryRun && !!rewriter.editsFor(problem)?.every((edit) => applied.has(JSON.stringify(edit)));
    const unexplained = left.filter((problem) => !isInDiff(problem));
    if (unexplained.length > 0) print(`${formatProblems(unexplained, styleOf(process.stdout))}\n`);
    print(`${flags.dryRun ? `Would ${rewriter.command}` : rewriter.done} ${count(updated.size, 'file')}.`);
    return left.length > 0 ? 1 : 0;
  });
}

/** Adds the problems that it fixes to `tried`: a fix that did not help must not be written again. */
function editsOf({ documents }: CheckResult, tried: Set<string>, { editsFor }: Rewriter): Edit[] {
  const keyOf = ({ file, rule, message }: Problem): string => [file, rule, message].join('\0');
  let edits: Edit[] = [];
  for (const problem of documents.flatMap(problemsIn).filter((each) => !tried.has(keyOf(each)))) {
    const own = editsFor(problem);
    const merged = own && mergeEdits(edits, own);
    if (!merged) continue;
    edits = merged;
    tried.add(keyOf(problem));
  }
  return edits;
}

async function rewrite(
  file: string,
  edits: Edit[],
  checkedAt: number,
  { dryRun }: RewriteFlags,
  { command }: Rewriter,
): Promise<boolean> {
  try {
    const { text, encoding } = decode(fs.readFileSync(file));
    if (fs.statSync(file).ctimeMs > checkedAt + 1)
      throw new Error(`It changed during the check. Run \`${command}\` again.`);
    if (dryRun) printDiff(file, text, applyEdits(text, edits));
    else await writeFile(file, encode(applyEdits(text, edits), encoding));
    return true;
  } catch (error) {
    printError(`${file} was left alone. ${messageOf(error)}`);
    return false;
  }
}
