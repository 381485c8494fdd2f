import type { Rule } from './problem.js';

/** Text that reads well both as it is and as Markdown. */
export interface RuleDescription {
  /** A title of a few words. */
  summary: string;
  /** When the rule is broken. */
  description: string;
  /** What to do about it. */
  remedy: string;
}

export const RULE_DESCRIPTIONS: Record<Rule, RuleDescription> = {
  'unexpected-error': {
    summary: 'A sample does not compile',
    description: 'The compiler reports an error that the sample does not declare.',
    remedy: 'Fix the code. If the error is meant, declare it with `// @errors: CODE` or an underline.',
  },
  'missing-error': {
    summary: 'A declared error does not occur',
    description: 'The sample declares an error, with an underline or `@errors`, that the compiler does not report.',
    remedy: 'Remove the claim, or change the code so that it shows the error.',
  },
  'error-span': {
    summary: 'An underline is misplaced',
    description: 'An underline does not cover the same code as the error that it stands for.',
    remedy: 'Run `code-samples update` to move it.',
  },
  'type-mismatch': {
    summary: 'A claimed type is wrong',
    description: 'The type in a `^?` or `// type is` comment differs from the one that the compiler gives.',
    remedy: "Fix the code, or run `code-samples update` to write the compiler's type.",
  },
  'output-mismatch': {
    summary: 'An output block is wrong',
    description: 'What a sample prints or returns differs from its output block or REPL listing.',
    remedy:
      'Fix the code, or run `code-samples update` to write the real output. Edit a REPL answer by hand if it is missing, has a comment, or ends in a line with HTML entities.',
  },
  'value-mismatch': {
    summary: 'A claimed value is wrong',
    description: 'The value in a comment such as `// => 3` differs from the one that the sample computes.',
    remedy: 'Fix the code, or run `code-samples update` to write the real value.',
  },
  'emit-mismatch': {
    summary: 'Emitted JavaScript is wrong',
    description: 'The JavaScript that is shown for a sample differs from what the compiler emits.',
    remedy: "Run `code-samples update` to write the compiler's output.",
  },
  'run-failed': {
    summary: 'A sample fails when it runs',
    description:
      'A sample throws or exits with a code other than 0, or a demo cannot be bundled. It is a warning when a statement that claims a value throws.',
    remedy: 'Fix the code. If it is meant to throw, show the error in an output block.',
  },
  timeout: {
    summary: 'A sample takes too long',
    description: 'Running or compiling a sample did not end within its time limit.',
    remedy: 'Make it end, or raise `run.timeout` or `compileTimeout`.',
  },
  'replacement-mismatch': {
    summary: 'A sample differs from its replacement',
    description: 'The code that is shown does not match the fuller source that is checked in its place.',
    remedy: 'Make the sample and its replacement agree.',
  },
  'invalid-json': {
    summary: 'A JSON block does not parse',
    description: 'A JSON block has a syntax error. Comments are allowed.',
    remedy: 'Fix the JSON, or mark the block `ignore`.',
  },
  'line-too-long': {
    summary: 'A line is too long',
    description:
      "A line of a sample is longer than the `printWidth` of the project's Prettier settings, in `package.json` or a JSON or YAML `.prettierrc`.",
    remedy: 'Wrap the line.',
  },
  'bad-directive': {
    summary: 'A directive cannot be followed',
    description: 'A directive, flag or marker is misspelt or misplaced, or names something that does not exist.',
    remedy: 'Correct it as the message suggests, or remove it.',
  },
  'bad-document': {
    summary: 'A document cannot be read',
    description:
      'A document, or a file that it needs such as a tsconfig, cannot be read or parsed, or has a setting that is rejected.',
    remedy: 'Fix the cause that the message names, or leave the document out with `exclude`.',
  },
  'limit-exceeded': {
    summary: 'A size limit is exceeded',
    description: 'A document, a sample or its output is larger than the checker accepts.',
    remedy: 'Make it smaller, or raise the option that the message names.',
  },
  'compiler-crash': {
    summary: 'The compiler crashed',
    description: 'The compiler or a checker threw, or its server died, so the sample was not checked.',
    remedy: 'Simplify the sample, or try another version of TypeScript. If the checker is your own, fix it.',
  },
  'broken-link': {
    summary: 'A link leads nowhere',
    description:
      'A link names an API symbol that does not exist or, with the `site` option, a missing page, anchor or image.',
    remedy: 'Correct the link as the message suggests, or remove it.',
  },
  'example-mismatch': {
    summary: 'An example does not match its type',
    description: 'An example or a default value in a RAML or OpenAPI description does not match its type.',
    remedy: 'Fix the value or the type.',
  },
  'outdated-region': {
    summary: 'Generated text is out of date',
    description: 'A generated region, or the copy of an embedded file, differs from what its source gives now.',
    remedy: 'Run `code-samples update` to write it again.',
  },
  'stale-annotation': {
    summary: 'An error annotation is out of date',
    description: 'One of several declared error codes no longer occurs, or a quoted error message has changed.',
    remedy: 'Run `code-samples update` to correct it.',
  },
  'ambiguous-link': {
    summary: 'A link fits several symbols',
    description: 'A symbol link names more than one API symbol, such as a type and a variable.',
    remedy: 'Use one of the spellings that the message lists.',
  },
  'unchecked-block': {
    summary: 'A code block is not checked',
    description: 'A block asks to be checked and is not, or its language is a near miss of one that is checked.',
    remedy: 'Correct its language or its marks, or mark the block `ignore`.',
  },
  'incomplete-types': {
    summary: 'An imported file is not fully typed',
    description:
      'Types became `any` in a file that a sample imports, in its own declaration file, or for lack of a `lib`, so a wrong sample could pass.',
    remedy: 'Fix the cause that the message names, such as an import that does not resolve.',
  },
  'unresolved-library': {
    summary: "The library's types were not found",
    description:
      'With `infer`, samples import the package that the docs are about, and it does not resolve. All that they take from it is `any`, so a wrong sample could pass.',
    remedy: 'Install or build the package, or correct the entry points in its package.json.',
  },
  'possible-error': {
    summary: 'An inferred sample may have an error',
    description:
      'With `infer`, the compiler reports an error that may be caused by a guess, by omitted code or by strictness.',
    remedy: 'Run `code-samples explain FILE:LINE` to see the guesses. If the error is real, fix the code.',
  },
  'stale-name': {
    summary: 'A name has left the library',
    description:
      'With `apiDrift`, prose or a sample mentions an export or a member that the baseline remembers, and that the library no longer has.',
    remedy: 'Use the new name, or take the mention out. `code-samples fix` writes a new name that is certain.',
  },
  'api-mismatch': {
    summary: "The docs contradict the library's declarations",
    description:
      'With `apiDrift`, a name in inline code, a copied signature or type, or a row of options contradicts what the library declares.',
    remedy: 'Correct the docs to match the declaration that the message shows.',
  },
  'deprecated-api': {
    summary: 'A sample uses something deprecated',
    description:
      'With `apiDrift`, a sample uses an export, a member, an option or an overload that is tagged `@deprecated`.',
    remedy: 'Show what replaces it, or say in the text that it is deprecated.',
  },
};
