/** The GraphQL types of the `components` option. */
export const COMPONENT_TYPES = /* GraphQL */ `
  "One use of a component or an element in MDX."
  type ComponentInMdx implements Node @dontInfer {
    "Its name. Markdown has that of its HTML element, such as \`h2\`."
    component: String!
    "Its attributes, in the order in which they are written."
    attributes: [ComponentInMdxAttribute!]!
    "All the text in it."
    content: String!
    "It and all that it holds, as \`{ component, attributes, children }\`, where a child may be text."
    tree: JSON!
    "The file that holds it, relative to the site, with forward slashes."
    file: String!
    "Its line, from 1."
    line: Int!
    "Its column, from 1."
    column: Int!
    "The ids of the nodes that it stands in, outermost first."
    ancestorIds: [String!]!
    "The id of the node that it stands directly in, if that element has one."
    containerId: String
  }

  "An attribute of a component. A spread has the name \`...\`."
  type ComponentInMdxAttribute @dontInfer {
    "Its name."
    name: String!
    "A string, number, boolean or null as itself, and any other expression as its source."
    value: JSON
  }
`;
