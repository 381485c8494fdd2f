// Puts the record of inference on a sample, with what follows from it for the pipeline's later steps.
import type { RewriteNotes, Sample, Verification } from '../../../core/samples/types.js';
import type { Inference } from '../shared/types.js';

/** `files` are the sample's, as they were compiled. */
export function withInference(sample: Sample, inference: Inference, files: RewriteNotes['files']): Sample {
  const rewrite: RewriteNotes = {
    files,
    verification: verificationBy(inference),
    copiesEarlierBlocks: inference.names.some(({ origin }) => origin === 'block'),
    // The callbacks that are passed to an assumed name have no types for their parameters.
    playgroundOptions: inference.context === 'assumed' ? { noImplicitAny: false } : {},
  };
  return { ...sample, rewrite, data: { ...sample.data, inference } };
}

function verificationBy({ context, checksTypes }: Inference): Verification | null {
  if (context === 'unchecked') return null;
  return checksTypes ? context : 'syntax';
}
