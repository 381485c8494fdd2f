// A trial of the API on two lines, so that a release that has changed it is not trusted with any sample.
import path from 'node:path/posix';
import { toPosix } from '../../../../base/paths.js';
import { diagnosticsOf } from './diagnostics.js';
import type { Connection } from './connection.js';

const TEXT = "import './absent.js';\nexport const trial: string = 1;";
const NOT_ASSIGNABLE = 2322;

/** Throws unless the API works. It leaves the usual libraries parsed, which most projects need next. */
export function tryApi(connection: Connection): void {
  const { compiler, frontend } = connection.workspace;
  const currentDirectory = toPosix(compiler.directory);
  const options = { target: frontend.syntax.ScriptTarget.ESNext };
  const open = (number: number, lib?: string[]) => {
    const file = path.join(currentDirectory, `trial.__sample${number}__.ts`);
    const virtualFiles = new Map([[file, TEXT]]);
    const source = {
      rootNames: [file],
      virtualFiles,
      shadowsRealFiles: false,
      options: { ...options, lib },
      currentDirectory,
    };
    return { file, source, ...connection.programOf(source) };
  };
  open(0);
  const { file, source, program, lookups } = open(1, ['lib.es5.d.ts']);

  const errors = diagnosticsOf(connection, program, { layout: { kind: 'beside', paths: [file] } });
  if (!errors.some(({ code, start }) => code === NOT_ASSIGNABLE && start === TEXT.indexOf('trial'))) {
    throw new Error('Its API did not report the error in a test file.');
  }
  // The cache relies on each program looking for its files anew.
  const isRecorded = path.join(currentDirectory, 'absent.ts') in lookups;
  if (!isRecorded || frontend.parseProgram(source, false).edges.get(file)?.length !== 1) {
    throw new Error('Its API did not tell what a test file imports.');
  }
}
