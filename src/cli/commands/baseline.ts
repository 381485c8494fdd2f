import fs from 'node:fs';
import path from 'node:path';
import { isWithin } from '../../base/paths.js';
import { count } from '../../base/plural.js';
import { UsageError } from '../../base/problem.js';
import { writeFile } from '../../base/write-file.js';
import {
  formatBaseline,
  keyOf,
  readApiNames,
  readBaseline,
  readLibraryNames,
  type ApiNames,
  type Baseline,
  type LibraryNames,
} from '../../core/baseline/file.js';
import { entriesOf, isFoundByRunning } from '../../core/baseline/match.js';
import { formatOf } from '../../core/documents/format.js';
import type { DocumentResult } from '../../core/results.js';
import { problemsByFile, problemsIn } from '../../engine/baseline.js';
import type { CheckResult } from '../../engine/types.js';
import { checkPaths, configFrom, DEFAULT_BASELINE, withEngine, type ProjectFlags } from '../shared/project.js';
import { printNotice, print } from '../terminal/terminal.js';

export async function baseline(paths: string[], flags: ProjectFlags & { prune?: boolean }): Promise<number> {
  const config = await configFrom(flags);
  const file = config.baseline ?? DEFAULT_BASELINE;
  // A damaged baseline, as after a merge, is recorded anew. Any other file is somebody's work.
  if (fs.existsSync(file) && !/^\s*$|"documents"\s*:/.test(fs.readFileSync(file, 'utf8'))) {
    throw new UsageError(`${file} is not a baseline, so it is left as it is. Name another file, or delete this one.`);
  }
  const isInPaths = (name: string): boolean =>
    paths.length === 0 || paths.some((each) => isWithin(path.resolve(each), path.resolve(config.root, name)));
  const keepsOld = flags.prune || ((paths.length > 0 || flags.run === false) && fs.existsSync(file));
  const old: Baseline = keepsOld ? readBaseline(config.root, file) : new Map();
  const oldNames = orEmpty<LibraryNames>(() => readLibraryNames(config.root, file), new Map());
  const oldApiNames = orEmpty(() => readApiNames(config.root, file), {});
  // The old baseline says which names the library has dropped, and its failures are found again like any other.
  const withOld = { ...config, baseline: oldNames.size + Object.keys(oldApiNames).length > 0 ? file : undefined };
  const result = await withEngine(withOld, (engine) => checkPaths(engine, paths, flags));
  for (const problem of [...result.problems, ...result.documents.flatMap(problemsIn)]) delete problem.known;
  const names: LibraryNames = new Map([...oldNames].filter(([name]) => fs.existsSync(name) || !isInPaths(name)));
  // Advice to run this command is of no use here.
  for (const notice of result.notices) if (!notice.includes('Run `code-samples baseline')) printNotice(notice);

  for (const checked of result.documents) {
    names.set(checked.document.file, libraryNamesOf(checked, oldNames.get(checked.document.file) ?? []));
  }

  const next: Baseline = new Map([...old].filter(([name]) => fs.existsSync(name) || !isInPaths(name)));
  const byFile = problemsByFile(result.documents, result.problems, old);
  // A whole check finds all that is left of the failures outside documents.
  if (paths.length === 0) for (const name of old.keys()) if (!formatOf(name) && !byFile.has(name)) byFile.set(name, []);
  const checkedDocuments = new Set(
    result.documents.map(({ document }) => document.file).filter((name) => formatOf(name)),
  );
  for (const [checkedFile, problems] of byFile) {
    // Every check reads API descriptions and doc comments, wherever they are.
    if (!isInPaths(checkedFile) && !checkedDocuments.has(checkedFile)) continue;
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
  const apiNames = apiNamesOf(oldApiNames, result, { isWhole: paths.length === 0, keepsOld });
  await writeFile(file, formatBaseline(next, names, apiNames));
  print(
    `${file} lists ${count(
      [...next.values()].flat().reduce((sum, entry) => sum + entry.count, 0),
      'known failure',
    )}.`,
  );
  if (config.baseline === undefined) printNotice(`To use it in Gatsby too, set the option "baseline": "${file}".`);
  return 0;
}

/** What a baseline remembers, or nothing if it is missing or damaged. */
function orEmpty<T>(read: () => T, empty: T): T {
  try {
    return read();
  } catch (error) {
    if (error instanceof UsageError) return empty;
    throw error;
  }
}

/** A check of some paths only adds names. A package whose types were not found keeps its names, until a whole new record. */
function apiNamesOf(
  old: ApiNames,
  { apiDrift }: CheckResult,
  { isWhole, keepsOld }: { isWhole: boolean; keepsOld: boolean },
): ApiNames {
  if (!apiDrift || apiDrift.packages.length === 0) return old;
  const names = keepsOld ? { ...old } : {};
  for (const { name } of apiDrift.packages) names[name] = { ...(!isWhole && old[name]), ...apiDrift.mentioned[name] };
  return names;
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
