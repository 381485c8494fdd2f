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
          "The folder that `embed:` paths start from. Default: the `directory` of gatsby-remark-embed-snippet, or else the document's folder.",
        ),
      packageName: z
        .boolean()
        .optional()
        .describe('Whether an import of `../src` is shown as an import of your package. Default: `true`.'),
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
