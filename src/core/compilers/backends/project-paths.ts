// The compiler prints absolute paths. Without them, its answers hold in any checkout.
import path from 'node:path/posix';

// These patterns read JSON, in which a double quote is escaped.
const BEFORE_MODULE_NAME = /(import\(|\b(module|namespace) '?)(\\"|')$/i;
const REST_OF_PATH = /^(?:[^"'\\]|\\[^"])*/;
/** As in `"/tea/pot".brew`. */
const QUALIFIES_A_NAME = /^\\"\.[\w$]/;
const SOURCE_FILE = /\.([cm]?[jt]sx?|json|vue|map)$|\/node_modules\//;
const LONGEST_PATH = 4096;

/**
 * Makes the paths of modules and source files, in any data, relative to the samples' `directory` or to the project's
 * root. Other strings may start like the root, as `"/app/logs"` does in a container, and stay. So does a file's path
 * that one of the `written` texts has.
 */
export function withoutProjectPaths<T>(data: T, root: string, directory: string, written: string[]): T {
  const prefixes: [folder: string, replacement: string][] = [[path.join(root, directory), '']];
  for (let folder = root; folder !== path.dirname(folder); folder = path.dirname(folder)) {
    prefixes.push(folder === root ? [folder, ''] : [`${folder}/node_modules`, 'node_modules/']);
  }
  let json = JSON.stringify(data);
  for (const [folder, replacement] of prefixes) {
    const prefix = path.join(folder, '/');
    json = json.replaceAll(JSON.stringify(prefix).slice(1, -1), (found: string, at: number, all: string) => {
      const before = all.slice(Math.max(0, at - 20), at);
      if (!/["']$/.test(before)) return found;
      const after = all.slice(at + found.length, at + LONGEST_PATH);
      const rest = REST_OF_PATH.exec(after)![0];
      const isModule = BEFORE_MODULE_NAME.test(before) || QUALIFIES_A_NAME.test(after.slice(rest.length));
      const isFile = SOURCE_FILE.test(prefix + rest);
      return (isModule || isFile) && !written.some((text) => text.includes(prefix + rest)) ? replacement : found;
    });
  }
  return JSON.parse(json) as T;
}
