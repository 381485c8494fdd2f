// The steps that value claims add to the pipeline.
import type { Config } from '../../config/schema.js';
import { isMarked } from '../../core/documents/meta.js';
import type { Block, Document } from '../../core/documents/types.js';
import type { Feature } from '../../core/feature.js';
import type { CheckedProject } from '../../core/project.js';
import type { Sample } from '../../core/samples/types.js';

export function start(project: CheckedProject): Feature {
  const { config } = project;
  const mayHaveClaims = (sample: Sample, document: Document): boolean =>
    sample.kind === 'code' && !sample.isSkipped && mayClaim(sample.block, document, config);
  return {
    async prepareDocument(document) {
      const blocks = document.items.filter((item) => item.kind === 'block' && mayClaim(item, document, config));
      if (blocks.length === 0) return { document };
      const { withJavaScriptMarked } = await import('./check.js');
      return {
        document: await withJavaScriptMarked(document, blocks as Block[], project),
        restore: (draft) => ({ ...draft, document }),
      };
    },
    needsReplays: mayHaveClaims,
    async addFacts(gathered, { pages }) {
      const wanted = new Map<Sample, Document>();
      for (const { document, samples: onPage } of pages) {
        for (const sample of onPage) {
          if (gathered.facts.has(sample) && mayHaveClaims(sample, document)) wanted.set(sample, document);
        }
      }
      return wanted.size === 0 ? gathered : (await import('./check.js')).checkValues(wanted, gathered, project);
    },
  };
}

/** Whether values are on for a block, and it has a comment or an assertion. The fence decides, or else the document, or else the options. */
function mayClaim(block: Block, { settings }: Document, { run }: Config): boolean {
  const isOn =
    'values' in block.attributes
      ? isMarked(block, 'values')
      : (settings.values ?? (typeof run === 'object' && run.values));
  return !!isOn && block.lines.some(({ text }) => /\/[/*]|\b(assert|expect)\b/.test(text));
}
