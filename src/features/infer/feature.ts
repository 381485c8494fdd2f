// The steps that inference adds to the pipeline.
import type { Feature } from '../../core/feature.js';
import type { CheckedProject } from '../../core/project.js';
import { withDoubtedClaims } from './review/doubted-claims.js';

export function start(project: CheckedProject): Feature {
  return {
    rewritesSamples: true,
    async gatherFacts(samples, gather, workload) {
      if (!samples.some((sample) => sample.infers)) return gather(samples);
      const { gatherWithInference } = await import('./infer.js');
      return gatherWithInference(samples, gather, workload, project);
    },
    reviewDraft: (draft) => ({ ...draft, samples: draft.samples.map(withDoubtedClaims) }),
  };
}
