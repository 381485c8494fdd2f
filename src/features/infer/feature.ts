// The steps that inference adds to the pipeline.
import type { Feature } from '../../core/feature.js';
import type { CheckedProject } from '../../core/project.js';
import { withDoubtedClaims } from './review/doubted-claims.js';

export function start(project: CheckedProject): Feature {
  return {
    async rewriteSamples(samples, workload) {
      if (!samples.some((sample) => sample.infers)) return undefined;
      const { rewriteWithContext } = await import('./infer.js');
      return rewriteWithContext(samples, workload, project);
    },
    reviewDraft: (draft) => ({ ...draft, samples: draft.samples.map(withDoubtedClaims) }),
  };
}
