// The whole way from documents to results: Document -> Block -> Sample -> Facts -> SampleResult.
import path from 'node:path';
import { mergeReads } from '../cache/reads.js';
import { judge } from '../checks/judge.js';
import type { DocumentInput } from '../documents/types.js';
import { generate } from '../generate/generate.js';
import { buildSamples } from '../samples/build.js';
import type { Compiler } from './compiler.js';
import { recallDocument } from './documents.js';
import { gatherFacts } from './facts.js';
import { settle } from './settle.js';
import type { CheckOptions, CheckResult, Context, Draft } from './types.js';

export async function checkDocuments(
  inputs: DocumentInput[],
  context: Context & { compiler: Compiler },
  { filter = () => true, onProgress }: CheckOptions,
): Promise<CheckResult> {
  const { config, compiler } = context;
  const asOf = Date.now();
  const typescript = compiler.installation.version;

  const api = config.typedoc && (await (await import('../symbols/api.js')).loadApi(context));
  const tables = api?.tables ?? [];

  const documents = await Promise.all(inputs.map((input) => recallDocument(input, context)));
  documents.push(...(api?.documents ?? []));
  const generated = await Promise.all(documents.map((document) => generate(document, context)));
  const built = await Promise.all(generated.map(({ checked }) => buildSamples(checked, config)));
  const samples = built.map((each) => each.samples.filter(filter));
  const { facts, reads } = await gatherFacts(samples.flat(), context, onProgress);

  const drafts = generated.map(({ shown: document, narrow }, index): Draft => {
    const checked = samples[index]!.map((sample) => facts.get(sample)!);
    return {
      document,
      samples: checked.map((each) => narrow(judge(each, config, typescript))),
      problems: [...document.problems, ...built[index]!.problems],
      links: [],
      isPartial: checked.length < built[index]!.samples.length,
    };
  });

  const linked = api ? drafts.map(api.link) : drafts;
  const settled = settle(
    linked,
    tables.flatMap((table) => table.problems),
    config,
  );

  const sources = [
    path.join(compiler.installation.directory, 'package.json'),
    ...(config.baseline === undefined ? [] : [path.resolve(config.root, config.baseline)]),
    ...inputs.flatMap((input) => (input.text === undefined ? input.path : [])),
    ...documents.flatMap((document) => document.includes),
  ];
  return {
    typescript,
    ...settled,
    notices: [...tables.flatMap((table) => table.notices), ...settled.notices],
    api: tables,
    reads: {
      ...mergeReads([
        { files: sources, directories: [] },
        reads,
        ...(api ? [api.reads()] : []),
        ...[...generated, ...built].map((each) => each.reads),
      ]),
      asOf,
    },
  };
}
