// Takes the samples of other languages out of the compiler's work, and gives them to their checkers.
import { problem } from '../../base/problem.js';
import { mergeReads } from '../../core/cache/reads.js';
import type { SampleFacts } from '../../core/checks/judge.js';
import type { SampleResult } from '../../core/checks/types.js';
import type { Feature } from '../../core/feature.js';
import type { CheckedProject } from '../../core/project.js';
import type { Sample } from '../../core/samples/types.js';
import { sampleChecker } from './host/check.js';
import type { CheckedFacts } from './host/facts.js';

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
    async gatherFacts(samples, gather) {
      const isOurs = ({ language, compile }: Sample): boolean => language !== undefined && compile !== null;
      const ours = samples.filter(isOurs);
      const work = [gather(samples.filter((sample) => !isOurs(sample))), Promise.all(ours.map(check))] as const;
      // If a checker is missing, the compiler's work still has to end before the engine is used again.
      await Promise.allSettled(work);
      const [{ facts, reads }, results] = await Promise.all(work);
      results.forEach(({ value, cached }, index) => {
        const sample = ours[index]!;
        checked.set(sample.id, { sample, facts: value });
        facts.set(sample, toSampleFacts(sample, value, cached));
      });
      return { facts, reads: mergeReads([reads, ...results.map((result) => result.reads)]) };
    },
    reviewDraft: (draft) => ({ ...draft, samples: draft.samples.map(complete) }),
  };
}

/** Hovers are always made and cached, so that no later run has to start a checker for them alone. */
function toSampleFacts(sample: Sample, { compiled }: CheckedFacts, cached: boolean): SampleFacts {
  const hovers = compiled.hovers.filter(({ file }) => sample.compile!.files[file]!.hovers.length > 0);
  return { sample, compiled: { ...compiled, hovers }, compiledShown: null, ran: null, cached };
}
