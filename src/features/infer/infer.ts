// Inference from end to end: supply each sample's context, and of the compiler's errors keep those that hold whatever was guessed.
import { isBuiltin } from 'node:module';
import { mergeReads } from '../../core/cache/reads.js';
import { UNTYPED_MODULE } from '../../core/checks/claims/error-codes.js';
import type { SampleFacts } from '../../core/checks/judge.js';
import type { Gathered, Rewrite, Workload } from '../../core/feature.js';
import type { CheckedProject } from '../../core/project.js';
import type { ReplayScope, Replay, Sample } from '../../core/samples/types.js';
import { originsOf, type Withdrawal } from './context/context.js';
import { doubtfulNames } from './context/effects.js';
import { importsIn } from './context/imports.js';
import { rewrite, type Rewritten } from './context/rewrite.js';
import { tasksOf, type Task } from './context/tasks.js';
import { jsonFileOf } from './reading/json-file.js';
import { askingForFacts, findingsOf } from './review/findings.js';
import { reviewedJson } from './review/json.js';
import { reviewedFacts, type Attempt } from './review/review.js';
import { afterWithdrawal, withdrawalOf } from './review/withdrawal.js';

export async function rewriteWithContext(
  wanted: Sample[],
  workload: Workload,
  project: CheckedProject,
): Promise<Rewrite> {
  const looked = new Set<string>();
  const { tasks, reads } = await tasksOf(new Set(wanted), workload, project, looked);
  const rewriteOf = ({ original, pieces, page }: Task, withdrawal?: Withdrawal): Rewritten =>
    askingForFacts(rewrite(original, pieces, page.names, withdrawal));
  const attemptOf = ({ page }: Task, rewritten: Rewritten, { facts: all }: Gathered): Attempt => {
    const facts = all.get(rewritten.sample)!;
    return { ...rewritten, ...findingsOf(rewritten, facts.compiled?.diagnostics ?? [], page), facts };
  };

  const rewritten = new Map(tasks.map((task) => [task.original, rewriteOf(task)]));
  const compiledAs = new Map(
    wanted.map((sample) => {
      if (sample.mayBeIncomplete && sample.kind === 'json') {
        const page = workload.pages.find(({ samples }) => samples.includes(sample));
        return [sample, reviewedJson(sample, jsonFileOf(sample.block, page?.document))];
      }
      return [sample, rewritten.get(sample)?.sample ?? sample];
    }),
  );

  function factsOf(task: Task, attempt: Attempt, retry: Attempt | undefined): SampleFacts {
    const { findings, keepsGuesses } = retry ? afterWithdrawal(attempt, retry) : { ...attempt, keepsGuesses: true };
    const kept = retry && !keepsGuesses ? retry : attempt;
    const replay = (scope: ReplayScope): Replay =>
      replayOf(task, kept, keepsGuesses ? undefined : withdrawalOf(attempt), scope);
    return {
      ...reviewedFacts(kept, findings, project.config),
      ...(workload.replayed.has(task.original) && {
        replays: { related: replay('related'), section: replay('section'), page: replay('page') },
      }),
      ...(workload.mayComplete && {
        forCompletion: { sample: attempt.sample, offeredNames: offeredNamesOf(task) },
      }),
      cached: attempt.facts.cached && (retry?.facts.cached ?? true),
    };
  }

  return {
    samples: [...compiledAs.values()],
    review(first) {
      const reviews = tasks.map((task) => {
        const attempt = attemptOf(task, rewritten.get(task.original)!, first);
        const withdrawal = withdrawalOf(attempt);
        return { task, attempt, retry: withdrawal && rewriteOf(task, withdrawal) };
      });
      return {
        retries: reviews.flatMap(({ retry }) => retry?.sample ?? []),
        finish(second) {
          const facts = new Map([...compiledAs].map(([sample, compiled]) => [sample, first.facts.get(compiled)!]));
          for (const { task, attempt, retry } of reviews)
            facts.set(task.original, factsOf(task, attempt, retry && attemptOf(task, retry, second)));
          return {
            facts,
            reads: mergeReads([reads, first.reads, second.reads, { files: [...looked], directories: [] }]),
          };
        },
      };
    },
  };
}

function offeredNamesOf({ original, page: { names } }: Task): string[] {
  return [...new Set([...names.declaredAboveBlock(original.block.index), ...names.apiNames])];
}

function replayOf(
  { original, pieces, page }: Task,
  attempt: Attempt,
  withdrawal: Withdrawal | undefined,
  replayScope: ReplayScope,
): Replay {
  const { sample, modules } = rewrite(original, pieces, page.names, withdrawal, replayScope);
  const doubtful = modules.flatMap(({ piece, guesses, supplied }) =>
    doubtfulNames(piece, guesses, originsOf(supplied), page),
  );
  const untyped = attempt.facts.compiled?.diagnostics.filter(({ code }) => code === UNTYPED_MODULE) ?? [];
  const runnable = sample.files
    .flatMap(({ text }) => importsIn(text))
    .filter(({ module }) => isBuiltin(module) || untyped.some(({ message }) => message.includes(`module '${module}'`)));
  // What a convention declares has a type, and no value.
  const withoutValue = attempt.modules.flatMap(({ supplied }) =>
    supplied.filter(({ kind }) => kind === 'convention').map(({ name }) => name!),
  );
  const missing = [...attempt.assumed, ...withoutValue].filter((name) => !runnable.some((each) => each.name === name));
  return { sample, missing, doubtful };
}
