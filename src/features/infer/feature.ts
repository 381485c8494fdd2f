// The steps that inference adds to the pipeline.
import type { Problem } from '../../base/problem.js';
import type { Feature } from '../../core/feature.js';
import type { CheckedProject } from '../../core/project.js';
import { withDoubtedClaims } from './review/doubted-claims.js';

export function start(project: CheckedProject): Feature {
  const problems: Problem[] = [];
  return {
    async rewriteSamples(samples, workload) {
      if (!samples.some((sample) => sample.mayBeIncomplete)) return undefined;
      const { rewriteWithContext } = await import('./infer.js');
      return rewriteWithContext(samples, workload, project);
    },
    async addFacts(gathered, workload) {
      if (![...gathered.facts.values()].some(({ sample }) => sample.data?.inference?.unresolved.length))
        return gathered;
      const { explainUnresolved } = await import('./unresolved.js');
      const { explained, warnings } = await explainUnresolved(gathered, workload, project.config.root);
      problems.push(...warnings);
      return explained;
    },
    reviewDraft: (draft) => ({ ...draft, samples: draft.samples.map(withDoubtedClaims) }),
    finish: () => ({ problems }),
  };
}
