// The files that a build adds to `public` beside Gatsby's. Gatsby would keep them when their pages go.
import fs from 'node:fs';
import path from 'node:path';
import { writeFile } from '../../../../base/write-file.js';
import { isInside } from '../../../../core/documents/files/repository.js';

/** It stands in `public`, as that may outlive `.cache`. */
const LIST = 'static/docs-files.txt';

/** Call it before Gatsby writes pages and copies `static`, since either may now take the place of such a file. */
export function removeWrittenFiles(folder: string): void {
  const list = path.join(folder, LIST);
  if (!fs.existsSync(list)) return;
  for (const name of fs.readFileSync(list, 'utf8').split('\n').filter(Boolean)) {
    const file = path.join(folder, name);
    if (isInside(folder, file)) fs.rmSync(file, { force: true });
  }
  fs.rmSync(list);
}

/** `files` is by route. A file that the site has made itself wins. */
export async function addFiles(folder: string, files: Map<string, string>): Promise<void> {
  const added = [...files].filter(([route]) => !fs.existsSync(path.join(folder, route)));
  await writeFile(path.join(folder, LIST), added.map(([route]) => `${route}\n`).join(''));
  for (const [route, text] of added) await writeFile(path.join(folder, route), text);
}
