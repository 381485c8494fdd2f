// The options for languages other than TypeScript and JavaScript.
import * as z from 'zod';

const csharp = z.strictObject({
  references: z
    .array(z.string())
    .default([])
    .describe("Your library's assemblies, or folders of them, as paths from the project's root."),
});

const graphql = z.strictObject({
  schema: z
    .union([z.string(), z.array(z.string()).min(1)])
    .optional()
    .describe("The schema's files: SDL, or one introspection result as JSON. Default in Gatsby: the site's schema."),
});

const custom = z.strictObject({
  module: z.string().describe("The file that default-exports the `Checker`, as a path from the project's root."),
  languages: z.array(z.string().min(1)).min(1).describe('The languages of the blocks that it checks.'),
  comment: z.string().min(1).default('//').describe('What starts a comment in those languages.'),
  codePrefix: z
    .string()
    .regex(/^[A-Za-z]*$/)
    .default('')
    .describe('The letters before the number of an error code, as in `CS0103`.'),
  options: z.record(z.string(), z.unknown()).default({}).describe('Passed on to the checker.'),
});

export const checkersSchema = z.strictObject({
  csharp: z.union([z.boolean(), csharp]).optional().describe('Whether C# blocks are checked, with Roslyn.'),
  vue: z.boolean().optional().describe("Whether Vue blocks are checked, with Vue's language tools."),
  graphql: z.union([z.boolean(), graphql]).optional().describe('Whether GraphQL blocks are checked.'),
  custom: z
    .array(custom)
    .optional()
    .describe('Checkers of your own. They win over the built-in ones for the same language.'),
});

export type CheckerOptions = z.output<typeof checkersSchema>;
