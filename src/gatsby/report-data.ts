import { hash } from '../cache/fingerprint.js';
import type { SampleResult } from '../checks/types.js';
import { failuresOf, summarize } from '../engine/report.js';
import type { CheckResult } from '../engine/types.js';
import { isFailure, type Problem } from '../problem.js';
import { commonCauses } from '../reporters/causes.js';
import { PAGE_SIZE, STANDINGS, type Detail, type ReportData, type Row, type Standing } from '../site/report/model.js';

interface Entry {
  row: Omit<Row, 'at' | 'part'>;
  detail: Detail;
}

/** A result as a light row for each sample. The code and problems of all but the first rows go in files, by name. */
export function reportData(result: CheckResult): { report: ReportData; files: Map<string, string> } {
  const groups = [
    result.problems.map(problemEntry),
    ...result.documents.map(({ problems, samples }) => [...problems.map(problemEntry), ...samples.map(sampleEntry)]),
  ].filter((entries) => entries.length > 0);

  const texts = groups.map((entries) => JSON.stringify(entries.map(({ detail }) => detail)));
  const parts = texts.map((text) => `${hash(text)}.json`);
  const rows = groups
    .flatMap((entries, part) => entries.map(({ row }, at): Row => ({ ...row, part, at })))
    .sort((a, b) => STANDINGS.indexOf(a.standing) - STANDINGS.indexOf(b.standing));
  for (const row of rows.slice(0, PAGE_SIZE)) if (row.rules) row.detail = groups[row.part]![row.at]!.detail;

  const samples = result.documents.flatMap((document) => document.samples);
  const links = result.documents.flatMap((document) => document.links);
  return {
    report: {
      typescript: result.typescript,
      total: summarize(samples).total,
      documents: result.documents.length,
      causes: commonCauses(failuresOf(result)),
      links: { total: links.length, broken: links.filter(({ url }) => url === null).length },
      parts,
      rows,
    },
    files: new Map(parts.map((name, index) => [name, texts[index]!])),
  };
}

function standingOf(problems: Problem[]): Standing | undefined {
  if (problems.some(isFailure)) return 'failed';
  if (problems.some(({ known }) => known)) return 'known';
  return problems.length > 0 ? 'warning' : undefined;
}

const withoutFix = ({ fix, ...problem }: Problem): Problem => problem;

function problemEntry(problem: Problem): Entry {
  const { file, line, rule } = problem;
  return {
    row: { file, line, label: 'Outside any sample', standing: standingOf([problem])!, rules: [rule] },
    detail: { problems: [withoutFix(problem)], code: null, output: null, playgroundUrl: null },
  };
}

function sampleEntry(sample: SampleResult): Entry {
  const { file, line, problems, code, output, playgroundUrl } = sample;
  const otherwise = sample.status === 'skipped' ? 'skipped' : sample.run === 'off' ? 'not-run' : 'passed';
  return {
    row: {
      file,
      line,
      label: sample.title ?? sample.name ?? sample.section ?? '',
      standing: standingOf(problems) ?? otherwise,
      ...(problems.length > 0 && { rules: [...new Set(problems.map(({ rule }) => rule))] }),
    },
    detail: { problems: problems.map(withoutFix), code, output, playgroundUrl },
  };
}
