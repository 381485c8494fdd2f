// The last step of a check: applies the `rules` option and the baseline.
import { isFailure, type Problem } from '../base/problem.js';
import type { Config } from '../config/schema.js';
import { hash } from '../core/cache/fingerprint.js';
import { firstMentionOnly, withoutFollowOns } from '../core/checks/follow-ons.js';
import type { DocumentResult, Draft } from '../core/results.js';
import { withCorrectedAdvice } from './advice.js';
import { applyBaseline } from './baseline.js';
import { codeFrameReader } from './code-frames.js';
import type { CheckResult } from './types.js';

/** Gives every problem its severity and its frame, and every sample its final status. */
export function settle(
  drafts: Draft[],
  others: Problem[],
  config: Config,
): Pick<CheckResult, 'documents' | 'problems' | 'notices'> {
  const frameOf = codeFrameReader(
    drafts.map((draft) => draft.document),
    config.root,
  );
  const finish = (problems: Problem[]): Problem[] =>
    problems.flatMap((problem) => {
      const severity = config.rules[problem.rule] ?? problem.severity;
      if (severity === 'off') return [];
      const frame = problem.frame ?? frameOf(problem);
      return { ...withCorrectedAdvice(problem, config.root), severity: config.strict ? 'error' : severity, frame };
    });

  const finished = drafts.map((draft) => {
    const isFirstMention = firstMentionOnly();
    const samples = draft.samples.map((sample) => ({
      ...sample,
      problems: withoutFollowOns(finish(sample.problems.filter(isFirstMention))),
    }));
    return { ...draft, problems: finish(draft.problems), samples };
  });
  const problems = finish(others);
  const notices = applyBaseline(finished, problems, config);

  const documents = finished.map((draft): DocumentResult => {
    const samples = draft.samples.map((sample) => {
      const passed = sample.status === 'skipped' ? 'skipped' : 'passed';
      return { ...sample, status: sample.problems.some(isFailure) ? 'failed' : passed } as const;
    });
    const result = { ...draft, samples };
    let digest: string | undefined;
    return {
      ...result,
      blocks: draft.document.items.filter((item) => item.kind === 'block'),
      // Only hosts that keep results need it.
      get digest() {
        return (digest ??= hash(JSON.stringify({ ...result, samples: samples.map(({ cached, ...rest }) => rest) })));
      },
    };
  });
  return { documents, problems, notices };
}
