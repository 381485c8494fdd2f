// The steps that the `apiDrift` option adds to the pipeline.
import path from 'node:path/posix';
import { groupBy } from '../../base/group-by.js';
import { memoizeByObject } from '../../base/memoize.js';
import { relativeTo } from '../../base/paths.js';
import { count } from '../../base/plural.js';
import type { Problem } from '../../base/problem.js';
import { readApiNames, type ApiNames } from '../../core/baseline/file.js';
import { mergeReads } from '../../core/cache/reads.js';
import type { Reads } from '../../core/cache/types.js';
import type { SampleResult } from '../../core/checks/types.js';
import type { Feature, Workload } from '../../core/feature.js';
import { LibraryFinder } from '../../core/library/packages.js';
import type { CheckedProject } from '../../core/project.js';
import { checkDeprecations } from './checks/deprecations.js';
import type { Finding } from './checks/types.js';
import type { Analysis, ApiDriftData } from './types.js';

const MAX_LISTED_NAMES = 5;

export function start(project: CheckedProject): Feature<{ apiDrift: ApiDriftData }> {
  const { root, baseline, rules } = project.config;
  const remembered = baseline === undefined ? {} : readApiNames(root, baseline);
  let analysis: Analysis;
  let findings = new Map<string, Finding[]>();
  const analyzeOnce = memoizeByObject((workload: Workload) => analysisOf(workload, remembered, project));
  return {
    workMeanwhile: analyzeOnce,
    async addFacts({ facts, reads }, workload) {
      const analyzed = await analyzeOnce(workload);
      analysis = analyzed.value;
      const compiled = new Map([...facts].map(([{ id }, { sample }]) => [id, sample]));
      const suspects = rules['deprecated-api'] === 'off' ? [] : analysis.suspects;
      const deprecated = await checkDeprecations(suspects, compiled, project);
      const all = [...analysis.findings, ...deprecated.findings].filter(({ problem }) => rules[problem.rule] !== 'off');
      findings = groupBy(all, ({ document }) => document);
      return { facts, reads: mergeReads([reads, analyzed.reads, deprecated.reads]) };
    },
    reviewDraft(draft) {
      const found = findings.get(draft.document.file);
      if (!found) return draft;
      const problemsOf = (id: string | undefined): Problem[] =>
        found.filter(({ sample }) => sample === id).map(({ problem }) => problem);
      const samples = draft.samples.map((sample) => withProblems(sample, problemsOf(sample.id)));
      return { ...draft, samples, problems: [...draft.problems, ...problemsOf(undefined)] };
    },
    finish: () => ({
      notices: rules['stale-name'] === 'off' ? [] : noticesOf(analysis, remembered, baseline !== undefined),
      data: { apiDrift: { mentioned: analysis.mentioned, packages: analysis.packages } },
    }),
  };
}

/** Both the library's outline and the whole analysis are cached, so a warm run loads no parser and scans no page. */
async function analysisOf(
  { pages, entryFiles, readOthers }: Workload,
  remembered: ApiNames,
  project: CheckedProject,
): Promise<{ value: Analysis; reads: Reads }> {
  const { config, cache, compiler } = project;
  const all = [...pages.map(({ document }) => document), ...(await readOthers())];
  const finder = new LibraryFinder(config.root, all);
  const folders = [...new Set(all.map(({ file }) => path.dirname(file)))].sort();
  const found = folders.flatMap((folder) => finder.packagesAt(folder));
  const packages = [...groupBy(found, ({ name }) => name).values()].map(([first]) => first!);
  const documents = pages.map((page) => {
    const [documented] = finder.packagesAt(path.dirname(page.document.file));
    return { ...page, libraryMajor: parseInt(String(documented?.manifest.version)) || undefined };
  });

  const libraryKey = [
    packages.map((each) => ({ ...each, directory: relativeTo(config.root, each.directory) })),
    [entryFiles, config.infer, config.tsconfig, config.compilerOptions, compiler.installation.version],
  ];
  const pagesKey = documents.map(
    ({ document: { file, format, text, includesDigest, settings }, samples, libraryMajor }) => [
      [file, format, text, includesDigest, settings.skip, libraryMajor],
      // Embedded and included lines are not in the document's text.
      samples.map(({ id, kind, isSkipped, lines }) => [
        id,
        kind,
        isSkipped,
        lines.filter((line) => line.file !== file),
      ]),
    ],
  );
  const { value, reads } = await cache.remember('api-drift', [libraryKey, pagesKey, remembered], async () => {
    const library = await cache.remember('library', libraryKey, async () =>
      (await import('./declarations/read-library.js')).readLibrary(packages, entryFiles, project),
    );
    const { analyze } = await import('./analyze.js');
    return { value: analyze(documents, library.value, remembered), reads: library.reads };
  });
  return { value, reads: mergeReads([reads, finder.reads]) };
}

/** A stale name replaces the compiler's error for it, and is no problem where that error is expected. */
function withProblems(sample: SampleResult, found: Problem[]): SampleResult {
  if (found.length === 0) return sample;
  const expected = sample.diagnostics
    .filter((each) => each.expected)
    .map(({ start, length }) => sample.code.slice(start, start + length));
  const added = found.filter(
    ({ rule, message }) => rule !== 'stale-name' || !expected.some((name) => message.startsWith(`\`${name}\``)),
  );
  const isExplained = ({ rule, file, line, column }: Problem): boolean =>
    (rule === 'unexpected-error' || rule === 'possible-error') &&
    added.some(
      (each) => each.rule === 'stale-name' && each.file === file && each.line === line && each.column === column,
    );
  return { ...sample, problems: [...sample.problems.filter((each) => !isExplained(each)), ...added] };
}

function noticesOf({ packages, unguarded }: Analysis, remembered: ApiNames, hasBaseline: boolean): string[] {
  const list = (names: string[]): string =>
    names.slice(0, MAX_LISTED_NAMES).join(', ') + (names.length > MAX_LISTED_NAMES ? ', …' : '');
  const missing = Object.keys(remembered).filter((name) => !packages.some((each) => each.name === name));
  const notices: string[] = [];
  if (missing.length > 0) {
    notices.push(
      `The baseline remembers names of ${list(missing)}, whose types were not found, so those names were not checked. ` +
        'Install or build it. If it has left the library, run `code-samples baseline`.',
    );
  } else if (packages.length === 0) {
    notices.push(
      '"apiDrift" found no library with types, so it checked nothing. Install or build the library, or name it in "infer.imports".',
    );
  }
  if (unguarded.length > 0) {
    notices.push(
      `The docs mention ${count(unguarded.length, 'name')} of the library that no baseline remembers (${list(unguarded)}). ` +
        `Run \`code-samples baseline${hasBaseline ? ' --prune' : ''}\`, so that each mention fails when the library drops its name.`,
    );
  }
  return notices;
}
