// Decides which of a sample's proposed corrections to keep, from what it reports once they are applied.
import { applyEdits, mergeEdits } from '../../../base/edits.js';
import type { Edit, Place, Problem } from '../../../base/problem.js';
import type { Document, Line } from '../../documents/types.js';
import type { Proposal } from './propose.js';

/** What a sample reports with some edits applied. Places are those of the edited text. */
export interface Outcome {
  problems: Problem[];
  /** For the problems that it did not have before. */
  proposals: Proposal[];
}

/** Yields the edits to try, and is given their outcome. */
export type Trials<Result> = Generator<Edit[], Result, Outcome>;

/** The compiler reports only the first unknown key of an object, so one correction may uncover the next slip. */
const MAX_UNCOVERED = 4;
/** Each takes a compile. */
const MAX_TRIED_SINGLY = 8;

/** Keeps the proposals whose problems go, and that bring no new one. `before` are all of the sample's problems. */
export function* keepHelpful(proposals: Proposal[], before: Problem[]): Trials<Proposal[]> {
  const together = yield* attempt(proposals, [], before);
  if (together || proposals.length === 1) return together ?? [];
  const kept: Proposal[] = [];
  for (const proposal of proposals.slice(0, MAX_TRIED_SINGLY)) {
    kept.push(...((yield* attempt([proposal], kept, before)) ?? []));
  }
  return kept;
}

/** The proposals, each with the edits for the slips that it uncovers, if all of them help. */
function* attempt(proposals: Proposal[], kept: Proposal[], before: Problem[]): Trials<Proposal[] | undefined> {
  let tried = proposals;
  for (let round = 0; round <= MAX_UNCOVERED; round++) {
    let edits: Edit[] | undefined = [];
    for (const { correction } of [...kept, ...tried]) edits &&= mergeEdits(edits, correction.edits);
    if (!edits) return undefined;
    const applied = edits;
    const outcome = yield applied;
    const remains = ({ problem }: Proposal): boolean =>
      outcome.problems.some((each) => isSameProblem(problem, each, applied));
    if (tried.some(remains)) return undefined;
    const added = newProblems(outcome.problems, before, applied);
    if (added.length === 0) return tried;
    // Which of several proposals uncovered a slip shows only when each is tried alone.
    if (tried.length > 1 || added.length > outcome.proposals.length) return undefined;
    const more = outcome.proposals
      .flatMap(({ correction }) => correction.edits)
      .map((edit) => editBefore(edit, applied));
    tried = tried.map(({ problem, correction }) => ({
      problem,
      correction: { ...correction, edits: [...correction.edits, ...more] },
    }));
  }
  return undefined;
}

/** Those that a sample has only after the edits. */
export function newProblems(after: Problem[], before: Problem[], edits: Edit[]): Problem[] {
  return after.filter((problem) => !before.some((old) => isSameProblem(old, problem, edits)));
}

/** Messages are not compared, as they quote types that a correction changes. */
function isSameProblem(old: Problem, now: Problem, edits: Edit[]): boolean {
  const isSameKind = old.rule === now.rule && old.code === now.code;
  return isSameKind && old.file === now.file && old.line === now.line && old.column === columnBefore(now, edits);
}

function editBefore(edit: Edit, edits: Edit[]): Edit {
  const column = columnBefore(edit, edits);
  return { ...edit, column, endColumn: column + edit.endColumn - edit.column };
}

/** Where a place of the edited text was. A correction changes words, so lines do not move. */
function columnBefore(place: Place, edits: Edit[]): number {
  let { column } = place;
  for (const edit of editsOnLine(place, edits)) {
    if (column <= edit.column) break;
    if (column < edit.column + edit.text.length) return edit.column;
    column -= edit.text.length - (edit.endColumn - edit.column);
  }
  return column;
}

function editsOnLine({ file, line }: Place, edits: Edit[]): Edit[] {
  return edits.filter((edit) => edit.file === file && edit.line === line).sort((a, b) => a.column - b.column);
}

/** A document as it would be read after the edits, those in the files that it embeds too. */
export function withEdits(document: Document, edits: Edit[]): Document {
  const edited = (line: Line): Line => ({
    ...line,
    text: editsOnLine(line, edits)
      .filter(({ column }) => line.column <= column && column < line.column + line.text.length)
      .reduceRight(
        (text, edit) => text.slice(0, edit.column - line.column) + edit.text + text.slice(edit.endColumn - line.column),
        line.text,
      ),
  });
  return {
    ...document,
    text: applyEdits(
      document.text,
      edits.filter(({ file }) => file === document.file),
    ),
    items: document.items.map((item) => (item.kind === 'block' ? { ...item, lines: item.lines.map(edited) } : item)),
  };
}
