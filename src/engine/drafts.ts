// The way from documents to verdicts: Document -> Block -> Sample -> Facts -> SampleResult.
import path from 'node:path';
import { relativeTo } from '../base/paths.js';
import { mergeReads } from '../core/cache/reads.js';
import { judge } from '../core/checks/judge.js';
import type { Document, DocumentInput } from '../core/documents/types.js';
import type { Feature, Gather, Gathered, Workload } from '../core/feature.js';
import type { CheckedProject } from '../core/project.js';
import type { Draft } from '../core/results.js';
import { buildSamples } from '../core/samples/build.js';
import type { Sample } from '../core/samples/types.js';
import { withoutFixes } from './baseline.js';
import { readCachedDocuments, readOtherDocuments } from './documents.js';
import { gatherFacts } from './facts.js';
import { startFeatures, type Features } from './features.js';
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
  { filter = () => true, onCompiled, ...options }: EngineCheckOptions,
  siteFeatures: Feature[] = [],
): Promise<Drafts> {
  const { config, compiler } = project;
  const startTime = performance.now();
  const features = await startFeatures(project, siteFeatures);

  if (inputs.length >= MANY_DOCUMENTS)
    compiler.preload(relativeTo(config.root, path.dirname(inputs[0]!.path)) || '.', options.hovers);
  const documents = await readCachedDocuments(inputs, project);
  documents.push(...features.documents);
  const prepared = await Promise.all(documents.map((document) => features.prepareDocument(document)));
  const built = await Promise.all(prepared.map(({ document }) => buildSamples(document, config)));
  const samples = built.map((each, index) =>
    each.samples.filter((sample) => filter(sample, prepared[index]!.document)),
  );
  let others: Promise<Document[]> | undefined;
  const readOthers = (): Promise<Document[]> => (others ??= readOtherDocuments(inputs, project));
  const pages = prepared.map(({ document }, index) => ({ document, samples: built[index]!.samples }));
  const workload = features.workloadOf({ pages, readOthers, mayComplete: onCompiled !== undefined });

  // Each sample is compiled, or checked in its own language, and then run if it asks for that.
  const runByFeatures = features.idsToRun(workload);
  const compiled = await compileRewritten(samples.flat(), features, workload, (wanted) =>
    features.checkOrCompile(wanted, (rest) => gatherFacts(rest, project, options, runByFeatures)),
  );
  // With the `evaldown` option, a document's samples run now, in one process.
  const ran = await features.runSamples(compiled, workload);
  // A sample with value claims gets one more run, and up to three others before a claim fails.
  const { facts, reads } = await features.addFacts(ran, workload);

  const factsOf = samples.map((own) => own.map((sample) => facts.get(sample)!));
  if (onCompiled) for (const each of factsOf.flat()) await onCompiled(each.sample, each, project);
  const judged = factsOf.map((own) => own.map((each) => judge(each, config, compiler.installation.version)));
  const failed = judged.flatMap((results, page) =>
    results.flatMap(({ status, problems }, at) =>
      status === 'failed' ? { page, problems, facts: factsOf[page]![at]! } : [],
    ),
  );
  if (options.corrections && failed.length > 0) {
    const { addCorrections } = await import('./corrections.js');
    await addCorrections(failed, {
      project,
      pages,
      wrap: (step, edited) => (wanted) => compileRewritten(wanted, features, { ...workload, pages: edited }, step),
      signal: options.signal,
    });
  }
  if (options.hovers !== false) {
    await Promise.all(
      judged.map((results, index) => addPlaygroundUrls(factsOf[index]!, results, built[index]!.samples, project.cache)),
    );
  }
  const importers = judged.flatMap((results, index) =>
    results
      .map((result, at) => ({ result, directory: samples[index]![at]!.directory }))
      .filter(({ result }) => result.inference?.unresolved.length),
  );
  const readAll = async (): Promise<Document[]> => [
    ...prepared.map(({ document }) => document),
    ...(await readOthers()),
  ];
  const unresolved =
    importers.length > 0
      ? await (await import('./unresolved.js')).explainUnresolved(importers, config.root, readAll)
      : undefined;
  const outside = projectProblems(factsOf, config.root);

  const drafts = prepared.map(({ document, restore }, index): Draft => {
    const draft = restore({
      document,
      samples: judged[index]!,
      problems: [...document.problems, ...built[index]!.problems, ...outside[index]!],
      unchecked: built[index]!.unchecked,
      links: [],
      isPartial: samples[index]!.length < built[index]!.samples.length,
    });
    const reviewed = features.reviewDraft(draft);
    // A fix is plain text, which HTML would read as markup.
    return document.format === 'html' ? withoutFixes(reviewed) : reviewed;
  });
  const outcome = features.finish();

  const sources = [
    path.join(compiler.installation.directory, 'package.json'),
    ...inputs.flatMap((input) => (input.text === undefined ? input.path : [])),
    ...documents.flatMap((document) => document.includes),
  ];
  const allReads = [{ files: sources, directories: [] }, reads, outcome.reads, ...built.map((each) => each.reads)];
  const problems = [...(unresolved?.problems ?? []), ...withoutRepeatedFaults(outcome.problems, drafts)];
  const notices = [...outcome.notices, ...slowSampleNotices(factsOf.flat(), performance.now() - startTime)];
  return {
    ...outcome,
    notices,
    problems,
    drafts,
    reads: mergeReads([...allReads, ...(unresolved ? [unresolved.reads] : [])]),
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
