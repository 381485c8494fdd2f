/** The GraphQL types of the `html` option. They have the names that gatsby-transformer-rehype gave them. */
export const HTML_TYPES = /* GraphQL */ `
  "HTML from a file or another node, with its code blocks checked and rendered."
  type HtmlRehype implements Node @dontInfer {
    "The rendered HTML. Computed on request."
    html: String
    "The same as a hast tree. Computed on request."
    htmlAst: JSON
    "Its headings as a tree of \`{ id, heading, items }\`. Computed on request."
    tableOfContents: JSON
    "The fields of its parent that \`html.contextFields\` names."
    context: JSON
    "Its samples, in reading order."
    codeSamples: [CodeSample!]!
  }
`;
