// Runs every check on one sample, and builds its result.
import { isFailure, problem, type Problem } from '../../base/problem.js';
import { didYouMean } from '../../base/suggest.js';
import type { Timed } from '../../base/time-limit.js';
import type { Config } from '../../config/schema.js';
import type { CompileFacts } from '../compilers/types.js';
import { textOf } from '../documents/lines.js';
import type { RunFacts } from '../run/types.js';
import { linesOfFile } from '../samples/files.js';
import { TWOSLASH_FLAGS } from '../samples/notation.js';
import type { CodeLine, ReplayScope, Replay, Sample } from '../samples/types.js';
import { checkAnswers } from './claims/answers.js';
import { checkDeclarationFiles } from './claims/declaration-files.js';
import { checkErrors } from './claims/errors.js';
import { checkEmit, checkRun, outputOf } from './claims/output.js';
import { display, displayedValues, emittedDisplay, shownLines } from './display.js';
import { withSafeFixes } from './fixes.js';
import { checkJson, checkLineLengths } from './text.js';
import type { JudgedValue, SampleResult } from './types.js';

export interface SampleFacts extends Timed {
  sample: Sample;
  compiled: CompileFacts | null;
  /** The facts of `sample.compileShown`. */
  compiledShown: CompileFacts | null;
  ran: RunFacts | null;
  /** The verdicts on its value claims. Their problems are among the sample's. */
  values?: JudgedValue[];
  /** Given if a feature asked for them, and the sample was rewritten. */
  replays?: Record<ReplayScope, Replay>;
  /**
   * Given on request. Half-typed code has errors, for which guesses are withdrawn, so this has the sample with
   * all of them, and the other names that the library, the page and the blocks above offer it.
   */
  forCompletion?: { sample: Sample; offeredNames: string[] };
  cached: boolean;
}

/** Compares a sample's claims with what the compiler and the run reported. Later steps add `playgroundUrl` and `symbols`. */
export function judge(
  { sample, compiled, compiledShown, ran, values = [], cached }: SampleFacts,
  config: Config,
  typescriptVersion: string,
): SampleResult {
  const { id, name, file, line, block, section, lines } = sample;
  const problems = [...sample.problems];
  const facts = compiled && !compiled.failure ? withOwnErrors(compiled, sample) : null;
  if (compiled?.failure) {
    problems.push(problem(compiled.failure.rule, compiled.failure.place ?? block.start, compiled.failure.message));
  }
  const judged = facts ? checkErrors(sample, facts.diagnostics, config.ignoreErrors) : { errors: [], problems: [] };
  if (facts)
    problems.push(...checkFlags(sample, facts), ...judged.problems, ...checkAnswers(sample, facts, judged.errors));
  if (facts) problems.push(...checkDeclarationFiles(sample, facts, config.ignoreErrors));
  if (facts && sample.emitBlock) problems.push(...checkEmit(sample.emitBlock, facts.emitted, sample.entry));
  if (ran) problems.push(...checkRun(sample, ran));

  const shown = shownLines(sample, facts);
  const isCheckedAsWritten = !sample.isSkipped && !sample.mayBeIncomplete;
  if (isCheckedAsWritten && sample.kind === 'json') problems.push(...checkJson(block));
  if (isCheckedAsWritten && !sample.isTwoslash && !block.hidden && sample.printWidth !== undefined) {
    problems.push(
      ...checkLineLengths(
        shown.map((index) => lines[index]!),
        sample.printWidth,
      ),
    );
  }
  const emitted = compiledShown && emittedDisplay(sample, compiledShown.emitted);
  if (facts && compiledShown && !emitted) {
    const names = Object.keys(compiledShown.emitted).join(', ') || 'nothing';
    const wanted = sample.notation.emittedFile ?? 'index.js';
    problems.push(
      problem(
        'bad-directive',
        block.start,
        `The compiler emitted ${names}, and not ${wanted}. Name one with @showEmittedFile.`,
      ),
    );
  }

  return {
    id,
    name,
    file,
    line,
    block: block.index,
    lang: block.lang,
    section,
    title: block.title,
    hidden: block.hidden,
    status: sample.isSkipped ? 'skipped' : problems.some(isFailure) ? 'failed' : 'passed',
    cached,
    isCacheable: compiled !== null || ran !== null || values.length > 0,
    ...(emitted ?? { displayLang: block.lang, ...display(sample, shown, facts, judged.errors) }),
    values: displayedValues(values, sample, emitted ? [] : shown),
    fullCode: fullCodeOf(sample),
    ...(lines.some(isKeptHidden) && {
      revealableCode: textOf(lines.filter((each) => !isKeptHidden(each) && !each.isShownOnly)),
    }),
    hasCutCode: sample.notation.cut.size > 0,
    problems: withSafeFixes(problems, sample, judged.errors),
    run: !sample.runs ? 'none' : config.run === false || sample.isUntrusted ? 'off' : ran ? 'ran' : 'none',
    output: ran && (sample.kind === 'repl' ? ran.responses.join('\n') : outputOf(ran)),
    outputBlock: sample.outputBlock?.index ?? null,
    compilerOptions: compiled?.compilerOptions ?? {},
    ...(sample.rewrite && { rewrite: sample.rewrite }),
    ...sample.data,
    playgroundUrl: null,
    symbols: [],
    typescriptVersion,
  };
}

/** A block that the sample imports is a file with none of the sample's lines. Its errors are reported where it stands. */
function withOwnErrors(facts: CompileFacts, { lines }: Sample): CompileFacts {
  const own = new Set([null, ...lines.map(({ fileIndex }) => fileIndex)]);
  return { ...facts, diagnostics: facts.diagnostics.filter(({ file }) => own.has(file)) };
}

function checkFlags({ directiveFlags, notation, lines, isTwoslash }: Sample, { flagFaults }: CompileFacts): Problem[] {
  return flagFaults.flatMap(({ flag, reason, message }) => {
    const written = notation.flags[flag - directiveFlags.length];
    if (!written) return problem('bad-directive', directiveFlags[flag]!, message);
    if (reason === 'unknown' && (!isTwoslash || notation.switches.has('noErrorValidation'))) return [];
    const suggestion = reason === 'unknown' && didYouMean(written.name, TWOSLASH_FLAGS);
    return problem(
      'bad-directive',
      lines[written.line]!,
      suggestion ? `Unknown flag "${written.name}".${suggestion}` : message,
    );
  });
}

/** The header of a block's only shown file is hidden just while the other files are. */
function isKeptHidden({ isHidden, startsFile }: CodeLine): boolean {
  return !!isHidden && !startsFile;
}

/** Files that are prepended get the `@filename` line that they do not have in the document. */
function fullCodeOf({ lines, files, rewrite }: Sample): string {
  // What a rewrite adds is no part of the author's code.
  if (rewrite || lines.some(({ text }) => text.includes('@filename: ')))
    return textOf(lines.filter(({ isShownOnly }) => !isShownOnly));
  if (files.length < 2) return textOf(linesOfFile(lines, 0));
  return files.map(({ name, text }) => `// @filename: ${name}\n${text}`).join('\n');
}
