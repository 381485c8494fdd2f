// Picks how the docs are to be checked, and says why.
import { count } from '../../base/plural.js';
import type { Options } from '../../config/schema.js';
import type { Survey } from './trial.js';

export interface Choice {
  options: Options;
  /** Absent when there was nothing to go by. */
  reason?: string;
}

/** Below this share of samples that only inference lets pass, the docs were written to compile. */
const MIN_SHARE_HELPED = 0.1;

/** `usesTwoslash`: the project depends on twoslash, and no config file says which blocks are samples. */
export async function chooseChecking(survey: Survey, usesTwoslash: boolean): Promise<Choice> {
  const { typescript, javascript, marked } = survey;
  if (usesTwoslash && marked * 2 >= typescript && marked * 2 >= javascript) {
    const reason =
      'This project uses twoslash, so only the fences that are marked for it are checked. ' +
      'To check the others too, set "select" to "all" and "infer" to true.';
    return { options: { select: 'marked' }, reason };
  }
  if (javascript > typescript) {
    const share = `${javascript} of ${count(javascript + typescript, 'code block')}`;
    return { options: { infer: true }, reason: `Turning "infer" on: only it checks JavaScript, which is in ${share}.` };
  }

  const { tried, failedAsWritten, failedWithInference } = await survey.runTrial();
  if (tried === 0) return { options: {} };
  const scope = `Tried ${tried < typescript ? `${tried} of ` : ''}${count(typescript, 'TypeScript sample')}`;
  const finding =
    failedAsWritten === 0
      ? `${scope}: none failed as written.`
      : `${scope}: ${failedAsWritten} failed as written, and ${failedWithInference} with inference.`;
  if (failedAsWritten - failedWithInference >= tried * MIN_SHARE_HELPED) {
    const reason = `${finding}\nTurning "infer" on: these docs leave out context that inference can supply.`;
    return { options: { infer: true }, reason };
  }
  return {
    options: {},
    reason: `${finding}\nLeaving "infer" off: these docs need little help, and get the stricter check.`,
  };
}
