// The way from documents to verdicts: Document -> Block -> Sample -> Facts -> SampleResult.
import path from 'node:path';
import { mergeReads } from '../cache/reads.js';
import { judge } from '../checks/judge.js';
import type { Project } from '../core/project.js';
import type { Draft } from '../core/results.js';
import type { Document, DocumentInput } from '../documents/types.js';
import { generate } from '../generate/generate.js';
import { buildSamples } from '../samples/build.js';
import { recallDocument } from './documents.js';
import { gatherFacts } from './facts.js';
import { withoutFixes } from './known.js';
import { addPlaygroundUrls } from './playgrounds.js';
import { projectProblems } from './project-faults.js';
import type { CheckOptions, Drafts } from './types.js';

/** Checks the documents of one project: the site, or one of its other versions. */
export async function draftDocuments(
  inputs: DocumentInput[],
  project: Project,
  { filter = () => true, onProgress }: CheckOptions,
  prepare = (document: Document): Document => document,
): Promise<Drafts> {
  const { config, compiler } = project;
  const api = config.typedoc && (await (await import('../symbols/api.js')).loadApi(project));

  const documents = await Promise.all(inputs.map(async (input) => prepare(await recallDocument(input, project))));
  documents.push(...(api?.documents ?? []));
  const generated = await Promise.all(documents.map((document) => generate(document, project)));
  const built = await Promise.all(generated.map(({ checked }) => buildSamples(checked, config)));
  const samples = built.map((each) => each.samples.filter(filter));
  const { facts, reads } = await gatherFacts(samples.flat(), project, onProgress);

  const judged = samples.map((own) =>
    own.map((sample) => judge(facts.get(sample)!, config, compiler.installation.version)),
  );
  await Promise.all(judged.map((results, index) => addPlaygroundUrls(samples[index]!, results, project.cache)));

  const outside = projectProblems(
    samples.map((own) => own.map((sample) => facts.get(sample)!)),
    config.root,
  );

  const drafts = generated.map(({ shown: document, narrow }, index): Draft => {
    const draft = {
      document,
      samples: judged[index]!.map(narrow),
      problems: [...document.problems, ...built[index]!.problems, ...outside[index]!],
      unchecked: built[index]!.unchecked,
      links: [],
      isPartial: samples[index]!.length < built[index]!.samples.length,
    };
    const linked = api ? api.link(draft) : draft;
    // A fix is plain text, which HTML would read as markup.
    return document.format === 'html' ? withoutFixes(linked) : linked;
  });

  const sources = [
    path.join(compiler.installation.directory, 'package.json'),
    ...inputs.flatMap((input) => (input.text === undefined ? input.path : [])),
    ...documents.flatMap((document) => document.includes),
  ];
  const others = [...(api ? [api.reads()] : []), ...[...generated, ...built].map((each) => each.reads)];
  return { drafts, api: api?.tables ?? [], reads: mergeReads([{ files: sources, directories: [] }, reads, ...others]) };
}
