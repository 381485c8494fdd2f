// Turns the faults that samples met outside themselves into problems: each one once, where it is written.
import fs from 'node:fs';
import path from 'node:path';
import { findSetting } from '../base/find-setting.js';
import { problem, type Place, type Problem } from '../base/problem.js';
import { statsOf } from '../base/stats.js';
import { CONFIG_FILES } from '../config/load.js';
import type { SampleFacts } from '../core/checks/judge.js';
import type { ProjectFault } from '../core/compilers/types.js';
import type { Draft } from '../core/results.js';
import { problemsIn } from './baseline.js';
import type { JudgedPage } from './pages.js';

const OPTION_FILES = [...CONFIG_FILES, 'gatsby-config.ts', 'gatsby-config.mjs', 'gatsby-config.js'];

/** For each page, the problems that no earlier page met. */
export function projectProblems(pages: JudgedPage[], root: string): Map<JudgedPage, Problem[]> {
  const seen = new Set<string>();
  const newProblemsOf = ({ sample, compiled }: SampleFacts): Problem[] =>
    (compiled?.projectFaults ?? []).flatMap(({ rule, severity, message, code, where }) => {
      const isDocuments = 'layer' in where && where.layer === 'document';
      const key = JSON.stringify([message, where, isDocuments && sample.file]);
      if (seen.has(key)) return [];
      seen.add(key);
      const place = locate(where, isDocuments ? [sample.file] : OPTION_FILES, root);
      const found = problem(rule, place ?? sample.block.start, message, code === undefined ? {} : { code });
      return { ...found, severity: severity ?? found.severity };
    });
  return new Map(pages.map((page) => [page, page.verdicts.flatMap(({ facts }) => newProblemsOf(facts))]));
}

/** Options that were passed to the library, or computed, are in no file. */
function locate(where: ProjectFault['where'], files: string[], root: string): Place | undefined {
  if (!('layer' in where)) return where;
  const words = ['compilerOptions', where.option, ...(where.entry === undefined ? [] : [where.entry])];
  return files
    .filter((file) => statsOf(path.join(root, file))?.isFile())
    .map((file) => findSetting(file, fs.readFileSync(path.join(root, file), 'utf8'), words))
    .find(Boolean);
}

/** TypeDoc reads the same tsconfig as the samples do. Leaves out the faults of it that the documents have reported. */
export function withoutRepeatedFaults(others: Problem[], drafts: Draft[]): Problem[] {
  const isFault = ({ rule }: Problem): boolean => rule === 'bad-document';
  const reported = drafts.flatMap(problemsIn).filter(isFault);
  return others.filter((other) => {
    if (!isFault(other) || other.code === undefined) return true;
    const cause = other.message.split('\n', 1)[0]!.replaceAll("'./", "'");
    return !reported.some(({ message }) => message.replaceAll("'./", "'").includes(cause));
  });
}
