// Types often say `export default` of code that says `module.exports =`, so only the code tells what `require` gives.
import fs from 'node:fs';
import { packageEntries, type OwnPackage } from '../../../base/own-package.js';

/**
 * - `as-typed`: the code never assigns to `module.exports`.
 * - `default`: it assigns a value of its own, which is then the default export too.
 * - `unknown`: it is not there, passes another file on, or is a bundle.
 */
export type RequireResult = 'as-typed' | 'default' | 'unknown';

const ASSIGNS_EXPORTS = /\bmodule\.exports\s*=(?!=)/;
const HIDES_EXPORTS = /\bmodule\.exports\s*=\s*(require\([^()]*\)(?!\.)|__toCommonJS\b|factory\()/;

/** `looked` collects the paths that decide it. */
export function requireResultOf(found: OwnPackage, specifier: string, looked: Set<string>): RequireResult {
  const entry = packageEntries(found, ['node', 'require'], []).find((each) => each.specifier === specifier);
  for (const file of entry?.targets ?? []) {
    looked.add(file);
    if (!fs.statSync(file, { throwIfNoEntry: false })?.isFile()) continue;
    const code = fs.readFileSync(file, 'utf8');
    return HIDES_EXPORTS.test(code) ? 'unknown' : ASSIGNS_EXPORTS.test(code) ? 'default' : 'as-typed';
  }
  return 'unknown';
}

/** The type of what `require` gives. */
export function requiredType(module: string, result: RequireResult): string {
  const type = `typeof import(${JSON.stringify(module)})`;
  if (result !== 'default') return type;
  return `${type} extends infer All ? (All extends { default: infer Main } ? All & Main : All) : never`;
}
