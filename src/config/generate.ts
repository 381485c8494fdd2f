// The options for embedded files and captured output.
import * as z from 'zod';

export const generateOptions = {
  embed: z
    .strictObject({
      allow: z.array(z.string()).optional().describe('Folders outside the repository that documents may embed from.'),
      directory: z
        .string()
        .optional()
        .describe(
          "The folder that `embed:` paths start from. Default: gatsby-remark-embed-snippet's, or the document's.",
        ),
      packageName: z.boolean().optional().describe("Whether `../src` is shown as the package's name. Default: true."),
    })
    .optional()
    .describe('How files are embedded.'),
  capture: z
    .strictObject({
      shell: z.boolean().optional().describe('Whether documents may run shell commands.'),
      env: z.array(z.string()).optional().describe('The environment variables that a captured program inherits.'),
    })
    .optional()
    .describe('How the output of programs is captured.'),
};
