// Turns what a checker's worker replied into the facts that the pipeline judges.
import path from 'node:path';
import * as z from 'zod';
import { relativeTo } from '../../../base/paths.js';
import type { Config } from '../../../config/schema.js';
import type { Computed } from '../../../core/cache/types.js';
import { failedFacts } from '../../../core/compilers/failures.js';
import type { CompileFacts } from '../../../core/compilers/types.js';
import type { CheckerFacts } from '../shared/types.js';
import type { TypeScriptDiagnostic, TypeScriptFacts, TypeScriptSample } from './messages.js';
import type { JobOutcome } from './thread.js';

export interface CheckedFacts extends Pick<CheckerFacts, 'label' | 'warning'> {
  compiled: CompileFacts;
}

const count = z.int().nonnegative();
const span = { file: count.default(0), start: count, length: count };
const quickInfo = z.object({
  ...span,
  text: z.string(),
  type: z.string().optional(),
  fullText: z.string().optional(),
  docs: z.string().optional(),
  tags: z.array(z.tuple([z.string(), z.string().optional()])).optional(),
  completions: z.array(z.object({ name: z.string(), kind: z.string(), deprecated: z.boolean().optional() })).optional(),
});
const factsSchema = z.strictObject({
  diagnostics: z
    .array(
      z.object({
        ...span,
        code: count.default(1),
        message: z.string(),
        isSyntactic: z.boolean().optional(),
        facts: z.custom<TypeScriptDiagnostic['facts']>().optional(),
      }),
    )
    .default([]),
  hovers: z.array(quickInfo).default([]),
  answers: z.array(quickInfo.nullable()).optional(),
  reads: z.array(z.string()).default([]),
  label: z.string().optional(),
  warning: z.string().optional(),
  failure: z
    .object({ message: z.string(), file: z.string(), line: count.default(1), column: count.default(1) })
    .optional(),
  flagFaults: z.custom<TypeScriptFacts['flagFaults']>().optional(),
  projectFaults: z.custom<TypeScriptFacts['projectFaults']>().optional(),
});
type Facts = z.output<typeof factsSchema>;

export function factsOf(
  outcome: JobOutcome,
  sample: TypeScriptSample,
  name: string,
  config: Config,
): Computed<CheckedFacts> {
  if (outcome.type !== 'done') return failed(outcome, name, config);
  const parsed = factsSchema.safeParse(outcome.facts);
  const fault = parsed.success ? faultOf(parsed.data, sample) : z.prettifyError(parsed.error).replace(/✖ |\n\s*→/g, '');
  if (!parsed.success || fault)
    return failed({ type: 'threw', message: `Its result is wrong. ${fault}` }, name, config);

  const { label, warning, reads } = parsed.data;
  const absolute = (file: string): string => path.resolve(config.root, file);
  return {
    value: { compiled: compiledOf(parsed.data, sample, config.root), label, warning },
    reads: {
      files: reads.filter((file) => !file.endsWith('/')).map(absolute),
      directories: reads.filter((file) => file.endsWith('/')).map(absolute),
    },
  };
}

/** An error that is nowhere in the sample could not be reported. */
function faultOf({ diagnostics, hovers, answers }: Facts, { files, probes }: TypeScriptSample): string | undefined {
  if (answers && answers.length !== probes.length) return 'It must have one answer for each probe.';
  const answered = (answers ?? []).flatMap((answer, index) => (answer ? { ...answer, file: probes[index]!.file } : []));
  const outside = [...diagnostics, ...hovers, ...answered].find(
    ({ file, start }) => start > (files[file]?.text.length ?? -1),
  );
  return outside && `The offset ${outside.start} of file ${outside.file} is outside the sample.`;
}

function compiledOf(facts: Facts, { probes, flags }: TypeScriptSample, root: string): CompileFacts {
  const { diagnostics, hovers, answers, failure, flagFaults, projectFaults } = facts;
  if (failure) {
    const { message, file, line, column } = failure;
    const place = { file: relativeTo(root, path.resolve(root, file)), line, column };
    return failedFacts({ rule: 'bad-document', message, place });
  }
  const hoverAt = (file: number, offset: number): Facts['hovers'][number] | undefined =>
    hovers.findLast((each) => each.file === file && each.start <= offset && offset <= each.start + each.length);
  return {
    diagnostics: diagnostics.toSorted((a, b) => a.file - b.file || a.start - b.start),
    hovers: hovers.map(({ file, start, length, text, docs, tags }) => ({ file, start, length, text, docs, tags })),
    answers:
      answers ?? probes.map(({ kind, file, offset }) => (kind === 'quick-info' && hoverAt(file, offset)) || null),
    flagFaults:
      flagFaults ??
      flags.map(({ name }, flag) => ({
        flag,
        reason: 'unknown',
        message: `Unknown flag "${name}". This language takes no compiler options, so remove it.`,
      })),
    projectFaults,
    emitted: {},
    compilerOptions: {},
  };
}

/** These are not cached, as they may not happen again. */
function failed(outcome: Exclude<JobOutcome, { type: 'done' }>, name: string, config: Config): Computed<CheckedFacts> {
  const compiled = failedFacts(failureOf(outcome, `The checker "${name}"`, config));
  return { value: { compiled }, reads: { files: [], directories: [] }, transient: true };
}

function failureOf(
  outcome: Exclude<JobOutcome, { type: 'done' }>,
  checker: string,
  { compileTimeout, compileMemory }: Config,
): NonNullable<CompileFacts['failure']> {
  switch (outcome.type) {
    case 'timeout':
      return {
        rule: 'timeout',
        message: `${checker} had not finished this sample after ${compileTimeout / 1000} s.\nSimplify it, or raise the "compileTimeout" option.`,
      };
    case 'memory':
      return {
        rule: 'limit-exceeded',
        message: `${checker} needed more than ${compileMemory} MB.\nSimplify the sample, or raise the "compileMemory" option.`,
      };
    case 'not-started':
      return {
        rule: 'compiler-crash',
        message: `${checker} could not start: ${outcome.message.split('\n')[0]}\nFix or reinstall it, or take it out of the "checkers" option.`,
      };
    case 'threw':
      return {
        rule: 'compiler-crash',
        message: `${checker} crashed on this sample: ${outcome.message.split('\n')[0]}\nSimplify the sample, or mark the block \`ignore\`.`,
      };
  }
}
