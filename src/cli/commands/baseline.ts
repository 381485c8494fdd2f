import fs from 'node:fs';
import { count } from '../../base/plural.js';
import { isFailure, UsageError } from '../../base/problem.js';
import { writeFile } from '../../base/write-file.js';
import { formatBaseline, keyOf, readBaseline, type Baseline } from '../../core/baseline/file.js';
import { entriesOf, isFoundByRunning } from '../../core/baseline/match.js';
import { problemsIn } from '../../engine/baseline.js';
import { formatProblems } from '../../output/reporters/problems.js';
import { checkPaths, configFrom, DEFAULT_BASELINE, withEngine, type ProjectFlags } from '../shared/project.js';
import { note, print, styleOf } from '../terminal/terminal.js';

export async function baseline(paths: string[], flags: ProjectFlags & { prune?: boolean }): Promise<number> {
  const config = await configFrom(flags);
  const file = config.baseline ?? DEFAULT_BASELINE;
  // A damaged baseline, as after a merge, is recorded anew. Any other file is somebody's work.
  if (fs.existsSync(file) && !/^\s*$|"documents"\s*:/.test(fs.readFileSync(file, 'utf8'))) {
    throw new UsageError(`${file} is not a baseline, so it is left as it is. Name another file, or delete this one.`);
  }
  const keepsOld = flags.prune || ((paths.length > 0 || flags.run === false) && fs.existsSync(file));
  const old: Baseline = keepsOld ? readBaseline(config.root, file) : new Map();
  const result = await withEngine({ ...config, baseline: undefined }, (engine) => checkPaths(engine, paths, flags));
  result.notices.forEach((notice) => note(notice));

  const next: Baseline = new Map([...old].filter(([document]) => fs.existsSync(document)));
  for (const checked of result.documents) {
    const listed = old.get(checked.document.file) ?? [];
    const before = new Map(listed.map((entry) => [keyOf(entry), entry.count]));
    const entries = entriesOf(problemsIn(checked)).map((entry) =>
      flags.prune ? { ...entry, count: Math.min(entry.count, before.get(keyOf(entry)) ?? 0) } : entry,
    );
    const unseen = flags.run === false ? listed.filter(isFoundByRunning) : [];
    const distinct = new Map([...entries, ...unseen].map((entry) => [keyOf(entry), entry]));
    next.set(
      checked.document.file,
      [...distinct.values()].filter((entry) => entry.count > 0),
    );
  }
  await writeFile(file, formatBaseline(next));
  print(
    `${file} lists ${count(
      [...next.values()].flat().reduce((sum, entry) => sum + entry.count, 0),
      'known failure',
    )}.`,
  );
  if (config.baseline === undefined) note(`To use it in Gatsby too, set the option "baseline": "${file}".`);

  const unlisted = result.problems.filter(isFailure);
  if (unlisted.length === 0) return 0;
  print(
    `\nThese belong to no document, so no baseline can list them:\n\n${formatProblems(unlisted, styleOf(process.stdout))}`,
  );
  return 1;
}
