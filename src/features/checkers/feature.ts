// Takes the samples of other languages out of the compiler's work, and gives them to their checkers.
import { problem } from '../../base/problem.js';
import { mergeReads } from '../../core/cache/reads.js';
import type { SampleFacts } from '../../core/checks/judge.js';
import type { SampleResult } from '../../core/checks/types.js';
import type { Feature } from '../../core/feature.js';
import type { CheckedProject } from '../../core/project.js';
import type { Sample } from '../../core/samples/types.js';
import { sampleChecker } from './runtime/check.js';
import type { CheckedFacts } from './runtime/facts.js';

export function start(project: CheckedProject): Feature {
  const check = sampleChecker(project);
  const checked = new Map<string, { sample: Sample; facts: CheckedFacts }>();

  /** Adds what only a checker says. */
  function complete(result: SampleResult): SampleResult {
    const { sample, facts } = checked.get(result.id) ?? {};
    if (!sample || !facts) return result;
    const warnings = facts.warning === undefined ? [] : [problem('unchecked-block', sample.block.place, facts.warning)];
    const checker = { label: facts.label ?? result.lang, language: sample.language! };
    return { ...result, checker, problems: [...result.problems, ...warnings] };
  }

  return {
    checker: {
      accepts: ({ language, compile }) => language !== undefined && compile !== null,
      async gather(samples) {
        const results = await Promise.all(samples.map(async (sample) => ({ sample, ...(await check(sample)) })));
        for (const { sample, value } of results) checked.set(sample.id, { sample, facts: value });
        return {
          facts: new Map(results.map(({ sample, value, cached }) => [sample, toSampleFacts(sample, value, cached)])),
          reads: mergeReads(results.map(({ reads }) => reads)),
        };
      },
    },
    reviewDraft: (draft) => ({ ...draft, samples: draft.samples.map(complete) }),
  };
}

/** Hovers are always made and cached, so that no later run has to start a checker for them alone. */
function toSampleFacts(sample: Sample, { compiled }: CheckedFacts, cached: boolean): SampleFacts {
  const hovers = compiled.hovers.filter(({ file }) => sample.compile!.files[file]!.hovers.length > 0);
  return { sample, compiled: { ...compiled, hovers }, compiledShown: null, ran: null, cached };
}
