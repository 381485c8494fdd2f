// Types often say `export default` of code that says `module.exports =`, so they cannot tell what `require` gives.
import fs from 'node:fs';
import { packageEntries, type OwnPackage } from '../../../base/own-package.js';

/** False only if the file that `require` loads is there, and never assigns to `module.exports`. `looked` collects paths. */
export function mayReplaceExports(found: OwnPackage, specifier: string, looked: Set<string>): boolean {
  const entry = packageEntries(found, ['node', 'require'], []).find((each) => each.specifier === specifier);
  for (const file of entry?.targets ?? []) {
    looked.add(file);
    if (fs.statSync(file, { throwIfNoEntry: false })?.isFile())
      return /\bmodule\.exports\s*=/.test(fs.readFileSync(file, 'utf8'));
  }
  return true;
}
