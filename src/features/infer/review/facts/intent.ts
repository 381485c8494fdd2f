// Whether the author means an error: a comment says that its line is wrong, or the page shows an old API.
import type { Sample } from '../../../../core/samples/types.js';
import { commentIntentOf } from '../../../../core/samples/intent/comments.js';
import { pageIntentOf } from '../../../../core/samples/intent/page.js';
import type { PageContext } from '../../context/page.js';
import * as codes from './codes.js';
import { isUnknownModule, isUnknownName, type Located } from './location.js';

/**
 * - `wrong`: a mark plainly says so.
 * - `throws`: a comment says that the line fails when it runs.
 * - `discouraged`: prose advises against it, or says that it fails.
 * - `old`: it is shown as the code of an earlier version.
 */
export type Intent = 'wrong' | 'throws' | 'discouraged' | 'old' | undefined;

/** The function takes an error, and the index of its line among the sample's. */
export function intentReader(
  sample: Sample,
  errors: Located[],
  { document, libraryMajor }: PageContext,
): (error: Located, line: number) => Intent {
  const onPage = pageIntentOf(document, sample, libraryMajor);
  const inComments = commentIntentOf(sample, onPage.isOldVersion);
  const showsOldApi = errors.some((error) => namesAtFault(error).some(onPage.isOldName));
  return (error, line) => {
    const { module, statement } = error;
    const lineOf = (row: number | undefined): number => module.segments.find((each) => each.row === row)?.line ?? line;
    const said = statement
      ? inComments.at(lineOf(statement.firstRow), line, lineOf(statement.lastRow))
      : inComments.at(line, line, line);
    if (said === 'wrong' || onPage.said === 'wrong') return 'wrong';
    if (said === 'new') return undefined;
    const isGone =
      (isUnknownModule(error) || isUnknownName(error)) && onPage.isOldName(error.target.replace(/['"]/g, ''));
    return onPage.said ?? (showsOldApi || isGone ? 'old' : said);
  };
}

/** What an error says is not there, or else the functions whose call it may be about. */
function namesAtFault(error: Located): string[] {
  const { diagnostic, target, segment, module, statement } = error;
  const { code, facts } = diagnostic;
  if (segment.line === undefined || isUnknownName(error)) return [];
  if (codes.UNKNOWN_MEMBER.has(code) || codes.UNKNOWN_EXPORT.has(code) || codes.UNKNOWN_KEY.has(code)) return [target];
  if (!facts?.call && !codes.NOT_ASSIGNABLE.has(code) && !codes.OMISSION.has(code)) return [];
  const above = module.segments.filter(({ row }) => row! >= (statement?.firstRow ?? 0) && row! <= segment.row!);
  return [target, ...above.flatMap(({ text }) => text.match(/[\w$]+(?=[(<])/g) ?? [])];
}
