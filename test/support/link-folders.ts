import fs from 'node:fs';
import path from 'node:path';

/** Makes links to folders, or points them elsewhere. Both ends are given from the root. */
export function linkFolders(root: string, links: Record<string, string>) {
  for (const [name, target] of Object.entries(links)) {
    const link = path.join(root, name);
    fs.mkdirSync(path.dirname(link), { recursive: true });
    if (fs.existsSync(link)) fs.unlinkSync(link);
    fs.symlinkSync(path.join(root, target), link, 'junction');
  }
}
