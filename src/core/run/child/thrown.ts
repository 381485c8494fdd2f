import { SourceMap, type SourceMapping } from 'node:module';
import { pathToFileURL } from 'node:url';
import { inspect, types } from 'node:util';
import type { RunJob } from '../job.js';
import type { RunFacts } from '../types.js';

type Thrown = NonNullable<RunFacts['thrown']>;

/** An uncaught error as Node shows it, but with the author's own source line and without the stack. */
export function describeThrown(error: unknown, isRejection: boolean, job: RunJob): Thrown {
  if (!types.isNativeError(error) && !(error instanceof Error)) {
    const text = typeof error === 'string' ? error : inspect(error);
    return { summary: text, display: text, at: null };
  }
  const summary = Error.prototype.toString.call(error);
  const details = inspect(error).replace(/\n +(at .*?|\.\.\. \d+ lines matching .*?)( \{|,)?$/gm, '$2');
  const place = innermostOwnFrame(String(error.stack), job);
  if (!place) return { summary, display: details, at: null };

  const { name, line, column, source } = place;
  const before = source.slice(0, column - 1);
  // V8 points at the `throw`, unless a promise carried the error.
  const indent = (isRejection ? before : before.replace(/\bthrow\s+$/, '')).replace(/[^\t]/g, ' ');
  return { summary, display: `${source}\n${indent}^\n\n${details}`, at: { name, line, column } };
}

function innermostOwnFrame(
  stack: string,
  { files }: RunJob,
): (NonNullable<Thrown['at']> & { source: string }) | undefined {
  for (const [, location = '', row, offset] of stack.matchAll(/^ +at (.*):(\d+):(\d+)\)?$/gm)) {
    const file = Object.keys(files).find(
      (each) => location.endsWith(each) || location.endsWith(pathToFileURL(each).href),
    );
    const own = file === undefined ? undefined : files[file];
    if (!own?.transpiled || own.transpiled.hasSyntaxError) continue;
    const { map, addedLines = 0 } = own.transpiled;
    const [line, column] = [Number(row) - 1 - addedLines, Number(offset) - 1];
    const { originalLine, originalColumn = 0 }: Partial<SourceMapping> = map
      ? new SourceMap(JSON.parse(map)).findEntry(line, column)
      : { originalLine: line, originalColumn: column };
    if (originalLine === undefined) continue;
    return {
      name: own.name,
      line: originalLine + 1,
      column: originalColumn + 1,
      source: own.text.split('\n')[originalLine] ?? '',
    };
  }
  return undefined;
}
