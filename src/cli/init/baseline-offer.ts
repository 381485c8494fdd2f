import { count } from '../../base/plural.js';
import type { Config } from '../../config/schema.js';

export interface BaselineOffer {
  /** For a terminal. */
  question: string;
  /** For when nobody can be asked, or the answer is no. */
  advice: string;
}

/** Why the project would want a baseline, if it would. */
export function baselineOffer(
  config: Pick<Config, 'infer' | 'apiDrift' | 'baseline'>,
  failures: number,
): BaselineOffer | undefined {
  if (failures > 0) {
    return {
      question: `Record ${count(failures, 'failure')} in a baseline, so that only new ones fail?`,
      advice: 'Fix the real mistakes. To turn the gate on before the rest is fixed, run `code-samples baseline`.',
    };
  }
  if (!(config.infer || config.apiDrift) || config.baseline !== undefined) return undefined;
  const purpose = config.apiDrift
    ? 'so that each mention fails when the library drops a name'
    : 'so that a sample fails when the library drops a name that it uses';
  return {
    question: `Record the library's names in a baseline, ${purpose}?`,
    advice: `Run \`code-samples baseline\` to record the library's names, ${purpose}.`,
  };
}
