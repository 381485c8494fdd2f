// Gives each misspelling its one certain correction. All samples go through each step together, so that they share programs.
import { mergeEdits } from '../base/edits.js';
import { isFailure, type Edit, type Problem } from '../base/problem.js';
import { propose, requestForCandidates, type Proposal } from '../core/checks/corrections/propose.js';
import { slipsAmong } from '../core/checks/corrections/slips.js';
import { keepHelpful, newProblems, withEdits, type Outcome, type Trials } from '../core/checks/corrections/trial.js';
import { judge, type SampleFacts } from '../core/checks/judge.js';
import type { Gather, Workload } from '../core/feature.js';
import type { CheckedProject } from '../core/project.js';
import type { Draft } from '../core/results.js';
import { buildSamples } from '../core/samples/build.js';
import { gatherFacts } from './facts.js';
import type { JudgedPage } from './pages.js';

type Pages = Workload['pages'];

/** A sample with its problems, and the index of its page. */
interface JudgedSample {
  facts: SampleFacts;
  problems: Problem[];
  page: number;
}

/** The check that the samples are of. */
export interface Check {
  project: CheckedProject;
  pages: Pages;
  /** Wraps the step that compiles samples as the check did, for edited pages. */
  wrap(gather: Gather, pages: Pages): Gather;
  signal: AbortSignal | undefined;
}

interface EditedSample extends JudgedSample {
  edits: Edit[];
}

interface Trial extends EditedSample {
  steps: Trials<Proposal[]>;
}

/** Sets `correction` on the problems of the failed samples. It writes no file, and runs no sample. */
export async function addCorrections(pages: JudgedPage[], check: Check): Promise<void> {
  const samples = pages.flatMap(({ verdicts }, page) =>
    verdicts.flatMap(({ facts, result: { status, problems } }) =>
      status === 'failed' ? { page, problems, facts } : [],
    ),
  );
  const advance = (trial: Trial, outcome?: Outcome): Trial[] => {
    const step = outcome ? trial.steps.next(outcome) : trial.steps.next();
    if (!step.done) return [{ ...trial, edits: step.value }];
    for (const { problem, correction } of step.value) problem.correction = correction;
    return [];
  };
  let trials = (await proposalsFor(samples, check)).flatMap((proposals, index) => {
    const sample = samples[index]!;
    return proposals.length > 0
      ? advance({ ...sample, steps: keepHelpful(proposals, sample.problems), edits: [] })
      : [];
  });
  while (trials.length > 0) {
    const outcomes = await outcomesOf(trials, check);
    trials = trials.flatMap((trial, index) => advance(trial, outcomes[index]));
  }
}

/**
 * A feature's problem may come with a correction, such as the new name of an export. Where those would give their sample
 * a new error, they are taken away. There is one draft for each page.
 */
export async function withoutHarmfulCorrections(drafts: Draft[], pages: JudgedPage[], check: Check): Promise<Draft[]> {
  const isUntried = ({ rule, correction }: Problem): boolean => !!correction && rule !== 'unexpected-error';
  const samples = drafts.flatMap((draft, page) =>
    draft.samples.flatMap((reviewed) => {
      const verdict =
        reviewed.problems.some(isUntried) && pages[page]!.verdicts.find(({ result }) => result.id === reviewed.id);
      if (!verdict) return [];
      const edits = allEdits(reviewed.problems.map(({ correction }) => correction?.edits ?? []));
      return { page, reviewed, edits, facts: verdict.facts, problems: verdict.result.problems };
    }),
  );
  if (samples.length === 0) return drafts;
  const outcomes = await outcomesOf(samples, check);
  const harmed = samples
    .filter(({ problems, edits }, index) => newProblems(outcomes[index]!.problems, problems, edits).some(isFailure))
    .map(({ reviewed }) => reviewed);
  const uncorrected = (problem: Problem): Problem =>
    isUntried(problem) ? { ...problem, correction: undefined } : problem;
  return drafts.map((draft) => ({
    ...draft,
    samples: draft.samples.map((each) =>
      harmed.includes(each) ? { ...each, problems: each.problems.map(uncorrected) } : each,
    ),
  }));
}

/** Leaves out a list that conflicts with an earlier one. */
function allEdits(lists: Edit[][]): Edit[] {
  return lists.reduce<Edit[]>((all, edits) => mergeEdits(all, edits) ?? all, []);
}

async function proposalsFor(
  samples: JudgedSample[],
  { pages, project: { compiler, config }, signal }: Check,
): Promise<Proposal[][]> {
  const proposals = samples.map((): Proposal[] => []);
  const subjects = samples
    .map(({ facts, problems, page }, index) => {
      return { index, sample: facts.sample, document: pages[page]!.document, slips: slipsAmong(problems, facts) };
    })
    .filter(({ slips }) => slips.length > 0);
  if (subjects.length === 0) return proposals;
  await compiler.compile(
    subjects.map(requestForCandidates),
    (at, { facts }) => (proposals[subjects[at]!.index] = propose(subjects[at]!, facts, config.root)),
    false,
    signal,
  );
  return proposals;
}

async function outcomesOf(trials: EditedSample[], check: Check): Promise<Outcome[]> {
  const { project, pages, wrap, signal } = check;
  const { config, compiler } = project;
  const editedPages = await Promise.all(
    pages.map(async (page, index) => {
      const own = trials.filter((trial) => trial.page === index);
      if (own.length === 0) return page;
      // Samples that share a prepended block may each correct it.
      const document = withEdits(page.document, allEdits(own.map(({ edits }) => edits)));
      return { document, samples: (await buildSamples(document, config)).samples };
    }),
  );
  const edited = trials.map(({ page, facts }) =>
    editedPages[page]!.samples.find(({ block }) => block.index === facts.sample.block.index)!,
  );
  const withoutRuns: CheckedProject = { ...project, config: { ...config, run: false } };
  const gathered = await wrap(
    (wanted) => gatherFacts(wanted, withoutRuns, { hovers: false, signal }),
    editedPages,
  )(edited);

  const judged = trials.map(({ page, problems: before, edits }, index) => {
    const facts = gathered.facts.get(edited[index]!)!;
    const all = judge(facts, withoutRuns.config, compiler.installation.version).problems;
    return { page, facts, all, problems: newProblems(all, before, edits) };
  });
  const proposals = await proposalsFor(judged, { ...check, pages: editedPages });
  return judged.map(({ all }, index) => ({ problems: all, proposals: proposals[index]! }));
}
