import type { SampleResult } from '../../../core/checks/types.js';
import { isMarked } from '../../../core/documents/meta.js';
import type { Block } from '../../../core/documents/types.js';
import { shownCodeOf } from './line-marks.js';

/**
 * A JavaScript block that only inference makes a sample was not written with our notation in mind. Its comments stay
 * comments, even those that look like `// ^^^` or `// ---cut---`. Any other sample is returned as it is.
 */
export function withNotationAsText(sample: SampleResult, block: Block): SampleResult {
  const asksToBeChecked =
    ['twoslash', 'infer', 'run'].some((word) => isMarked(block, word)) || block.id || sample.outputBlock !== null;
  if (sample.inference?.checksTypes !== false || sample.checker || asksToBeChecked) return sample;
  const { code, blockLines } = shownCodeOf(block);
  if (code === sample.code) return { ...sample, hasCutCode: false };
  const annotations = { diagnostics: [], quickInfo: [], completions: [], highlights: [], tags: [], values: [] };
  return { ...sample, ...annotations, code, blockLines, hasCutCode: false };
}
