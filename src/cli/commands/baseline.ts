import fs from 'node:fs';
import { count } from '../../base/plural.js';
import { isFailure, UsageError } from '../../base/problem.js';
import { writeFile } from '../../base/write-file.js';
import {
  formatBaseline,
  keyOf,
  readBaseline,
  readLibraryNames,
  type Baseline,
  type LibraryNames,
} from '../../core/baseline/file.js';
import { entriesOf, isFoundByRunning } from '../../core/baseline/match.js';
import type { DocumentResult } from '../../core/results.js';
import { problemsIn, wrongExamplesIn } from '../../engine/baseline.js';
import { formatProblems } from '../../output/reporters/problems.js';
import { checkPaths, configFrom, DEFAULT_BASELINE, withEngine, type ProjectFlags } from '../shared/project.js';
import { printNotice, print, styleOf } from '../terminal/terminal.js';

export async function baseline(paths: string[], flags: ProjectFlags & { prune?: boolean }): Promise<number> {
  const config = await configFrom(flags);
  const file = config.baseline ?? DEFAULT_BASELINE;
  // A damaged baseline, as after a merge, is recorded anew. Any other file is somebody's work.
  if (fs.existsSync(file) && !/^\s*$|"documents"\s*:/.test(fs.readFileSync(file, 'utf8'))) {
    throw new UsageError(`${file} is not a baseline, so it is left as it is. Name another file, or delete this one.`);
  }
  const keepsOld = flags.prune || ((paths.length > 0 || flags.run === false) && fs.existsSync(file));
  const old: Baseline = keepsOld ? readBaseline(config.root, file) : new Map();
  const oldNames = libraryNamesIn(config.root, file);
  // The old baseline says which names the library has dropped, and its failures are found again like any other.
  const withOld = { ...config, baseline: oldNames.size > 0 ? file : undefined };
  const result = await withEngine(withOld, (engine) => checkPaths(engine, paths, flags));
  for (const problem of [...result.problems, ...result.documents.flatMap(problemsIn)]) delete problem.known;
  const names: LibraryNames = new Map([...oldNames].filter(([document]) => fs.existsSync(document)));
  result.notices.forEach((notice) => printNotice(notice));

  for (const checked of result.documents) {
    names.set(checked.document.file, libraryNamesOf(checked, oldNames.get(checked.document.file) ?? []));
  }

  const next: Baseline = new Map([...old].filter(([document]) => fs.existsSync(document)));
  const wrongExamples = wrongExamplesIn(result.problems, old);
  const inDocuments = result.documents.map((checked) => [checked.document.file, problemsIn(checked)] as const);
  for (const [checkedFile, problems] of [...inDocuments, ...wrongExamples]) {
    const listed = old.get(checkedFile) ?? [];
    const before = new Map(listed.map((entry) => [keyOf(entry), entry.count]));
    const entries = entriesOf(problems).map((entry) =>
      flags.prune ? { ...entry, count: Math.min(entry.count, before.get(keyOf(entry)) ?? 0) } : entry,
    );
    const unseen = flags.run === false ? listed.filter(isFoundByRunning) : [];
    const distinct = new Map([...entries, ...unseen].map((entry) => [keyOf(entry), entry]));
    next.set(
      checkedFile,
      [...distinct.values()].filter((entry) => entry.count > 0),
    );
  }
  await writeFile(file, formatBaseline(next, names));
  print(
    `${file} lists ${count(
      [...next.values()].flat().reduce((sum, entry) => sum + entry.count, 0),
      'known failure',
    )}.`,
  );
  if (config.baseline === undefined) printNotice(`To use it in Gatsby too, set the option "baseline": "${file}".`);

  const listable = new Set([...wrongExamples.values()].flat());
  const unlisted = result.problems.filter((problem) => isFailure(problem) && !listable.has(problem));
  if (unlisted.length === 0) return 0;
  print(
    `\nThese belong to no document, so no baseline can list them:\n\n${formatProblems(unlisted, styleOf(process.stdout))}`,
  );
  return 1;
}

function libraryNamesIn(root: string, file: string): LibraryNames {
  try {
    return readLibraryNames(root, file);
  } catch (error) {
    if (error instanceof UsageError) return new Map();
    throw error;
  }
}

/** A name that the library has dropped is remembered for as long as the document uses it. */
function libraryNamesOf({ samples }: DocumentResult, remembered: string[]): string[] {
  const messages = samples.flatMap(({ problems }) => problems.map(({ message }) => message));
  const supplied = samples.flatMap(({ inference }) => inference?.names ?? []);
  return [
    ...supplied.filter(({ origin }) => origin === 'library').map(({ name }) => name),
    ...remembered.filter((name) => messages.some((message) => message.startsWith(`Cannot find name '${name}'`))),
  ];
}
