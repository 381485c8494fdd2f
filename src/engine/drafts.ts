// The way from documents to verdicts: Document -> Block -> Sample -> Facts -> SampleResult.
import path from 'node:path';
import { relativeTo } from '../base/paths.js';
import { mergeReads } from '../core/cache/reads.js';
import type { Reads } from '../core/cache/types.js';
import type { Document, DocumentInput } from '../core/documents/types.js';
import type { Feature, Gather, Gathered, Workload } from '../core/feature.js';
import type { CheckedProject } from '../core/project.js';
import type { Sample } from '../core/samples/types.js';
import type { Check } from './corrections.js';
import { readCachedDocuments, readOtherDocuments } from './documents.js';
import { gatherFacts } from './facts.js';
import { startFeatures, type Features } from './features.js';
import { buildPages, draftOf, judgePage } from './pages.js';
import { addPlaygroundUrls } from './playgrounds.js';
import { projectProblems, withoutRepeatedFaults } from './project-faults.js';
import { slowSampleNotices } from './slow-sample.js';
import type { EngineCheckOptions, Drafts } from './types.js';

/** Reading fewer takes so little time that the compiler would gain no head start. */
const MANY_DOCUMENTS = 10;

/** Checks the documents of one project: the site, or one of its other versions. */
export async function draftDocuments(
  inputs: DocumentInput[],
  project: CheckedProject,
  { filter, onCompiled, ...options }: EngineCheckOptions,
  siteFeatures: Feature[] = [],
): Promise<Drafts> {
  const { config, compiler, cache } = project;
  const startTime = performance.now();
  const features = await startFeatures(project, siteFeatures);

  if (inputs.length >= MANY_DOCUMENTS)
    compiler.preload(relativeTo(config.root, path.dirname(inputs[0]!.path)) || '.', options.hovers);
  const documents = [...(await readCachedDocuments(inputs, project)), ...features.documents];
  const pages = await buildPages(documents, features, config, filter);
  const samples = pages.flatMap(({ wanted }) => wanted);
  const readOthers = readerOfOthers(inputs, project);
  const workload = features.workloadOf({ pages, readOthers, mayComplete: onCompiled !== undefined });

  // Each sample is compiled, or checked in its own language, and then run if it asks for that.
  const runByFeatures = features.idsToRun(workload);
  const compiled = await compileRewritten(samples, features, workload, (wanted) =>
    features.checkOrCompile(wanted, workload, (rest) => gatherFacts(rest, project, options, runByFeatures)),
  );
  // With the `evaldown` option, a document's samples run now, in one process.
  const ran = await features.runSamples(compiled, workload);
  // A sample with value claims gets one more run, and up to three others before a claim fails.
  const gathered = await features.addFacts(ran, workload);
  const facts = samples.map((sample) => gathered.facts.get(sample)!);
  if (onCompiled) for (const each of facts) await onCompiled(each.sample, each, project);

  const judged = pages.map((page) => judgePage(page, gathered, project));
  // A sample with a misspelling is compiled at least twice more.
  const corrections = options.corrections ? await import('./corrections.js') : undefined;
  const check = checkOf(project, features, workload, options.signal);
  await corrections?.addCorrections(judged, check);
  if (options.hovers !== false) await Promise.all(judged.map((page) => addPlaygroundUrls(page, cache)));

  const faults = projectProblems(judged, config.root);
  const reviewed = judged.map((page) => draftOf(page, faults.get(page)!, features));
  // A sample with a correction from a feature is compiled once more.
  const drafts = (await corrections?.withoutHarmfulCorrections(reviewed, judged, check)) ?? reviewed;
  const { problems, notices, reads, data } = features.finish();
  const slow = slowSampleNotices(facts, performance.now() - startTime);
  if (slow.length > 0) cache.markTransient();
  return {
    drafts,
    data,
    problems: withoutRepeatedFaults(problems, drafts),
    notices: [...notices, ...slow],
    reads: mergeReads([
      sourcesOf(inputs, documents, project),
      gathered.reads,
      reads,
      ...pages.map((page) => page.reads),
    ]),
  };
}

/** Inference adds the context that samples leave out. Where a guess may have caused an error, it compiles once more. */
async function compileRewritten(
  samples: Sample[],
  features: Features,
  workload: Workload,
  compile: Gather,
): Promise<Gathered> {
  const rewrite = await features.rewriteSamples(samples, workload);
  if (!rewrite) return compile(samples);
  const review = rewrite.review(await compile(rewrite.samples));
  return review.finish(await compile(review.retries));
}

/** What trials of corrections need, to compile edited samples as this check did. */
function checkOf(project: CheckedProject, features: Features, workload: Workload, signal?: AbortSignal): Check {
  return {
    project,
    pages: workload.pages,
    wrap: (step, edited) => (wanted) => compileRewritten(wanted, features, { ...workload, pages: edited }, step),
    signal,
  };
}

/** Several features may ask for the other documents, which are read once. */
function readerOfOthers(inputs: DocumentInput[], project: CheckedProject): Workload['readOthers'] {
  let others: Promise<Document[]> | undefined;
  return () => (others ??= readOtherDocuments(inputs, project));
}

/** The files that every check depends on: the compiler's manifest, the documents and what they include. */
function sourcesOf(inputs: DocumentInput[], documents: Document[], { compiler }: CheckedProject): Reads {
  const files = [
    path.join(compiler.installation.directory, 'package.json'),
    ...inputs.flatMap((input) => (input.text === undefined ? input.path : [])),
    ...documents.flatMap((document) => document.includes),
  ];
  return { files, directories: [] };
}
