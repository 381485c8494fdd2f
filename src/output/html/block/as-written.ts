import type { SampleResult } from '../../../core/checks/types.js';
import { textOf } from '../../../core/documents/lines.js';
import { isMarked } from '../../../core/documents/meta.js';
import type { Block } from '../../../core/documents/types.js';

/**
 * A JavaScript block that only inference makes a sample was not written with our notation in mind. Its comments stay
 * comments, even those that look like `// ^^^` or `// ---cut---`. Any other sample is returned as it is.
 */
export function withNotationAsText(sample: SampleResult, block: Block): SampleResult {
  const asksToBeChecked =
    ['twoslash', 'infer', 'run'].some((word) => isMarked(block, word)) || block.id || sample.outputBlock !== null;
  if (sample.inference?.checksTypes !== false || asksToBeChecked) return sample;
  const code = textOf(block.lines);
  if (code === sample.code) return { ...sample, hasCutCode: false };
  const annotations = { diagnostics: [], quickInfo: [], completions: [], highlights: [], tags: [] };
  return { ...sample, ...annotations, code, blockLines: [...block.lines.keys()], hasCutCode: false };
}
