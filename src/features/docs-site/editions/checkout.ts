// The files of a git ref, as a folder. The repository's own index and working tree are left alone.
import { execFile } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { promisify } from 'node:util';
import { messageOf, UsageError } from '../../../base/problem.js';
import type { VersionSettings } from '../../../config/site.js';

const run = promisify(execFile);
const MAX_OUTPUT_LINES = 12;

export const checkoutFolderOf = (name: string, root: string): string =>
  path.join(root, '.cache/code-samples/versions', name);

/** Returns the folder. It is made again only when the ref has moved. `within` is where `prepare` runs. */
export async function checkOut({ name, ref, prepare }: VersionSettings, root: string, within: string): Promise<string> {
  const target = checkoutFolderOf(name, root);
  const git = async (args: string[], cwd = root, env = {}): Promise<string> =>
    (await run('git', args, { cwd, env: { ...process.env, ...env } })).stdout.trim();
  const fail = (cause: string, remedy: string): UsageError =>
    new UsageError(`The version "${name}" cannot be read from the git ref "${ref}": ${cause}\n${remedy}`);

  const top = await git(['rev-parse', '--show-toplevel']).catch((error: unknown) => {
    throw fail(lastLines(error), 'Build in a git repository, or give the version a "folder".');
  });
  // CI systems fetch branches without making local ones.
  const commitOf = (wanted: string): Promise<string> => git(['rev-parse', '--verify', '--quiet', `${wanted}^{commit}`]);
  const commit = await commitOf(ref!)
    .catch(() => commitOf(`origin/${ref}`))
    .catch(() => {
      throw fail(
        'there is no such branch, tag or commit.',
        'Fix the name, or fetch it. With actions/checkout, set "fetch-depth: 0".',
      );
    });

  const stamp = JSON.stringify([commit, prepare, within]);
  // Gatsby keeps dotfiles when it clears its cache. The stamp must be deleted with the checkout, so it is no dotfile.
  const stampFile = `${target}@stamp`;
  if (fs.existsSync(stampFile) && fs.readFileSync(stampFile, 'utf8') === stamp) return target;

  for (const old of [stampFile, `${stampFile}.index`, target]) fs.rmSync(old, { recursive: true, force: true });
  fs.mkdirSync(target, { recursive: true });
  // `git archive` would leave out what is marked export-ignore, as documents often are.
  const index = { GIT_INDEX_FILE: `${stampFile}.index` };
  const whole = ['-c', 'core.sparseCheckout=false'];
  try {
    await git([...whole, 'read-tree', commit], top, index);
    await git([...whole, 'checkout-index', '--all', '--force', `--prefix=${target}/`], top, index);
  } catch (error) {
    throw fail(lastLines(error), 'Fetch it again.');
  }

  if (prepare) {
    await run(prepare, { cwd: path.join(target, within), shell: true, maxBuffer: 2 ** 28 }).catch((error: unknown) => {
      throw fail(`its "prepare" command failed.\n${lastLines(error)}`, 'Fix the command.');
    });
  }
  // It comes last, so that a checkout which was cut short is made again.
  fs.writeFileSync(stampFile, stamp);
  return target;
}

function lastLines(error: unknown): string {
  const { stdout = '', stderr = '' } = error as { stdout?: string; stderr?: string };
  return ((stdout + stderr).trim() || messageOf(error)).split('\n').slice(-MAX_OUTPUT_LINES).join('\n');
}
