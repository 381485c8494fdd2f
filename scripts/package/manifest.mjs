// What package.json says that users install. Any other package that src/ imports is bundled.
import fs from 'node:fs';

export const manifest = JSON.parse(fs.readFileSync(new URL('../../package.json', import.meta.url), 'utf8'));

export const INSTALLED = Object.keys({ ...manifest.dependencies, ...manifest.peerDependencies });

/** The folder of the package that holds a file, if the file is in node_modules. */
export function packageFolderOf(file) {
  return /.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(file)?.[0];
}

export function packageNameAt(folder) {
  return folder.split('node_modules/').at(-1);
}
