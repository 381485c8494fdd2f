// The quick fixes for a problem: its correction, what `update` would write, and skipping its block.
import path from 'node:path';
import { CodeActionKind, type CodeAction, type Range, type TextEdit } from 'vscode-languageserver';
import { groupBy } from '../../base/group-by.js';
import type { Edit, Problem } from '../../base/problem.js';
import type { Block } from '../../core/documents/types.js';
import type { Files } from '../texts/files.js';
import { toTextEdit } from '../texts/positions.js';
import { toDiagnostic, type CheckedDocument } from './diagnostics.js';
import { skipEdit } from './skip-block.js';

interface Offer {
  title: string;
  edits: Edit[];
  isPreferred?: boolean;
}

/** By its line, since not every editor's cursor is exactly on the underline. */
function isIn({ start, end }: Range, { result }: CheckedDocument, { file, line }: Problem): boolean {
  return file === result.document.file && start.line <= line - 1 && line - 1 <= end.line;
}

/** The ids of the samples that have a problem in a range. */
export function samplesFailingIn(checked: CheckedDocument, range: Range): string[] {
  return checked.result.samples
    .filter(({ problems }) => problems.some((each) => isIn(range, checked, each)))
    .map(({ id }) => id);
}

export function quickFixesIn(checked: CheckedDocument, range: Range, files: Files): CodeAction[] {
  const { result, root, document } = checked;
  const problems = [
    ...result.problems.map((problem) => ({ problem, block: undefined })),
    ...result.samples.flatMap((sample) =>
      sample.problems.map((problem) => ({
        problem,
        block: sample.status === 'skipped' ? undefined : result.blocks[sample.block],
      })),
    ),
  ].filter(({ problem }) => isIn(range, checked, problem));
  const offers = [
    ...problems.flatMap(({ problem }) => repairsOf(problem).map((offer) => ({ problem, offer }))),
    ...problems.flatMap(({ problem, block }) => skipOf(block, checked).map((offer) => ({ problem, offer }))),
  ];

  // Several problems may have one cure.
  return [...groupBy(offers, ({ offer }) => JSON.stringify(offer)).values()].flatMap((group) => {
    const { title, edits, isPreferred } = group[0]!.offer;
    const changes: Record<string, TextEdit[]> = {};
    for (const [file, inFile] of groupBy(edits, (edit) => path.resolve(root, edit.file))) {
      // An included file was checked as it is saved.
      if (file !== checked.path && files.hasUnsavedChanges(file)) return [];
      const target = file === checked.path ? document : files.read(file);
      changes[target.uri] = inFile.map((edit) => toTextEdit(target, edit));
    }
    const diagnostics = group.map(({ problem }) => toDiagnostic(problem, document));
    return { title, kind: CodeActionKind.QuickFix, isPreferred, diagnostics, edit: { changes } };
  });
}

function repairsOf({ correction, fix, rule }: Problem): Offer[] {
  const offers: Offer[] = correction ? [{ ...correction, isPreferred: true }] : [];
  if (!fix) return offers;
  const update = rule === 'outdated-region' ? 'Update this region' : 'Update the claim to what was found';
  return [...offers, { title: fix.acceptsError ? 'This error is meant' : update, edits: fix.edits }];
}

function skipOf(block: Block | undefined, { result }: CheckedDocument): Offer[] {
  const edit = block && skipEdit(block, result.document);
  return edit ? [{ title: 'Skip this block', edits: [edit] }] : [];
}
