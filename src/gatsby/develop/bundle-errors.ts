// Places webpack's errors about a document in that document. Webpack itself names the code that was compiled from it.
import path from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import type { Reporter } from 'gatsby';
import { identityOf, type Problem } from '../../base/problem.js';
import type { DocumentResult } from '../../core/results.js';
import { formatProblems } from '../../output/reporters/problems.js';
import { currentResult } from '../state/results.js';
import { documentFailuresOf, documentOfResource, mdxProblem, setMdxProblems } from './mdx-problems.js';

const PLUGIN_NAME = 'gatsby-plugin-code-samples';
const MISSING_MODULE = /Can't resolve '(.+?)' in '/;
const MISSING_EXPORT = /export '(.+?)' .*was not found in '(.+?)'(?: \(possible exports: (.+)\))?/;
const SPECIFIER = /\b(?:from|import|require)\s*\(?\s*(['"])(.+?)\1/g;

// As much of webpack as is used here. It is Gatsby's dependency, so its types may be out of reach.
interface Hook<Arguments extends unknown[]> {
  tap(options: { name: string; stage?: number }, listener: (...given: Arguments) => void): void;
}
interface WebpackError {
  message: string;
  module?: { resource?: string } | null;
}
interface StatsFactory {
  hooks: { extract: { for(type: 'error'): Hook<[shown: object, error: WebpackError]> } };
}
interface Compilation {
  errors: WebpackError[];
  hooks: { statsFactory: Hook<[StatsFactory]> };
}
interface Compiler {
  hooks: { thisCompilation: Hook<[Compilation]>; done: Hook<[{ compilation: Compilation }]> };
}

/** A webpack plugin. It tells the terminal and the indicator, and rewrites what Gatsby's overlay shows. */
export function bundleErrorsPlugin(reporter: Reporter): { apply(compiler: Compiler): void } {
  let logged = new Set<string>();
  const report = ({ errors }: Compilation): void => {
    const problems = new Map(errors.flatMap((error) => problemOf(error) ?? []).map((each) => [identityOf(each), each]));
    const added = [...problems].flatMap(([identity, each]) => (logged.has(identity) ? [] : each));
    if (added.length > 0) reporter.warn(`A document cannot be bundled.\n\n${formatProblems(added)}\n`);
    logged = new Set(problems.keys());
    setMdxProblems('bundle', [...problems.values()]);
  };
  return {
    apply({ hooks }) {
      // Before Gatsby's own listener, which ends a build.
      hooks.done.tap({ name: PLUGIN_NAME, stage: -1 }, ({ compilation }) => report(compilation));
      hooks.thisCompilation.tap({ name: PLUGIN_NAME }, (compilation) =>
        compilation.hooks.statsFactory.tap({ name: PLUGIN_NAME }, (factory) =>
          factory.hooks.extract.for('error').tap({ name: PLUGIN_NAME, stage: 1 }, rewriteError),
        ),
      );
    },
  };
}

function rewriteError(shown: object, error: WebpackError): void {
  const found = problemOf(error);
  if (!found) return;
  Object.assign(shown, {
    moduleName: found.file,
    loc: `${found.line}:${found.column}`,
    message: formatProblems([found]),
  });
}

function problemOf({ module, message }: WebpackError): Problem | undefined {
  const result = module?.resource && documentOfResource(module.resource, currentResult());
  return result ? bundleProblemOf(stripVTControlCharacters(message), result) : undefined;
}

/** What an error of webpack's means for the document whose module it is about. */
function bundleProblemOf(message: string, result: DocumentResult): Problem {
  const { document } = result;
  const [, missing] = MISSING_MODULE.exec(message) ?? [];
  if (missing) {
    const { written, ...place } = findImport(missing, result);
    const remedy = written.startsWith('.') ? 'Fix the path.' : 'Fix the name, or install the package.';
    return mdxProblem(document, place, `There is no "${written}" to import. ${remedy}`);
  }
  const [, name, request, others] = MISSING_EXPORT.exec(message) ?? [];
  if (request) {
    const { written, ...place } = findImport(request, result);
    const remedy = others ? `Import one of: ${others}.` : 'Export it there.';
    return mdxProblem(document, place, `"${written}" has no export "${name}". ${remedy}`);
  }
  // gatsby-plugin-mdx hands a document that it cannot parse to Babel, whose error is about the wrong place.
  return documentFailuresOf(result)[0] ?? mdxProblem(document, {}, `This document cannot be bundled.\n${message}`);
}

/** Where a document imports a module, outside its code blocks. Our own modules have absolute paths for relative ones. */
function findImport(
  request: string,
  { document, blocks }: DocumentResult,
): { written: string; line?: number; column?: number } {
  const code = blocks.flatMap(({ lines }) => lines).filter(({ file }) => file === document.file);
  const codeLines = new Set(code.map(({ line }) => line));
  for (const [index, text] of document.text.split('\n').entries()) {
    for (const match of codeLines.has(index + 1) ? [] : text.matchAll(SPECIFIER)) {
      const written = match[2]!;
      if (written !== request && path.resolve(document.path, '..', written) !== request) continue;
      return { written, line: index + 1, column: match.index + match[0].length - written.length - 1 };
    }
  }
  return { written: request };
}
