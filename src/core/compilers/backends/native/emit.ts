import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path/posix';
import { isCode } from '../../../../base/paths.js';
import type { Installation } from '../../locate.js';
import type { Unit } from '../../plan/types.js';
import { spawnCompiler, stopCompiler, type ProcessListener } from './command.js';
import type { Mirror } from './mirror.js';

const TIME_LIMIT = 60_000;

/** Runs `tsc` once for some samples. Returns a function that gives each one's output, by name from its folder. */
export async function emitAll(
  compiler: Installation,
  mirror: Mirror,
  units: Unit[],
  onProcess: ProcessListener,
): Promise<(unit: Unit, directory: string) => Record<string, string>> {
  const outDir = `${mirror.directory}-out`;
  const files = units.flatMap((unit) => unit.layout.paths.filter(isCode));
  const config = mirror.writeConfig('tsconfig.emit.json', files, { outDir, rootDir: mirror.directory, noCheck: true });
  const child = spawnCompiler(compiler, ['-p', config], onProcess);
  child.stdout.resume();
  child.stderr.resume();
  const timer = setTimeout(() => stopCompiler(child), TIME_LIMIT);
  // An exit code only says that there are syntax errors, which the server reports.
  const [, signal] = await once(child, 'exit').finally(() => clearTimeout(timer));
  if (signal) throw new Error(`tsc ended with ${signal}.`);

  return (unit, directory) => {
    const emitted: Record<string, string> = {};
    for (const file of unit.layout.paths) {
      const folder = mirror.pathOf(path.dirname(file)).replace(mirror.directory, outDir);
      const stem = path.basename(file, path.extname(file));
      for (const name of fs.existsSync(folder) ? fs.readdirSync(folder) : []) {
        if (!name.startsWith(stem) || !/^(\.d)?\.[cm]?[jt]sx?(\.map)?$/.test(name.slice(stem.length))) continue;
        emitted[path.relative(directory, path.join(path.dirname(file), name))] = mirror.toReal(
          fs.readFileSync(path.join(folder, name), 'utf8'),
        );
      }
    }
    return emitted;
  };
}
