import { INFERENCE_TYPES } from './inference.js';
import { VALUE_TYPES } from './values.js';

const SPAN = `
    "Where it starts in the sample's \`code\`, in UTF-16 units from 0."
    start: Int!
    "Its length, in UTF-16 units."
    length: Int!`;

/** The transformer's GraphQL types. A test holds that every type and field has a description. */
export const TYPE_DEFINITIONS = /* GraphQL */ `
  "A checked block of code."
  type CodeSample implements Node @dontInfer @childOf(types: ["File"]) {
    "Unique in the site, and unchanged by edits elsewhere in the document."
    sampleId: String!
    "The id that the author gave the block."
    name: String
    "The file that holds it, relative to the site, with forward slashes."
    file: String!
    "The line of its first line of code, from 1."
    line: Int!
    "Its language, in lower case."
    lang: String!
    "With the \`site\` option: the name of its version, unless that is the current one."
    version: String
    "The nearest heading above it."
    section: String
    "The title of its block."
    title: String
    "Whether it stands in a comment, where readers do not see it."
    hidden: Boolean!
    "Whether its document is a draft."
    draft: Boolean!
    "The verdict."
    status: CodeSampleStatus!
    "Whether the verdict came from the cache when this node was last made."
    cached: Boolean!
    "The code as displayed."
    code: String!
    "All that the compiler saw, with prepended, included and cut code."
    fullCode: String!
    "What is wrong with it."
    problems: [CodeSampleProblem!]!
    "The verdicts on the values that its comments claim."
    values: [CodeSampleValue!]!
    "The names that inference took as \`any\`."
    assumed: [String!]!
    "The modules that did not resolve, whose exports are among those names."
    unresolved: [String!]!
    "What else inference guessed, or null if it was checked as written."
    inference: CodeSampleInference
    "The compiler's errors within \`code\`, expected or not."
    diagnostics: [CodeSampleDiagnostic!]!
    "What an editor shows for each identifier and \`^?\` query."
    quickInfo: [CodeSampleQuickInfo!]!
    "What an editor offers at each \`^|\`."
    completions: [CodeSampleCompletions!]!
    "Whether it was run."
    run: CodeSampleRun!
    "What it printed and returned, if it ran."
    output: String
    "A TypeScript Playground link with its full code and compiler options."
    playgroundUrl: String
    "The version of TypeScript that checked it."
    typescriptVersion: String!
    "The rendered block, with its hover data. Computed on request."
    html: String
    "The code without its types, or null if it is not TypeScript. Computed on request."
    javascript: String
    "The result of @typescript/twoslash, or null if that rejects the sample. Computed on request, and slow."
    twoslash: JSON
    "The API symbols that its identifiers are declared as."
    symbols: [ApiSymbol!]! @link(by: "symbolId")
    "The document that holds it."
    document: CodeSampleDocument @link(from: "documentNodeId")
  }

  "The verdict on a sample."
  enum CodeSampleStatus {
    "It has no failure, known ones aside."
    PASSED
    "A problem of it fails the gate."
    FAILED
    "It is marked to be left out."
    SKIPPED
  }

  "Whether a sample was run."
  enum CodeSampleRun {
    "It does not ask to be run."
    NONE
    "It was run."
    RAN
    "It asks to be run, and the \`run\` option is false."
    OFF
  }

  "Something wrong, at a place in a file."
  type CodeSampleProblem @dontInfer {
    "The rule, such as \`unexpected-error\`."
    rule: String!
    "\`error\` or \`warning\`."
    severity: String!
    "What was found and expected, then what to do."
    message: String!
    "The file, relative to the site."
    file: String!
    "The line, from 1."
    line: Int!
    "The column, in UTF-16 units from 1."
    column: Int!
    "The column after the last one at fault."
    endColumn: Int
    "The compiler's error code."
    code: Int
    "The code as its language writes it, such as \`CS0103\`, unless it is one of TypeScript's."
    codeName: String
    "The id of the inference rule that decided its severity."
    reason: String
    "True if the baseline lists it, so that it does not fail the gate."
    known: Boolean
    "The lines around it."
    frame: CodeSampleFrame
  }

  "The lines of a file around a problem."
  type CodeSampleFrame @dontInfer {
    "The number of the first line."
    firstLine: Int!
    "The text of each line."
    lines: [String!]!
  }

  "An error that the compiler reported."
  type CodeSampleDiagnostic @dontInfer {
    "The compiler's error code."
    code: Int!
    "The compiler's message."
    message: String!
    "Whether the sample says that it occurs."
    expected: Boolean!${SPAN}
  }

  "What an editor shows for an identifier."
  type CodeSampleQuickInfo @dontInfer {
    "\`hover\`, or \`query\` for a \`^?\`."
    kind: String!
    "The identifier."
    target: String!
    "Its signature."
    text: String!
    "Its doc comment, as Markdown."
    docs: String
    "The API page of its symbol."
    url: String${SPAN}
  }

  "What an editor offers at a position. The span is that of the typed prefix."
  type CodeSampleCompletions @dontInfer {
    "What has been typed."
    prefix: String!
    "The offers that start with the prefix."
    entries: [CodeSampleCompletion!]!${SPAN}
  }

  "One offer of an editor."
  type CodeSampleCompletion @dontInfer {
    "The text that it inserts."
    name: String!
    "What it is, such as \`method\`."
    kind: String!
    "True if it is deprecated."
    deprecated: Boolean
  }

  "A checked document, in any format."
  type CodeSampleDocument implements Node @dontInfer {
    "Its path, relative to the site, with forward slashes."
    file: String!
    "\`markdown\`, \`mdx\`, \`asciidoc\` or \`html\`."
    format: String!
    "Whether it is marked as a draft, or only drafts include or import it."
    draft: Boolean!
    "Its title, from its front matter, its first heading or its name. Computed on request."
    title: String
    "Its headings, in reading order. Computed on request."
    headings: [CodeSampleHeading!]!
    "The rendered document. Computed on request."
    html: String
    "Its samples, in reading order."
    samples: [CodeSample!]!
    "Its code blocks that were not checked, by language, the most frequent first."
    unchecked: [CodeSampleLanguageCount!]!
    "Its problems that belong to no sample."
    problems: [CodeSampleProblem!]!
  }

  "A heading of a document."
  type CodeSampleHeading @dontInfer {
    "Its level, from 1."
    depth: Int!
    "Its text."
    text: String!
    "Its anchor in the document's \`html\`."
    id: String
  }

  "A file that a page of the \`site\` option shows beside its running result."
  type CodeSampleDemo implements Node @dontInfer {
    "The file, relative to the site, with forward slashes."
    file: String!
    "The title of its block, or else the file's name."
    title: String!
    "The page that runs it, for a sandboxed frame. Without the site's path prefix."
    url: String!
    "The route of the page that shows it."
    page: String!
    "The name of that page's version, unless it is the current one."
    version: String
    "The code of that page's language."
    language: String!
    "Its verdict and its code."
    sample: CodeSample @link(by: "sampleId", from: "sampleId")
  }

  "How many code blocks have one language."
  type CodeSampleLanguageCount @dontInfer {
    "The language, with aliases folded: \`javascript\` counts as \`js\`."
    lang: String!
    "The number of blocks."
    count: Int!
  }

  "The totals of the whole site."
  type CodeSampleSummary implements Node @dontInfer {
    "How many samples there are."
    total: Int!
    "How many passed."
    passed: Int!
    "How many failed."
    failed: Int!
    "How many were skipped."
    skipped: Int!
    "How many verdicts came from the cache."
    cached: Int!
    "How many samples ask to be run, while the \`run\` option is false."
    notRun: Int!
    "How many problems there are, in samples or not. A sample may have several."
    problemCounts: CodeSampleProblemCounts!
    "The modules that did not resolve: the library first, then those that cost the most samples."
    unresolved: [CodeSampleUnresolvedModule!]!
    "How many samples were inferred, by the help that they needed."
    inferred: CodeSampleInferredCounts!
    "How many value claims hold, are wrong, or could not be judged."
    values: CodeSampleValueCounts!
    "The code blocks that were not checked, by language, the most frequent first."
    unchecked: [CodeSampleLanguageCount!]!
    "The version of TypeScript that checked."
    typescriptVersion: String!
    "The problems that belong to no sample."
    problems: [CodeSampleProblem!]!
  }

  "How many problems there are. One that several samples share counts once."
  type CodeSampleProblemCounts @dontInfer {
    "How many fail the gate."
    errors: Int!
    "How many of those belong to no sample."
    errorsOutsideSamples: Int!
    "How many are warnings, possible errors aside."
    warnings: Int!
    "How many the baseline lists."
    known: Int!
    "How many are possible errors that do not fail the gate."
    possibleErrors: Int!
  }
${INFERENCE_TYPES}${VALUE_TYPES}`;
