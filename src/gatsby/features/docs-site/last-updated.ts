// The day on which git last saw each document change.
import { execFile } from 'node:child_process';
import path from 'node:path';
import { promisify } from 'node:util';
import type { Version } from '../../../features/docs-site/shared/types.js';

const run = promisify(execFile);
/** Starts the record of a commit in the log. No path holds it. */
const COMMIT = '\x01';

/** The log of a long history is slow, and `gatsby develop` asks after every edit. */
const known = new Map<string, { head: string; dates: [string, string][] }>();

/** `YYYY-MM-DD` by absolute path. A file that git cannot date has none, and nor has one of a checked-out version. */
export async function lastUpdatedOf(versions: Pick<Version, 'docs' | 'isCheckout'>[]): Promise<Map<string, string>> {
  const folders = versions.filter(({ isCheckout }) => !isCheckout).map(({ docs }) => docs);
  // Without git, a repository or a commit, there are no dates.
  return new Map((await Promise.all(folders.map((folder) => datesIn(folder).catch(() => [])))).flat());
}

async function datesIn(folder: string): Promise<[string, string][]> {
  const git = async (...args: string[]): Promise<string> =>
    (await run('git', args, { cwd: folder, maxBuffer: 2 ** 28 })).stdout;
  const head = await git('rev-parse', '--is-shallow-repository', 'HEAD');
  if (known.get(folder)?.head === head) return known.get(folder)!.dates;

  const log = await git(
    ...['log', '-z', '--name-only', '--relative', '--no-renames', '--no-show-signature'],
    ...[`--format=${COMMIT}%cs %P`, '--', '.'],
  );
  const dates = new Map<string, string>();
  for (const record of log.split(COMMIT).slice(1)) {
    const [header = '', ...names] = record.split(/\0\n?/);
    const [date = '', parent] = header.split(' ');
    // The oldest commit of a shallow clone seems to add every file.
    if (!parent && head.startsWith('true')) continue;
    for (const file of names.filter(Boolean).map((name) => path.resolve(folder, name))) {
      if (!dates.has(file)) dates.set(file, date);
    }
  }
  known.set(folder, { head, dates: [...dates] });
  return [...dates];
}
