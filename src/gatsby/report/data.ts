import { identityOf, isFailure, isFolded, type Problem } from '../../base/problem.js';
import { hash } from '../../core/cache/fingerprint.js';
import type { SampleResult } from '../../core/checks/types.js';
import type { DocumentResult } from '../../core/results.js';
import type { Inference } from '../../features/infer/shared/types.js';
import { failuresOf, toReportProblem } from '../../engine/report.js';
import { summaryOf } from '../../engine/summary.js';
import type { CheckResult } from '../../engine/types.js';
import { libraryCoverage } from '../../features/api-drift/coverage.js';
import { coverageOf } from '../../features/typedoc/coverage.js';
import { commonCauses } from '../../output/reporters/causes.js';
import { describeCheck, describeInferred, describeSource } from '../../output/reporters/inference.js';
import { groupUnresolved } from '../../output/reporters/unresolved.js';
import { describeValues } from '../../output/reporters/values.js';
import {
  PAGE_SIZE,
  STANDINGS,
  startsOpen,
  type Detail,
  type Guesses,
  type ReportData,
  type Row,
  type Standing,
} from '../../theme/report/model.js';
import { uncheckedList } from '../nodes/unchecked.js';
import {
  NOTHING_PRIVATE,
  publishedFilesOf,
  withoutHiddenCode,
  withoutPrivatePlaces,
  type Privacy,
} from '../privacy/privacy.js';

interface ReportEntry {
  row: Omit<Row, 'at' | 'part'>;
  detail: Detail;
}

const WITHHELD: Detail = { problems: [], code: null, output: null, playgroundUrl: null, isWithheld: true };

/**
 * A result as a light row for each sample. The code and problems of all but the first rows go in files, by name.
 * What is private keeps a row with its status, so that the totals stay true.
 */
export function reportData(
  result: CheckResult,
  privacy = NOTHING_PRIVATE,
): { report: ReportData; files: Map<string, string> } {
  const { sitemap } = result;
  const labels = new Map(sitemap?.versions.map(({ name, label = 'Latest' }) => [name, label]));
  const publishedFiles = publishedFilesOf(result, privacy.isDraft);
  // Several documents may meet one problem, as in a file that they all include.
  const listed = new Set<string>();
  const isUnlisted = (problem: Problem): boolean =>
    !listed.has(identityOf(problem)) && !!listed.add(identityOf(problem));
  const groups = [
    result.problems.filter(isUnlisted).map((problem) => problemEntry(problem, privacy)),
    ...result.documents.map((document) =>
      entriesOf({ ...document, problems: document.problems.filter(isUnlisted) }, privacy, publishedFiles).map(
        ({ row, detail }) => ({
          row: labels.size > 1 ? { ...row, version: labels.get(document.version ?? null) } : row,
          detail,
        }),
      ),
    ),
  ].filter((entries) => entries.length > 0);

  const texts = groups.map((entries) => JSON.stringify(entries.map(({ detail }) => detail)));
  const parts = texts.map((text) => `${hash(text)}.json`);
  const rows = groups
    .flatMap((entries, part) => entries.map(({ row }, at): Row => ({ ...row, part, at })))
    .sort((a, b) => STANDINGS.indexOf(a.standing) - STANDINGS.indexOf(b.standing));
  for (const row of rows.slice(0, PAGE_SIZE)) if (startsOpen(row)) row.detail = groups[row.part]![row.at]!.detail;

  const { total, passed, failed, skipped, notRun, problemCounts, inferred, values, unresolved } = summaryOf(result);
  const links = result.documents.flatMap((document) => document.links);
  const published = { ...result, documents: result.documents.filter((document) => !privacy.isDraft(document)) };
  const isShown = ({ file, line }: { file: string; line: number | null }): boolean =>
    line === null || !privacy.isHidden(file, line);
  const publicModules = publicModulesOf(published, privacy);
  const drift = sitemap?.drift.filter(({ original, translation }) => isShown(original) && isShown(translation));
  return {
    report: {
      typescript: result.typescript,
      total,
      counts: { passed, failed, skipped, notRun, problemCounts },
      unresolved: groupUnresolved(unresolved.filter(({ name }) => publicModules.has(name))),
      inferred: describeInferred(inferred),
      values: describeValues(values),
      documents: result.documents.length,
      causes: commonCauses(failuresOf(published).filter(isShown), { suggestsInfer: !result.infer }),
      unchecked: uncheckedList(result.documents),
      links: { total: links.length, broken: links.filter(({ url }) => url === null).length },
      ...((result.api.length > 0 || result.apiDrift?.packages.length) && { api: apiData(published) }),
      ...(sitemap && { home: sitemap.editions[0]!.route }),
      ...(labels.size > 1 && { versions: [...labels.values()] }),
      ...(sitemap && sitemap.languages.length > 1 && { drift }),
      parts,
      rows,
    },
    files: new Map(parts.map((name, index) => [name, texts[index]!])),
  };
}

/** A module's name is published only if a sample that readers see spells it out, or it is the library or Node's. */
function publicModulesOf({ documents }: CheckResult, privacy: Privacy): Set<string> {
  const names = documents
    .flatMap(({ samples }) => samples)
    .flatMap(({ unresolved = [], hidden, code }) =>
      unresolved.filter(
        ({ name, reason, isLibrary }) =>
          privacy === NOTHING_PRIVATE || isLibrary || reason === 'node-types' || (!hidden && code.includes(name)),
      ),
    );
  return new Set(names.map(({ name }) => name));
}

/** Of the current version alone. Without TypeDoc, the exports have no pages to link to. */
function apiData({ api, apiDrift, documents }: CheckResult): ReportData['api'] {
  if (api.length === 0 && apiDrift) {
    const samples = documents.filter(({ version }) => !version).flatMap((each) => each.samples);
    const { total, covered, entryPoints } = libraryCoverage(apiDrift, samples);
    const names = entryPoints.flatMap(({ specifier, uncovered }) => uncovered.map((name) => `${name} (${specifier})`));
    return { exports: total, uncoveredCount: total - covered, uncovered: names.map((name) => [name, '']), targets: [] };
  }
  const { total, uncovered } = coverageOf(
    api.filter(({ version }) => !version),
    documents.flatMap(({ samples }) => samples),
  );
  const targets = new Map(
    documents
      .filter(({ version }) => !version)
      .flatMap(({ links }) => links.map(({ target, url }) => [target, url] as const)),
  );
  return {
    exports: total,
    uncoveredCount: uncovered.length,
    uncovered: uncovered.map(({ qualifiedName, url }) => [qualifiedName, url]),
    targets: [...targets].sort(),
  };
}

function standingOf(problem: Problem): Standing {
  if (problem.known) return 'known';
  return isFailure(problem) ? 'failed' : isFolded(problem) ? 'possible' : 'warning';
}

function standingsOf({ status, run, problems }: SampleResult): Pick<Row, 'standing' | 'also'> {
  const own = new Set([status, ...problems.map(standingOf), run === 'off' && 'not-run']);
  const [standing = status, ...also] = STANDINGS.filter((each) => own.has(each));
  return { standing, ...(also.length > 0 && { also }) };
}

function entriesOf(document: DocumentResult, privacy: Privacy, publishedFiles: Set<string>): ReportEntry[] {
  const entries = [
    ...document.problems.map((problem) => problemEntry(problem, privacy)),
    ...document.samples.map((sample) => sampleEntry(sample, privacy, publishedFiles)),
  ];
  if (!privacy.isDraft(document)) return entries;
  return entries.map(({ row }) => ({ row: { ...row, file: '', line: 0, label: 'In a draft' }, detail: WITHHELD }));
}

function problemEntry(problem: Problem, privacy: Privacy): ReportEntry {
  const { file, line, rule } = problem;
  return {
    row: { file, line, label: 'Outside any sample', standing: standingOf(problem), isOutside: true, rules: [rule] },
    detail: {
      problems: [toReportProblem(withoutHiddenCode(problem, privacy))],
      code: null,
      output: null,
      playgroundUrl: null,
    },
  };
}

function sampleEntry(sample: SampleResult, privacy: Privacy, publishedFiles: Set<string>): ReportEntry {
  const { file, line, problems, code, output, playgroundUrl, inference } = sample;
  const isWithheld = sample.hidden && privacy !== NOTHING_PRIVATE;
  const shown = problems.map((problem) => toReportProblem(withoutHiddenCode(problem, privacy)));
  const folded = shown.every(isFolded) ? [] : shown.filter(isFolded);
  // A claim in code that readers do not see is not published, and a reason may quote such code.
  const hasHiddenCode = privacy !== NOTHING_PRIVATE && sample.fullCode !== code;
  const values = sample.values.flatMap(({ span, ...value }) =>
    span
      ? {
          ...value,
          reason: hasHiddenCode && value.reason?.includes(' threw ') ? 'The sample threw an error.' : value.reason,
        }
      : [],
  );
  const guesses =
    inference &&
    guessesOf(
      withoutPrivatePlaces(inference, (at) => publishedFiles.has(at.file) && !privacy.isHidden(at.file, at.line)),
    );
  return {
    row: {
      file,
      line,
      label: isWithheld ? 'Hidden sample' : (sample.title ?? sample.name ?? sample.section ?? ''),
      ...standingsOf(sample),
      ...(problems.length > 0 && { rules: [...new Set(problems.map(({ rule }) => rule))] }),
    },
    detail: isWithheld
      ? WITHHELD
      : {
          problems: shown.filter((problem) => !folded.includes(problem)),
          ...(folded.length > 0 && { folded }),
          code,
          output,
          playgroundUrl,
          ...(guesses && { guesses }),
          ...(values.length > 0 && { values }),
        },
  };
}

function guessesOf(inference: Inference): Guesses {
  const { readings, assumed } = inference;
  const names = inference.names.map((each) => ({ name: each.name, source: describeSource(each) }));
  return { check: describeCheck(inference), readings, names, assumed };
}
