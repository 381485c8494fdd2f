// Reviews a block of JSON, which needs no compiler.
import { problem } from '../../../base/problem.js';
import { jsonOf, jsonProblem } from '../../../core/checks/text.js';
import type { Sample } from '../../../core/samples/types.js';
import { readJson } from '../reading/json.js';
import type { Inference } from '../shared/types.js';
import { withInference } from './record.js';
import { JSON_RULES } from './rules/syntax.js';

/** `file` is the one that the reader is told to save it as. */
export function reviewedJson(sample: Sample, file: string | undefined): Sample {
  const reading = readJson(jsonOf(sample.block), file);
  const { readings, error } = reading;
  const rule = JSON_RULES.find((each) => each.appliesTo(reading));
  const found = error && jsonProblem(sample.block, error);
  const problems =
    rule && found
      ? [{ ...(rule.verdict === 'error' ? found : problem('possible-error', found, found.message)), reason: rule.id }]
      : [];
  const context = error ? 'unchecked' : readings.length > 0 ? 'supplied' : 'whole';
  const inference: Inference = {
    context,
    checksTypes: false,
    readings: error ? [] : readings,
    names: [],
    assumed: [],
    unresolved: [],
    dropped: [],
    doubtedClaims: [],
  };
  return withInference({ ...sample, problems: [...sample.problems, ...problems] }, inference, []);
}
