// Finds the errors that may be a misspelling, and the word that each is about.
import type { Problem } from '../../../base/problem.js';
import type { Diagnostic } from '../../compilers/types.js';
import { placeOf } from '../../documents/lines.js';
import { MISSING_MODULE, UNDECLARED_NAME } from '../claims/error-codes.js';
import { locate } from '../claims/places.js';
import type { SampleFacts } from '../judge.js';

export interface Slip {
  /** A `key` is one of an object literal, or a prop. A `name` is a variable or a type that nothing declares. */
  kind: 'member' | 'key' | 'export' | 'name' | 'literal' | 'module';
  problem: Problem;
  /** An index into the request's files, and the offset of `written` there. */
  file: number;
  start: number;
  /** Without quotes. */
  written: string;
  /** Set once it is known. */
  meant?: string | undefined;
}

const UNKNOWN_MEMBER = new Set([2339, 2551, 2568]);
const UNKNOWN_EXPORT = new Set([2305, 2614, 2694, 2724]);
const UNKNOWN_KEY = new Set([2353, 2561]);
/** A value is not assignable or comparable, or fits no overload. The reason may be a key or a string. */
const WRONG_VALUE = new Set([1360, 2322, 2344, 2345, 2367, 2678, 2769, 2820]);
const IDENTIFIER = /^#?[\p{ID_Start}$_][\p{ID_Continue}$-]*$/u;
const PLAIN_STRING = /(['"`])([^'"`\\\n]+)\1/;

/** Those of a sample's `problems` that are unexpected errors about a word. One may quote several strings. */
export function slipsAmong(problems: Problem[], { sample, compiled }: SampleFacts): Slip[] {
  if (sample.kind !== 'code' || !sample.compile) return [];
  const unexpected = problems.filter(({ rule }) => rule === 'unexpected-error');
  if (unexpected.length === 0) return [];
  return (compiled?.diagnostics ?? []).flatMap((diagnostic): Slip[] => {
    const { file, start, meant } = diagnostic;
    if (!sample.lines.some(({ fileIndex }) => fileIndex === file) || file === null) return [];
    const { index, column } = locate(sample, file, start);
    const place = placeOf(sample.lines[index]!, column);
    const problem = unexpected.find(
      (each) =>
        each.code === diagnostic.code &&
        each.file === place.file &&
        each.line === place.line &&
        each.column === place.column,
    );
    if (!problem) return [];
    const words = wordsAtFault(diagnostic, sample.compile!.files[file]!.text);
    // An incomplete sample may mean a name that the compiler does not see, so only its rewrite can say which.
    return words
      .filter(({ kind }) => kind !== 'name' || !sample.mayBeIncomplete || meant !== undefined)
      .map((word) => ({ ...word, problem, file, meant }));
  });
}

function wordsAtFault(
  { code, start, length, message }: Diagnostic,
  text: string,
): Pick<Slip, 'kind' | 'start' | 'written'>[] {
  const marked = text.slice(start, start + length);
  const [literal, , content = ''] = PLAIN_STRING.exec(marked) ?? [];
  const word =
    literal === marked ? { start: start + 1, written: content } : IDENTIFIER.test(marked) && { start, written: marked };
  if (word) {
    if (MISSING_MODULE.has(code)) return [{ kind: 'module', ...word }];
    if (UNDECLARED_NAME.has(code)) return [{ kind: 'name', ...word }];
    if (UNKNOWN_MEMBER.has(code)) return [{ kind: 'member', ...word }];
    if (UNKNOWN_EXPORT.has(code)) return [{ kind: 'export', ...word }];
    if (UNKNOWN_KEY.has(code) || (WRONG_VALUE.has(code) && message.includes(`'${word.written}' does not exist`)))
      return [{ kind: 'key', ...word }];
  }
  if (!WRONG_VALUE.has(code)) return [];
  // For a wrong value the compiler marks its key or its variable, so the string may follow the mark.
  const lineEnd = `${text}\n`.indexOf('\n', start + length);
  const rejected = [...text.slice(start, lineEnd).matchAll(new RegExp(PLAIN_STRING, 'g'))].filter(([, , value]) =>
    message.includes(`"${value}"`),
  );
  return rejected.map(({ index, 2: written = '' }) => ({ kind: 'literal', start: start + index + 1, written }));
}
