// Tells whether dist/ was built from the sources as they are now. Paths are from the package's root.
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { globSync } from 'tinyglobby';

export const BUILD_INPUTS = ['src', 'scripts', 'package.json', 'package-lock.json', 'tsconfig.json'];

const STAMP = 'dist/build-stamp';

/** A hash of all that a build reads. */
export function stampOf({ sourceMaps }) {
  const hash = createHash('sha1').update(String(sourceMaps));
  // Gatsby writes that file on each run of `develop`, and the build does not read it.
  for (const file of globSync([...BUILD_INPUTS, '!src/gatsby-types.d.ts']).sort()) {
    hash.update(`\0${file}\0`).update(fs.readFileSync(file));
  }
  return hash.digest('hex');
}

export function isBuilt(stamp) {
  return fs.existsSync('plugins/theme/src') && fs.existsSync(STAMP) && fs.readFileSync(STAMP, 'utf8') === stamp;
}

export function markBuilt(stamp) {
  fs.writeFileSync(STAMP, stamp);
}
