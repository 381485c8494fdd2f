// Turns a sample's slips into corrections, from the names that the compiler offers in their places.
import { replaceName, type Correction, type Edit, type Place, type Problem } from '../../../base/problem.js';
import type { CompileFacts, CompileRequest, Diagnostic } from '../../compilers/types.js';
import { placeOf } from '../../documents/lines.js';
import type { Document } from '../../documents/types.js';
import type { Sample } from '../../samples/types.js';
import { UNDECLARED_NAME } from '../claims/error-codes.js';
import { occurrencesOf, type Occurrence } from './occurrences.js';
import type { Slip } from './slips.js';
import { onlyNearest } from './spelling.js';
import { moduleMeantBy } from './subpaths.js';

export interface Proposal {
  problem: Problem;
  correction: Correction;
}

interface SampleWithSlips {
  /** As it was compiled. */
  sample: Sample;
  document: Document;
  slips: Slip[];
}

/** Browsers have globals such as `status` and `event`, which many a short name is near. */
const SHORTEST_SLIP_OF_A_GLOBAL = 6;

/** Asks what an editor would offer in place of each slip. */
export function requestForCandidates({ sample, slips }: SampleWithSlips): CompileRequest {
  const probes = slips
    .filter(needsCandidates)
    .map(({ file, start }) => ({ kind: 'completions' as const, file, offset: start }));
  return { ...sample.compile!, probes, emit: false };
}

/** `facts` answer `requestForCandidates`. */
export function propose(subject: SampleWithSlips, facts: CompileFacts, root: string): Proposal[] {
  const { sample, document } = subject;
  const asked = subject.slips.filter(needsCandidates);
  const slips = subject.slips.flatMap((slip) => {
    const candidates = facts.answers[asked.indexOf(slip)]?.completions?.map(({ name }) => name) ?? [];
    const meant = slip.meant ?? meantBy(slip, candidates, sample, root);
    return meant === undefined ? [] : { ...slip, meant };
  });
  const firstOfEach = slips.filter((slip) => slips.find(({ problem }) => problem === slip.problem) === slip);
  return firstOfEach.flatMap((slip) => {
    const { problem, file, written, meant } = slip;
    const edits: Edit[] = [];
    for (const { start, text } of changesFor(slip, slips, subject, facts.diagnostics)) {
      const line = sample.lines.find(
        ({ fileIndex, offset, text }) => fileIndex === file && offset <= start && start < offset + text.length,
      );
      // A rewrite supplied it.
      if (!line) continue;
      const place = placeOf(line, start - line.offset);
      if (!isWrittenAt(place, written, sample, document)) return [];
      edits.push(...replaceName(written, text, [place]).edits);
    }
    return edits.length > 0 ? { problem, correction: { ...replaceName(written, meant, []), edits } } : [];
  });
}

function needsCandidates({ kind, meant }: Slip): boolean {
  return kind !== 'module' && meant === undefined;
}

function meantBy(
  { kind, written, file }: Slip,
  candidates: string[],
  sample: Sample,
  root: string,
): string | undefined {
  if (kind === 'module') return moduleMeantBy(written, sample.directory, root);
  // A key that is no identifier is offered in quotes.
  const meant = onlyNearest(
    written,
    candidates.map((name) => name.replace(/^(['"])(.*)\1$/, '$2')),
  );
  if (meant === undefined || /['"`\\|\n]/.test(meant)) return undefined;
  if (kind !== 'name') return meant;
  // `user` beside `users` or `User` is more likely a declaration that the sample leaves out.
  const stemOf = (name: string): string => name.replace(/^_+|s$/g, '').replace(/^./, (first) => first.toLowerCase());
  if (stemOf(written) === stemOf(meant)) return undefined;
  const isInSample = occurrencesOf(meant, sample.compile!.files[file]!).length > 0;
  return isInSample || written.length >= SHORTEST_SLIP_OF_A_GLOBAL ? meant : undefined;
}

/** Where the misspelt word starts in its file, and what to write there. `all` has the sample's other slips too. */
function changesFor(
  slip: Slip & { meant: string },
  all: Slip[],
  { sample, document }: SampleWithSlips,
  diagnostics: Diagnostic[],
): { start: number; text: string }[] {
  const { kind, file, start, written, meant } = slip;
  const occurrences = occurrencesOf(written, sample.compile!.files[file]!);
  const own = occurrences.find((each) => each.start === start);
  if (!own) return [{ start, text: meant }];

  const alike = all.filter((each) => each.file === file && each.written === written);
  /** A shorthand property keeps its key, unless that is misspelt too. */
  const rename = (uses: Occurrence[], value: string): { start: number; text: string }[] =>
    uses.map((use) => {
      const key = alike.find((each) => each.start === use.start && each.kind !== 'name')?.meant ?? written;
      return { start: use.start, text: use.isShorthand && key !== value ? `${key}: ${value}` : value };
    });

  if (kind === 'name') {
    const isUndeclared = (use: Occurrence): boolean =>
      diagnostics.some((each) => each.file === file && each.start === use.start && UNDECLARED_NAME.has(each.code));
    // If a rewrite declared it, the compiler objects to none of its uses.
    return rename(isUndeclared(own) ? occurrences.filter(isUndeclared) : occurrences, meant);
  }
  if (kind === 'key' && own.isShorthand)
    return rename([own], alike.find((each) => each.kind === 'name')?.meant ?? written);
  // Nothing assigns to an import, so that would be a prop of the same name.
  const isAssigned = (use: Occurrence): boolean => use !== own && use.next === '=';
  if (kind === 'export' && own.next !== 'as')
    return rename(
      occurrences.filter((use) => !isAssigned(use)),
      meant,
    );
  if (kind === 'member' && own.startsMember) {
    // It is destructured, and so declares a variable, which a later block may use.
    const isUsedBelow = document.items
      .filter((item) => item.kind === 'block')
      .slice(sample.block.index + 1)
      .some(({ lines }) => lines.some(({ text }) => text.includes(written)));
    if (isUsedBelow || occurrences.some(isAssigned)) return [{ start, text: `${meant}: ${written}` }];
    return rename(occurrences, meant);
  }
  return [{ start, text: meant }];
}

/** Whether a file that the project owns has the word at that place, letter for letter. */
function isWrittenAt(place: Place, word: string, { block }: Sample, document: Document): boolean {
  const isAt = ({ file, line }: Place): boolean => file === place.file && line === place.line;
  if (/(^|\/)node_modules\//.test(place.file) || (place.file === document.file && block.decoded.some(isAt)))
    return false;
  return document.items.some(
    (item) =>
      item.kind === 'block' &&
      !item.isHtml &&
      item.lines.some(
        (line) =>
          isAt(line) && !line.isAltered && !line.shifts && line.text.startsWith(word, place.column - line.column),
      ),
  );
}
