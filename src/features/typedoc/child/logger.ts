import { stripVTControlCharacters } from 'node:util';
import { Logger, LogLevel } from 'typedoc';
import { relativeTo } from '../../../base/paths.js';
import { problem, type Problem } from '../../../base/problem.js';

/** TypeDoc hands over the compiler's errors already formatted. */
const DIAGNOSTIC = /^(.+):(\d+):(\d+) - error TS(\d+): ([^]*?)(?:\r?\n\r?\n|$)/;

/** Keeps TypeDoc's errors as problems, and its warnings as notices. */
export class CollectingLogger extends Logger {
  readonly problems: Problem[] = [];
  readonly notices: string[] = [];

  /** `file` is where problems with no place of their own are shown. */
  constructor(private readonly file: string) {
    super();
  }

  override log(formatted: string, level: LogLevel): void {
    super.log(formatted, level);
    const text = stripVTControlCharacters(formatted).replaceAll(process.cwd(), '.').trim();
    if (level === LogLevel.Warn) this.notices.push(`TypeDoc: ${text}`);
    if (level === LogLevel.Error) this.problems.push(this.problemOf(text));
  }

  private problemOf(text: string): Problem {
    const [, file, line, column, code, message] = DIAGNOSTIC.exec(text) ?? [];
    if (!file) {
      const remedy = 'Check the "typedoc" option, and typedoc.json if there is one.';
      return problem('bad-document', { file: this.file, line: 1, column: 1 }, `TypeDoc: ${text}\n${remedy}`);
    }
    return problem(
      'unexpected-error',
      { file: relativeTo('.', file), line: Number(line), column: Number(column) },
      `${message}\nTypeDoc needs the library to compile. Fix it, or set "skipErrorChecking" in "typedoc.options".`,
      { code: Number(code) },
    );
  }
}
