// What only compiling or bundling a page finds wrong with its document. The indicator counts it with the failures.
import path from 'node:path';
import { identityOf, isFailure, problem, type Place, type Problem } from '../../base/problem.js';
import type { Document } from '../../core/documents/types.js';
import type { DocumentResult } from '../../core/results.js';
import { codeFrameReader } from '../../engine/code-frames.js';
import type { CheckResult } from '../../engine/types.js';
import { site } from '../state/site.js';

const found = { pages: [] as Problem[], bundle: [] as Problem[] };
const documentPaths = new Map<string, string>();

/** Notes that a module in `.cache` was compiled from a document. */
export function recordModule(modulePath: string, documentPath: string): void {
  documentPaths.set(modulePath, documentPath);
}

/** The result of the document that webpack knows by a resource, which is the document itself or its module. */
export function documentOfResource(resource: string, result: CheckResult | undefined): DocumentResult | undefined {
  const file = path.normalize(resource.split('?')[0]!);
  const wanted = documentPaths.get(file) ?? (/\.mdx?$/.test(file) ? file : undefined);
  return result?.documents.find(({ document }) => wanted === path.normalize(document.path));
}

/** The failures that keep a document from being read as it was meant, such as its syntax errors. */
export function documentFailuresOf({ problems }: Pick<DocumentResult, 'problems'>): Problem[] {
  return problems.filter((each) => each.rule === 'bad-document' && isFailure(each));
}

export function mdxProblem(document: Document, at: Partial<Omit<Place, 'file'>>, message: string): Problem {
  const place = { file: document.file, line: at.line ?? 1, column: at.column ?? 1 };
  return { ...problem('bad-document', place, message), frame: codeFrameReader([document], site().config.root)(place) };
}

/** Replaces all that a step found before. */
export function setMdxProblems(step: keyof typeof found, problems: Problem[]): void {
  found[step] = problems;
}

/** Leaves out those of a document that the check already fails as unreadable, which have the same cause. */
export function mdxProblemsBeside(result: CheckResult | undefined): Problem[] {
  const unreported = [...found.pages, ...found.bundle].filter(({ file }) => {
    const checked = result?.documents.find(({ document }) => document.file === file);
    return checked && documentFailuresOf(checked).length === 0;
  });
  return [...new Map(unreported.map((each) => [identityOf(each), each])).values()];
}
