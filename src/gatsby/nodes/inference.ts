// The GraphQL side of inference: its types, and its fields on a sample's node.
import { IMPORT_FAULTS } from '../../base/import-faults.js';
import type { Inference } from '../../features/infer/shared/types.js';
import type { UnresolvedCount } from '../../engine/summary.js';

export const INFERENCE_TYPES = /* GraphQL */ `
  "What inference guessed for a sample."
  type CodeSampleInference @dontInfer {
    "How much help the sample needed."
    context: CodeSampleContext!
    "False for JavaScript and JSON, where only the syntax and the imports can fail."
    checksTypes: Boolean!
    "How it was read, such as \`object members\`. Empty if it parses as written."
    readings: [String!]!
    "The names that it uses without declaring them, and that were found."
    names: [CodeSampleSuppliedName!]!
  }

  "How much help an inferred sample needed."
  enum CodeSampleContext {
    "It needed none."
    WHOLE
    "All that it leaves out was found."
    SUPPLIED
    "Some of its names were taken as \`any\`."
    ASSUMED
    "It does not parse, or could not be compiled."
    UNCHECKED
  }

  "A name that inference found for a sample."
  type CodeSampleSuppliedName @dontInfer {
    "The name, as the sample uses it."
    name: String!
    "Where it was found."
    origin: CodeSampleNameOrigin!
    "The module that it is imported from, unless a block declares it."
    module: String
    "The file of that import or block. Null for an export of the library, and for a file that is not published."
    file: String
    "The line of that import or block, from 1."
    line: Int
  }

  "Where inference found a name."
  enum CodeSampleNameOrigin {
    "An import on the same page."
    PAGE
    "A declaration in an earlier block."
    BLOCK
    "An export of the library."
    LIBRARY
    "An import on another page."
    SITE
  }

  "How many inferred samples needed how much help."
  type CodeSampleInferredCounts @dontInfer {
    "How many needed none."
    whole: Int!
    "How many were checked with supplied context."
    supplied: Int!
    "How many were checked with assumed names."
    assumed: Int!
    "How many do not parse, or could not be compiled."
    unchecked: Int!
    "How many of the checked ones are JavaScript or JSON, whose own types are not checked."
    withoutTypes: Int!
  }

  "A module that did not resolve, so that inference took its exports as \`any\`."
  type CodeSampleUnresolvedModule @dontInfer {
    "The package if all of it is missing, or else the specifier."
    name: String!
    "How many samples use it."
    samples: Int!
    "Whether it is what the docs are about."
    isLibrary: Boolean!
    "Why it did not resolve, such as \`not-installed\`."
    reason: String!
    "What to do about modules with that reason."
    remedy: String!
  }
`;

/** The values of `CodeSample.assumed` and `CodeSample.inference`. */
export function inferenceFields(inference: Inference | undefined): { assumed: string[]; inference: object | null } {
  if (!inference) return { assumed: [], inference: null };
  const { context, checksTypes, readings, names, assumed } = inference;
  return {
    assumed,
    inference: {
      context: context.toUpperCase(),
      checksTypes,
      readings,
      names: names.map((name) => ({ ...name, origin: name.origin.toUpperCase() })),
    },
  };
}

/** The value of `CodeSampleSummary.unresolved`. */
export function unresolvedFields(modules: UnresolvedCount[]): object[] {
  return modules.map((module) => ({ ...module, remedy: IMPORT_FAULTS[module.reason].remedy }));
}
