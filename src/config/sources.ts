// The options for Gatsby nodes other than documents: HTML, components in MDX, and API descriptions.
import type { PluggableList } from 'unified';
import * as z from 'zod';
import { ramlSchema } from './raml.js';

const callback = <T>(): z.ZodCustom<T, T> => z.custom<T>((value) => typeof value === 'function', 'expected a function');

export const pluginList = z.array(
  z.custom<PluggableList[number]>(
    (value) => typeof value === 'function' || (typeof value === 'object' && value !== null),
    'expected a unified plugin, or a list of it and its options',
  ),
);

/** A Gatsby node. It is spelt out so that the package's types do not need Gatsby's. */
export interface SourceNode extends Record<string, unknown> {
  id: string;
  internal: { type: string; mediaType?: string };
}

const html = z.strictObject({
  filter: callback<(node: SourceNode) => unknown>()
    .optional()
    .describe('`(node) => boolean`: which Gatsby nodes hold HTML. Default: files that end in `.html`.'),
  source: callback<(node: SourceNode) => unknown>()
    .optional()
    .describe("`(node) => string`: a node's HTML. Default: a file's content, or `node.html`."),
  contextFields: z.array(z.string()).default([]).describe('Fields of the node to copy to `HtmlRehype.context`.'),
  rehypePlugins: pluginList.default([]).describe('Rehype plugins to apply before code blocks are rendered.'),
  fragment: z
    .boolean()
    .optional()
    .describe(
      'Whether to parse the HTML as a fragment. Default: `true`, unless it has a doctype, `<html>` or `<body>`.',
    ),
  space: z.enum(['html', 'svg']).optional().describe('Whether a fragment is HTML or SVG. Default: `"html"`.'),
  verbose: z.boolean().optional().describe('Whether rehype plugins get the positions of tags and attributes too.'),
  emitParseErrors: z.boolean().optional().describe('Whether to warn of mistakes in the HTML that browsers forgive.'),
  run: z.boolean().default(false).describe('Whether samples may run when they come from a node, such as a CMS post.'),
});

export type HtmlSettings = z.output<typeof html>;

export const sourceOptions = {
  html: z
    .union([z.boolean(), html])
    .optional()
    .describe('Whether to check HTML too: `true` for files, or settings that choose Gatsby nodes.'),
  components: z
    .strictObject({
      tagList: z
        .array(z.union([z.string(), z.instanceof(RegExp)]))
        .describe('The components and elements that get a node, by name or by pattern.'),
      cleanWhitespace: z.boolean().default(true).describe('Whether white space in text is collapsed and trimmed.'),
      shouldIndexNode: callback<(node: SourceNode) => unknown>()
        .optional()
        .describe('`(mdxNode) => boolean`: which documents to look in. Default: all.'),
    })
    .optional()
    .describe('The tags in MDX that you want to query. Each use becomes a `ComponentInMdx` node.'),
  raml: ramlSchema.optional().describe('RAML and OpenAPI descriptions to check, to query and to show in documents.'),
};

export function htmlSettings({ html: given }: { html?: boolean | HtmlSettings }): HtmlSettings | undefined {
  return given === true ? html.parse({}) : given || undefined;
}

export type HtmlParseSettings = Pick<HtmlSettings, 'fragment' | 'space' | 'verbose' | 'emitParseErrors'>;

/** Those that bear on how HTML is parsed, and so on the cache. */
export function htmlParseSettings(config: { html?: boolean | HtmlSettings }): HtmlParseSettings {
  const { fragment, space, verbose, emitParseErrors } = typeof config.html === 'object' ? config.html : {};
  return { fragment, space, verbose, emitParseErrors };
}
