// Value claims from end to end: find them, run the sample, and fail only those that no other reading makes true.
import { isCode } from '../../base/paths.js';
import { mergeReads } from '../../core/cache/reads.js';
import type { Cache, Reads } from '../../core/cache/types.js';
import { AWAIT_IN_SCRIPT } from '../../core/checks/claims/error-codes.js';
import type { SampleFacts } from '../../core/checks/judge.js';
import { textOf } from '../../core/documents/lines.js';
import type { Block, Document } from '../../core/documents/types.js';
import type { Gathered } from '../../core/feature.js';
import type { CheckedProject } from '../../core/project.js';
import { cachedRunner } from '../../core/run/cached.js';
import type { RunFacts } from '../../core/run/types.js';
import { linesOfFile } from '../../core/samples/files.js';
import { programOf } from '../../core/samples/run-request.js';
import { extensionOf } from '../../core/samples/syntax/languages.js';
import type { Replay, Sample } from '../../core/samples/types.js';
import type { CodeToInstrument } from './reading/instrument.js';
import type { Instrumented } from './reading/types.js';
import { reservationsOf } from './verdicts/dependencies.js';
import { judgeRun, observationsOf, refusalOf, wasCutShort } from './verdicts/judge-run.js';
import { ownPositionOf, resultOf, type PlacedClaim } from './verdicts/results.js';
import { isReported, PASSED, unchecked, UNSETTLED, type ClaimVerdict } from './verdicts/verdict.js';

const OBSERVER = 'features/values/child/observer.js';
const SECOND_OBSERVER = 'features/values/child/second-observer.js';

/** One of the block's own claims, with the verdict of one run. Its position is the same in every replay. */
interface JudgedClaim extends PlacedClaim {
  line: number;
  column: number;
  verdict: ClaimVerdict;
  /** The run ended before it could tell, as it may on a busy machine. */
  isInconclusive: boolean;
}

async function instrumented(source: CodeToInstrument, cache: Cache): Promise<Instrumented | null> {
  const { value } = await cache.remember('claims', source, async () => {
    const { instrument } = await import('./reading/instrument.js');
    return { value: instrument(source), reads: { files: [], directories: [] } };
  });
  return value;
}

/** How many claims a block has, if it parses as written. Nothing is run. */
export async function countClaims({ lang, lines }: Block, cache: Cache): Promise<number> {
  const extension = extensionOf(lang);
  if (!extension) return 0;
  const source = {
    text: textOf(lines),
    prefersJsx: /x$|js$/.test(extension),
    ownCodeStarts: [],
    missing: [],
    runsToEnd: false,
  };
  const found = await instrumented(source, cache);
  return found?.code ? found.sites.flatMap(({ claims }) => claims).length : 0;
}

/** A JavaScript block is a sample only when something asks for it. A claim does, as the mark `values` would. */
export async function withJavaScriptMarked(
  document: Document,
  blocks: Block[],
  { config, cache }: CheckedProject,
): Promise<Document> {
  if ((document.settings.select ?? config.select) === 'marked') return document;
  const items = document.items.map(async (item) => {
    const isCandidate = item.kind === 'block' && blocks.includes(item) && extensionOf(item.lang)?.includes('js');
    const hasClaims = isCandidate && (await countClaims(item, cache)) > 0;
    return hasClaims ? { ...item, attributes: { ...item.attributes, values: true as const } } : item;
  });
  return { ...document, items: await Promise.all(items) };
}

export async function checkValues(
  wanted: Map<Sample, Document>,
  gathered: Gathered,
  project: CheckedProject,
): Promise<Gathered> {
  const run = cachedRunner(project.config, project.cache);
  const facts = new Map(gathered.facts);
  const reads = [gathered.reads];
  await Promise.all(
    [...wanted].map(async ([sample, document]) => {
      const check = new SampleCheck(facts.get(sample)!, project, run, reads);
      facts.set(sample, await check.factsWithValues(document));
    }),
  );
  return { facts, reads: mergeReads(reads) };
}

/** A sample that awaits a value is run as a module, though it has no import to make it one for the compiler. */
function withTopLevelAwait({ sample, compiled }: SampleFacts): SampleFacts['compiled'] {
  const declared = sample.notation.errors.flatMap(({ codes }) => codes);
  const isKept = (code: number): boolean => !AWAIT_IN_SCRIPT.has(code) || declared.includes(code);
  return compiled && { ...compiled, diagnostics: compiled.diagnostics.filter(({ code }) => isKept(code)) };
}

/** Where, in one of a sample's files, its own lines follow code from elsewhere. */
function ownCodeStartsOf({ lines }: Sample, file: number): number[] {
  const own = linesOfFile(lines, file).filter(({ role }) => role !== 'context');
  const ends = new Set(own.map(({ offset, text }) => offset + text.length + 1));
  return own.map(({ offset }) => offset).filter((offset) => offset > 0 && !ends.has(offset));
}

class SampleCheck {
  private isCached = true;
  private milliseconds = 0;
  /** The run in which the statements that are meant to throw did so, and nothing else did. */
  private cleanRun: RunFacts | undefined;

  constructor(
    private readonly facts: SampleFacts,
    private readonly project: CheckedProject,
    private readonly run: ReturnType<typeof cachedRunner>,
    private readonly reads: Reads[],
  ) {}

  async factsWithValues(document: Document): Promise<SampleFacts> {
    const { facts } = this;
    const replay = facts.replays?.related ?? { sample: facts.sample, missing: [], doubtful: [] };
    // Each file is run as a program of its own: it may be one of the parts that inference split the sample into.
    const files = replay.sample.files.flatMap(({ name }, file) => (isCode(name) ? file : []));
    const judged = await Promise.all(files.map((file) => this.judgeFile(replay, file)));
    const results = judged
      .flat()
      .sort((a, b) => a.line - b.line || a.column - b.column)
      .map((each) => resultOf(each, each.verdict, document));
    if (results.length === 0) return facts;
    const wasRead = facts.compiled !== null || facts.ran !== null;
    return {
      ...facts,
      sample: {
        ...facts.sample,
        problems: [...facts.sample.problems, ...results.flatMap(({ problem }) => problem ?? [])],
      },
      compiled: withTopLevelAwait(facts),
      // A sample that asks to be run does not fail for a throw that its comment claims.
      ran: facts.ran?.thrown && this.cleanRun ? this.cleanRun : facts.ran,
      values: results.map(({ value }) => value),
      milliseconds: (facts.milliseconds ?? 0) + this.milliseconds,
      cached: this.isCached && (facts.cached || !wasRead),
    };
  }

  /** A problem stands unless a second run gives another result, or another reading of the blocks above undoes it. */
  private async judgeFile(replay: Replay, file: number): Promise<JudgedClaim[]> {
    const judged = await this.judge(replay, file, OBSERVER);
    const review = async (
      other: Replay | undefined,
      observer: string,
      revise: (first: ClaimVerdict, second: ClaimVerdict) => ClaimVerdict,
    ): Promise<void> => {
      const reported = judged.filter(({ verdict }) => isReported(verdict));
      if (!other || reported.length === 0) return;
      const again = await this.judge(other, file, observer);
      for (const first of reported) {
        const second = again.find(({ line, column }) => line === first.line && column === first.column);
        if (second && !second.isInconclusive) first.verdict = revise(first.verdict, second.verdict);
      }
    };
    await review(replay, SECOND_OBSERVER, (first, second) =>
      JSON.stringify(first) === JSON.stringify(second)
        ? first
        : unchecked('It changes from run to run, or with the time zone.'),
    );
    const { replays } = this.facts;
    await review(replays?.page, OBSERVER, (first, second) => (second.status === 'passed' ? PASSED : first));
    await review(replays?.section, OBSERVER, (first, second) =>
      second.status === 'passed' ? unchecked('It holds only without what other sections of the page do.') : first,
    );
    return judged;
  }

  private async judge({ sample, missing, doubtful }: Replay, file: number, observer: string): Promise<JudgedClaim[]> {
    const { name, text } = sample.files[file]!;
    const source = {
      text,
      prefersJsx: /x$|js$/.test(name),
      ownCodeStarts: ownCodeStartsOf(sample, file),
      missing,
      runsToEnd: sample.runs,
    };
    const found = await instrumented(source, this.project.cache);
    if (!found) return [];
    const claims = found.sites.flatMap(({ statement, claims }) => claims.map((claim) => ({ claim, statement })));
    const reservationsAt = reservationsOf(found, { missing, doubtful, stopped: new Map(), varied: new Map() });
    const own = claims.flatMap(({ claim, statement }) => {
      const position = ownPositionOf({ claim, sample, file });
      return position
        ? { claim, ...position, obstacle: this.obstacle(found) ?? reservationsAt(statement, statement).lack }
        : [];
    });

    const isWorthRunning = own.some(({ obstacle }) => !obstacle);
    const ran = isWorthRunning ? await this.observe(sample, file, found, observer) : undefined;
    const verdicts = ran && judgeRun(found, ran, { missing, doubtful });
    const throwsAsClaimed = claims.filter(
      ({ claim }) => claim.expects.kind === 'throws' && verdicts?.get(claim)?.status === 'passed',
    );
    const isClean =
      ran &&
      observationsOf(ran).every(
        (each) => each.type !== 'stopped' || throwsAsClaimed.some(({ statement }) => statement === each.statement),
      );
    if (isClean && throwsAsClaimed.length > 0 && name === sample.entry) this.cleanRun ??= ran;

    // Inference has put spaces or a filler in place of what this line leaves out.
    const elided = sample.lines.findIndex(
      (line) => line.fileIndex === file && !text.startsWith(line.text, line.offset),
    );
    return own.map(({ obstacle = '', ...placed }) => {
      let verdict = verdicts?.get(placed.claim) ?? unchecked(obstacle);
      if (elided >= 0 && placed.line >= elided && isReported(verdict))
        verdict = unchecked('The sample leaves code out.');
      // The sample's own run has already told of the throw.
      if (verdict.status === 'unchecked' && this.facts.ran?.thrown) verdict = { ...verdict, thrown: undefined };
      const isInconclusive = verdict.status === 'unchecked' && (verdict === UNSETTLED || (!!ran && wasCutShort(ran)));
      return { ...placed, sample, file, verdict, isInconclusive };
    });
  }

  /** Why the sample may not be run. */
  private obstacle({ code }: Instrumented): string | undefined {
    const { sample, compiled } = this.facts;
    if (this.project.config.run === false) return 'Running is turned off.';
    if (code === '') return 'The sample does not parse.';
    if (sample.isUntrusted) return 'Code from this source is not run.';
    const isBroken = compiled?.failure || sample.problems.some(({ rule }) => rule === 'replacement-mismatch');
    return isBroken ? 'The sample could not be compiled.' : undefined;
  }

  private async observe(sample: Sample, file: number, found: Instrumented, observer: string): Promise<RunFacts> {
    const { name, contextLines } = sample.files[file]!;
    // What is prepended to JavaScript may be TypeScript.
    const entry = contextLines ? name.replace(/\.jsx?$/, '.tsx').replace(/js$/, 'ts') : name;
    const attempt = async (text: string, isConfined: boolean): Promise<RunFacts> => {
      const files = sample.files.with(file, { name: entry, text });
      const ran = await this.run({ ...programOf(sample, this.facts.compiled), files, entry, observer, isConfined });
      this.reads.push(ran.reads);
      this.milliseconds += ran.milliseconds ?? 0;
      this.isCached &&= ran.cached;
      // One that asks to be run may do all that it does there. Few need to, and the others are spared a second effect.
      return refusalOf(ran.value) && sample.runs && isConfined ? attempt(text, false) : ran.value;
    };
    const ran = await attempt(found.code, true);
    const couldNotLink = ran.thrown && observationsOf(ran).length === 0;
    return couldNotLink ? attempt(found.lenientCode, true) : ran;
  }
}
