// The GraphQL side of value claims.
import type { SampleResult } from '../../core/checks/types.js';

export const VALUE_TYPES = /* GraphQL */ `
  "The verdict on a comment that claims a value."
  type CodeSampleValue @dontInfer {
    "The line on which the comment starts, from 1."
    line: Int!
    "Whether the claim holds."
    status: CodeSampleValueStatus!
    "The claim as written, on one line."
    claimed: String!
    "What was found instead, if it failed."
    actual: String
    "Why it is unchecked."
    reason: String
  }

  "Whether a value claim holds."
  enum CodeSampleValueStatus {
    "The sample was run, and gave that value."
    PASSED
    "It gave another."
    FAILED
    "The claim could not be judged."
    UNCHECKED
  }

  "How many value claims have each status."
  type CodeSampleValueCounts @dontInfer {
    "How many hold."
    passed: Int!
    "How many are wrong."
    failed: Int!
    "How many could not be judged."
    unchecked: Int!
  }
`;

/** The value of `CodeSample.values`. */
export function valueFields(values: SampleResult['values']): object[] {
  return values.map(({ span, status, ...value }) => ({ ...value, status: status.toUpperCase() }));
}
