import fs from 'node:fs';
import path from 'node:path';
import { packageFolderOf, packageNameAt } from './manifest.mjs';

const NOTICE = /^(licen[cs]e|copying|notice|third-?party-?notice)/i;
const README_SECTION = /^(#+ )?licen[cs]e$[^]*/im;

/** The licence notices of the packages that some files belong to. */
export function licencesOf(files) {
  const folders = new Set(files.flatMap((file) => packageFolderOf(file) ?? []));
  const notices = [...folders].map((folder) => {
    const read = (name) => fs.readFileSync(path.join(folder, name), 'utf8');
    const textsNamed = (pattern) =>
      fs
        .readdirSync(folder)
        .filter((name) => pattern.test(name))
        .sort()
        .map(read);
    const { version, license, author } = JSON.parse(read('package.json'));
    // A package with no licence file has its notice at the end of its readme, or only names the licence.
    const notice =
      textsNamed(NOTICE).join('\n') ||
      README_SECTION.exec(textsNamed(/^readme/i).join('\n'))?.[0] ||
      (license && `Licence: ${license}${author ? `\nAuthor: ${author.name ?? author}` : ''}`);
    if (!notice) throw new Error(`${folder} states no licence, so it cannot be bundled. Make it a dependency.`);
    return `${packageNameAt(folder)} ${version}\n\n${notice}\n`;
  });
  return [...new Set(notices)].sort().join('\n');
}
