import fs from 'node:fs';
import path from 'node:path/posix';

const QUOTED_SCRIPT = /(?<=["'`])[\w./-]+\.[cm]?js(?=["'`])/g;

/**
 * Some scripts, and all in dist/ that they name, at any depth. A name may be an import, or a path from dist/ as
 * `distPath` takes it, which is how workers and child processes are started.
 */
export function scriptsReachedFrom(entries) {
  const reached = new Set(entries);
  // A set's iterator also reaches what is added on the way.
  for (const file of reached) {
    for (const name of new Set(fs.readFileSync(file, 'utf8').match(QUOTED_SCRIPT))) {
      const named = path.join(name.startsWith('.') ? path.dirname(file) : 'dist', name);
      if (named.startsWith('dist/') && fs.existsSync(named)) reached.add(named);
    }
  }
  return [...reached];
}
