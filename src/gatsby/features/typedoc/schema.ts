/** The GraphQL types of the TypeDoc source. */
export const TYPE_DEFINITIONS = /* GraphQL */ `
  "A project of the \`typedoc\` option. \`internal.content\` holds TypeDoc's JSON output."
  type Typedoc implements Node @dontInfer {
    "The project's \`id\` option."
    typedocId: String!
  }

  "Something that the library documents: a module, an export or a member."
  type ApiSymbol implements Node @dontInfer {
    "Unique in the site, and unchanged by edits to other symbols."
    symbolId: String!
    "The \`id\` option of its project."
    typedocId: String!
    "Its own name."
    name: String!
    "The names from the top of the project down, joined by dots."
    qualifiedName: String!
    "TypeDoc's name for its kind, such as \`Class\` or \`EnumMember\`."
    kind: String!
    "Its place in the reference, without the site's path prefix."
    url: String!
    "Its declaration, or a signature for each overload, as code."
    signatures: [String!]!
    "The summary of its doc comment, as Markdown."
    comment: String
    "The reason that it is deprecated, which may be empty. Null if it is not."
    deprecated: String
    "The symbol that it is a member of. It is also its \`parent\`."
    parentSymbol: ApiSymbol @link(from: "parentSymbolId")
    "Its members, inherited ones too."
    members: [ApiSymbol!]! @link
    "Where it is declared."
    source: ApiSymbolSource
    "The samples that use it, pass, and are not hidden. A build leaves out those of drafts."
    samples: [CodeSample!]! @link(by: "sampleId")
  }

  "Where a symbol is declared."
  type ApiSymbolSource @dontInfer {
    "Relative to the site, with forward slashes."
    file: String!
    "From 1."
    line: Int!
    "The same place at the repository's host, if TypeDoc knows it."
    url: String
  }

  "A link to a symbol in the prose of a document."
  type SymbolLink implements Node @dontInfer {
    "The file that holds it, relative to the site, with forward slashes."
    file: String!
    "Its line, from 1."
    line: Int!
    "Its column, from 1."
    column: Int!
    "The name, as written."
    target: String!
    "The text that is shown in place of the name."
    label: String
    "Where it leads, without the site's path prefix. Null if it is broken."
    url: String
    "The symbol that it leads to."
    symbol: ApiSymbol @link
  }
`;
