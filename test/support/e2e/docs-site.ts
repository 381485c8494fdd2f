import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { writeFiles } from '../project.js';
import { CHECKOUT, makeSite } from './site.js';

/**
 * The site of test/fixtures/sites/docs, in a repository. The branch `old` has the files of docs-old. The tag `v2` has
 * the same documents and a library that no longer fits their sample.
 */
export function makeDocsSite() {
  const root = makeSite('docs-old');
  const identity = ['-c', 'user.name=Test', '-c', 'user.email=test@example.invalid', '-c', 'commit.gpgsign=false'];
  const git = (...args: string[]) => execFileSync('git', [...identity, ...args], { cwd: root, stdio: 'pipe' });
  writeFiles(root, { '.gitignore': 'node_modules\n.cache\npublic\n' });
  git('init', '--initial-branch=main');
  git('add', '.');
  git('commit', '--message=1');
  git('branch', 'old');

  writeFiles(root, { 'lib/index.ts': 'export class Motor {\n  crank(turns: number): void {}\n}\n' });
  git('commit', '--all', '--message=2');
  git('tag', 'v2');

  fs.cpSync(path.join(CHECKOUT, 'test/fixtures/sites/docs'), root, { recursive: true });
  return root;
}
