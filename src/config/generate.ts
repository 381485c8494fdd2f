import { z } from 'zod';

/** A Gatsby node, as the site's own functions see it. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- its fields are those of the site's source plugin
export type SourceNode = { id: string; internal: { type: string } } & Record<string, any>;

const nodeFunction = <T>() =>
  z.custom<(node: SourceNode) => T>((value) => typeof value === 'function', 'Give a function of a node');

export const generateOptions = {
  embed: z
    .strictObject({
      allow: z.array(z.string()).optional().describe('Folders outside the repository that documents may embed from.'),
      packageName: z.boolean().optional().describe("Whether `../src` is shown as the package's name. Default: true."),
    })
    .optional()
    .describe('How files are embedded.'),
  capture: z
    .strictObject({ shell: z.boolean().optional().describe('Whether documents may run shell commands.') })
    .optional()
    .describe('How the output of programs is captured.'),
  html: z
    .union([
      z.boolean(),
      z.strictObject({
        filter: nodeFunction<unknown>().optional().describe('Chooses the nodes that hold HTML. Default: HTML files.'),
        source: nodeFunction<string | null | undefined>()
          .optional()
          .describe("Gives a chosen node's HTML. Default: its `html` field."),
        contextFields: z.array(z.string()).optional().describe('Fields of the node to copy to `context`.'),
        fragment: z.boolean().optional().describe('Whether the HTML is a part of a page. Default: true.'),
        rehypePlugins: z.array(z.unknown()).optional().describe('Each a rehype plugin, or `[plugin, options]`.'),
      }),
    ])
    .optional()
    .describe('Whether HTML files are documents, or which Gatsby nodes hold HTML.'),
  components: z
    .strictObject({
      tagList: z
        .array(z.union([z.string(), z.custom<RegExp>((value) => value instanceof RegExp)]))
        .describe('The components and HTML tags that get nodes: names or regular expressions.'),
      cleanWhitespace: z.boolean().optional().describe('Whether white space in text is collapsed. Default: true.'),
      shouldIndexNode: nodeFunction<unknown>().optional().describe('Chooses the `Mdx` nodes to index. Default: all.'),
    })
    .optional()
    .describe('Makes a `ComponentInMdx` node for each use of the listed tags.'),
};
