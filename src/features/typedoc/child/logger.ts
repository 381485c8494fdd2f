import fs from 'node:fs';
import path from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { Logger, LogLevel } from 'typedoc';
import { findSetting } from '../../../base/find-setting.js';
import { relativeTo } from '../../../base/paths.js';
import { problem, type Place, type Problem } from '../../../base/problem.js';
import { statsOf } from '../../../base/stats.js';

/** TypeDoc hands over the compiler's errors already formatted. */
const DIAGNOSTIC = /^(?:(.+):(\d+):(\d+) - )?error TS(\d+): ([^]*?)(?:\r?\n\r?\n|$)/;

interface CompilerError {
  code: number;
  message: string;
  /** The compiler gives most faults of a tsconfig none. */
  place: Place | undefined;
}

/** Keeps TypeDoc's errors as problems, and its warnings as notices. */
export class CollectingLogger extends Logger {
  readonly problems: Problem[] = [];
  readonly notices: string[] = [];

  /** `file` is where TypeDoc's own problems are shown. `tsconfig` may be a folder, as in TypeDoc's option. */
  constructor(
    private readonly file: string,
    private readonly tsconfig = '.',
  ) {
    super();
  }

  override log(formatted: string, level: LogLevel): void {
    super.log(formatted, level);
    const text = stripVTControlCharacters(formatted).trim();
    if (level === LogLevel.Warn) this.notices.push(`TypeDoc: ${withRelativePaths(text)}`);
    if (level === LogLevel.Error) this.addError(text);
  }

  addCompilerError({ code, message: full, place }: CompilerError, tsconfig = this.tsconfig): void {
    const message = withRelativePaths(full);
    const at = place ? { ...place, file: relativeTo('.', place.file) } : this.placeInTsconfig(message, tsconfig);
    const [rule, remedy] =
      place && !place.file.endsWith('.json')
        ? ([
            'unexpected-error',
            'TypeDoc needs the library to compile. Fix it, or set "skipErrorChecking" in "typedoc.options".',
          ] as const)
        : (['bad-document', 'Fix the tsconfig, or name another in "typedoc.tsconfig".'] as const);
    this.problems.push(problem(rule, at, `${message}\n${remedy}`, { code }));
  }

  private addError(text: string): void {
    const [, file, line, column, code, message] = DIAGNOSTIC.exec(text) ?? [];
    if (message !== undefined) {
      const place = file === undefined ? undefined : { file, line: Number(line), column: Number(column) };
      return this.addCompilerError({ code: Number(code), message, place });
    }
    const remedy = 'Check the "typedoc" option, and typedoc.json if there is one.';
    const place = { file: this.file, line: 1, column: 1 };
    this.problems.push(problem('bad-document', place, `TypeDoc: ${withRelativePaths(text)}\n${remedy}`));
  }

  /** Where the tsconfig has the first word that a message quotes. */
  private placeInTsconfig(message: string, tsconfig: string): Place {
    const file = relativeTo('.', statsOf(tsconfig)?.isDirectory() ? path.join(tsconfig, 'tsconfig.json') : tsconfig);
    if (!fs.existsSync(file)) return { file: this.file, line: 1, column: 1 };
    const word = /'([^'=\n]+)/.exec(message)?.[1];
    return (word && findSetting(file, fs.readFileSync(file, 'utf8'), [word])) || { file, line: 1, column: 1 };
  }
}

function withRelativePaths(text: string): string {
  return text.replaceAll(process.cwd(), '.');
}
