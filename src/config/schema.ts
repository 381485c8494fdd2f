import * as z from 'zod';
import { RULES, type Rule } from '../base/problem.js';
import { evaldownSchema } from './evaldown.js';
import { checkersSchema } from './checkers.js';
import { generateOptions } from './generate.js';
import { renderSchema } from './render.js';
import { siteSchema } from './site.js';
import { sourceOptions } from './sources.js';
import { typedocSchema } from './typedoc.js';

const globs = z.array(z.string());

/** The options of the plugin and of the config file. It serves validation, the JSON Schema and the manual. */
export const optionsSchema = z.strictObject({
  select: z
    .enum(['all', 'marked'])
    .default('all')
    .describe('Which blocks are samples: every TypeScript and JSON block, or only fences marked `twoslash`.'),
  include: globs.optional().describe('Globs of the documents to check, relative to the project. Default: all.'),
  exclude: globs.default([]).describe('Globs of documents to leave out.'),
  tsconfig: z.string().optional().describe('The tsconfig for every sample. Default: the one nearest to each document.'),
  compilerOptions: z
    .record(z.string(), z.unknown())
    .default({})
    .describe('Compiler options for every sample. They override the tsconfig.'),
  typescript: z
    .string()
    .optional()
    .describe("The compiler, as a package name or a path. Default: the project's `typescript`, or else our own."),
  infer: z
    .union([
      z.boolean(),
      z.strictObject({
        imports: z
          .array(z.string())
          .default([])
          .describe(
            "Packages, or paths from the project's root, whose exports samples may use without importing them.",
          ),
      }),
    ])
    .default(false)
    .describe(
      'Whether to supply the imports and names that samples leave out. An error that may come from a guess does not fail.',
    ),
  apiDrift: z
    .boolean()
    .default(false)
    .describe(
      'Whether to check what prose, tables and copied signatures say of the library, and to warn of deprecated calls.',
    ),
  checkers: checkersSchema.optional().describe('Other languages to check: C#, Vue, GraphQL, or one of your own.'),
  ignoreErrors: z.array(z.int()).default([]).describe('Compiler error codes to ignore in every sample, such as 2304.'),
  preamble: z.string().optional().describe('Hidden code to put before every sample.'),
  replacements: z
    .string()
    .optional()
    .describe('A folder of files to check in place of samples. Each file is named after the id of its sample.'),
  rules: z
    .partialRecord(z.enum(Object.keys(RULES) as [Rule, ...Rule[]]), z.enum(['error', 'warning', 'off']))
    .default({})
    .describe('The severity of each rule.'),
  strict: z.boolean().default(false).describe('Whether warnings fail the check, as errors do.'),
  failOnError: z.boolean().default(true).describe('Whether a failure stops `gatsby build`.'),
  report: z
    .union([z.literal(false), z.strictObject({ path: z.string().default('/code-samples/') })])
    .default({ path: '/code-samples/' })
    .describe('The route of the report page, or `false` for none.'),
  render: renderSchema,
  baseline: z.string().optional().describe('A file that lists known problems, which then do not fail.'),
  run: z
    .union([
      z.boolean(),
      z.strictObject({
        values: z
          .boolean()
          .optional()
          .describe(
            'Whether to run samples whose comments claim values, such as `// => 3`, and check them. Default: `false`.',
          ),
        timeout: z.number().positive().optional().describe('Milliseconds that a sample may run. Default: `10000`.'),
        memory: z
          .number()
          .positive()
          .optional()
          .describe('Megabytes that a sample may use: its heap and, on Linux, its buffers. Default: `512`.'),
        output: z.number().positive().optional().describe('Bytes that a sample may print. Default: `1048576`.'),
      }),
    ])
    .default(true)
    .describe('Limits for the samples that run, or `false` to run none.'),
  evaldown: evaldownSchema,
  ...generateOptions,
  ...sourceOptions,
  site: siteSchema.optional().describe('Turns a folder of documents into a doc site.'),
  cacheDir: z
    .union([z.string(), z.literal(false)])
    .default('node_modules/.cache/code-samples')
    .describe('Where results are kept between runs, or `false` to keep none.'),
  typedoc: typedocSchema
    .optional()
    .describe('The library to run TypeDoc on, for symbol links and API pages. It can be a list.'),
  workers: z
    .int()
    .positive()
    .optional()
    .describe('How many compiler workers may run at once. Default: chosen from the cores and the amount of work.'),
  compileMemory: z.int().min(128).default(2048).describe('Megabytes of heap that each compiler worker may use.'),
  compileTimeout: z
    .number()
    .positive()
    .default(60_000)
    .describe('Milliseconds that the compiler may spend on a sample.'),
});

type Input = z.input<typeof optionsSchema>;

// Mapped, so that hovers and the reference print its name and not all of its members.
/** Options as users write them. */
export type Options = { [Name in keyof Input]: Input[Name] };

/** Options with their defaults, and the absolute folder that their paths are relative to. */
export type Config = z.output<typeof optionsSchema> & {
  root: string;
  /** Set by a host that must leave the project as it is. The cache folder is then read, and never written. */
  isReadOnly?: boolean;
};
