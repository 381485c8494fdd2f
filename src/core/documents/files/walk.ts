import fs from 'node:fs';
import path from 'node:path';
import ignore, { type Ignore } from 'ignore';
import { relativeTo } from '../../../base/paths.js';
import { formatOf, isHtmlFile } from '../format.js';
import { isGeneratedFolder } from './generated.js';
import { realPathOf, repositoryOf } from './repository.js';

const NEVER_ENTERED = new Set(['node_modules', '.git', '.cache']);

/** The rules of one ignore file, and the folder that they are relative to. */
interface Rules {
  folder: string;
  patterns: Ignore;
}

/**
 * The documents under a folder, less what git ignores and generators write below it. A folder that cannot be listed and a
 * link that leads nowhere are among them, so that reading reports them.
 */
export function walk(start: string, root: string, withHtml = false): string[] {
  const isDocument = (file: string): boolean => !!formatOf(file) || (withHtml && isHtmlFile(file));
  const found: string[] = [];
  const entered = new Set<string>();
  // Links wait until last, so that a file is known by its real name where it has one.
  const links: [string, Rules[]][] = [];

  const enter = (folder: string, outer: Rules[]): void => {
    const real = realPathOf(folder);
    if (entered.has(real)) return;
    entered.add(real);
    let entries: fs.Dirent[];
    try {
      entries = fs.readdirSync(folder, { withFileTypes: true });
    } catch {
      found.push(folder);
      return;
    }
    const rules = [...outer, ...rulesIn(folder, '.gitignore')];
    const names = entries.map(({ name }) => name);
    for (const entry of entries) {
      const file = path.join(folder, entry.name);
      const isFolder = entry.isDirectory() || (entry.isSymbolicLink() && isDirectory(file));
      if (isFolder ? NEVER_ENTERED.has(entry.name) : !isDocument(file) || isEditorLock(entry.name)) continue;
      if (isIgnored(file, isFolder, rules) || (isFolder && isGeneratedFolder(file, names))) continue;
      if (entry.isSymbolicLink()) links.push([file, rules]);
      else if (isFolder) enter(file, rules);
      else found.push(file);
    }
  };

  enter(start, rulesAbove(start, root));
  for (const [link, rules] of links) {
    if (!isDirectory(link)) found.push(link);
    // A link to a folder above would bring in all that stands beside the one that was asked for.
    else if (!(realPathOf(start) + path.sep).startsWith(path.join(realPathOf(link), path.sep))) enter(link, rules);
  }
  return found;
}

export function isDirectory(file: string): boolean {
  try {
    return fs.statSync(file).isDirectory();
  } catch {
    return false;
  }
}

/** Emacs's lock files and macOS's resource forks carry the name of the document that they stand beside. */
function isEditorLock(name: string): boolean {
  return name.startsWith('.#') || name.startsWith('._');
}

function rulesAbove(start: string, root: string): Rules[] {
  const top = repositoryOf(start) ?? root;
  if (relativeTo(top, start).split('/')[0] === '..') return [];
  const rules = rulesIn(top, '.git/info/exclude');
  let folder = top;
  for (const name of relativeTo(top, start).split('/').filter(Boolean)) {
    rules.push(...rulesIn(folder, '.gitignore'));
    folder = path.join(folder, name);
    // A user who names an ignored folder wants its files checked.
    if (isIgnored(folder, true, rules)) rules.length = 0;
  }
  return rules;
}

function rulesIn(folder: string, name: string): Rules[] {
  try {
    return [
      {
        folder,
        patterns: ignore({ ignorecase: false, allowRelativePaths: true }).add(
          fs.readFileSync(path.join(folder, name), 'utf8'),
        ),
      },
    ];
  } catch {
    return [];
  }
}

/** As in git, the nearest ignore file with a matching rule decides. */
function isIgnored(file: string, isFolder: boolean, rules: Rules[]): boolean {
  for (const { folder, patterns } of rules.toReversed()) {
    const { ignored, unignored } = patterns.test(relativeTo(folder, file) + (isFolder ? '/' : ''));
    if (ignored || unignored) return ignored;
  }
  return false;
}
