// The steps that embeds, captures and regions add to the pipeline.
import { mergeReads } from '../../core/cache/reads.js';
import type { Reads } from '../../core/cache/types.js';
import type { Feature } from '../../core/feature.js';
import type { StepContext } from '../../core/project.js';
import { generate } from './generate.js';

export function start(context: StepContext): Feature {
  const allReads: Reads[] = [];
  return {
    async prepareDocument(document) {
      const { checked, shown, narrow, reads } = await generate(document, context);
      allReads.push(reads);
      return {
        document: checked,
        restore: (draft) => ({ ...draft, document: shown, samples: draft.samples.map(narrow) }),
      };
    },
    finish: () => ({ reads: mergeReads(allReads) }),
  };
}
