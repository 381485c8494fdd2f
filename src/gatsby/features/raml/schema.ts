const API_KEY = `
  "The key of its description in \`raml.apis\`."
  apiKey: String!`;

const STAGE = `
  "Whether it has the annotation \`beta\`."
  beta: Boolean!
  "Whether it is deprecated, by annotation or as OpenAPI says it."
  deprecated: Boolean!`;

/** What types, properties, parameters and bodies share. */
const SHAPE = `
  "Its type expression, such as \`Leaf[]\` or \`string | nil\`. For a declared type, what it extends."
  type: String!
  "The built-in type that it comes down to, such as \`object\`, \`array\`, \`union\` or \`integer\`."
  builtinType: String!
  "Its description, in Markdown."
  description: String
  "Its default value."
  default: JSON
  "Its only value, if \`enumeration\` has one."
  constant: JSON
  "The values that it may have."
  enumeration: [JSON]
  "The entries of its annotation \`enumDescriptions\`."
  enumDescriptions: [RamlEnumDescription!]
  "What an array holds."
  items: RamlItems
  "The members of a union, as type expressions."
  oneOf: [String!]
  "The property that tells its subtypes apart."
  discriminator: String
  "The value of that property for this type."
  discriminatorValue: String
  "The value of its annotation \`refersTo\`."
  refersTo: String
  "The format of a number or a date."
  format: String
  "The regular expression that a string must match."
  pattern: String
  "The least number allowed."
  minimum: Float
  "The greatest number allowed."
  maximum: Float
  "The fewest characters allowed."
  minLength: Int
  "The most characters allowed."
  maxLength: Int
  "The fewest items allowed."
  minItems: Int
  "The most items allowed."
  maxItems: Int
  "Whether an array's items must differ."
  uniqueItems: Boolean
  ${STAGE}
  "Its RAML annotations, or its OpenAPI extensions without \`x-\`."
  annotations: [RamlAnnotation!]!
  "For a declared type, all its properties, inherited ones first. Otherwise, those that are declared in place."
  properties: [RamlProperty!]!
  "Its examples."
  examples: [RamlExample!]!`;

/** The GraphQL types of the `raml` option. `RamlType` has the fields that gatsby-transformer-raml gave it. */
export const RAML_TYPES = /* GraphQL */ `
  "An API description."
  type RamlApi implements Node @dontInfer {
    ${API_KEY}
    "Its root file, relative to the site, with forward slashes."
    file: String!
    "What it is written in, such as \`RAML 1.0\` or \`OAS 3.0\`."
    specification: String!
    "Its title."
    title: String
    "The version of the API."
    version: String
    "Its description, in Markdown."
    description: String
    "Its base URI, or the URL of its first server."
    baseUri: String
    "Its pages of documentation."
    documentation: [RamlDocumentation!]!
    "Its types, in the order in which they are declared."
    types: [RamlType!]! @link
    "Its endpoints, in the order in which they are declared."
    endpoints: [RamlEndpoint!]! @link
  }

  "A type that an API description declares."
  type RamlType implements Node @dontInfer {
    ${API_KEY}
    "Its name. A library's type has the library's name before it, as in \`common.Money\`."
    name: String!
    "Its display name, or else its name."
    displayName: String!
    ${SHAPE}
  }

  "One method of one resource, with its traits and its resource type applied."
  type RamlEndpoint implements Node @dontInfer {
    ${API_KEY}
    "The HTTP method, in capitals."
    method: String!
    "The whole path of the resource, such as \`/leaves/{id}\`."
    path: String!
    "Its display name or summary."
    displayName: String
    "Its description, or else its resource's, in Markdown."
    description: String
    ${STAGE}
    "The names of its security schemes."
    securedBy: [String!]!
    "The parameters in its path."
    uriParameters: [RamlProperty!]!
    "The parameters of its query string."
    queryParameters: [RamlProperty!]!
    "The headers of the request."
    headers: [RamlProperty!]!
    "The body of the request, for each media type."
    bodies: [RamlBody!]!
    "Its responses, by status code."
    responses: [RamlResponse!]!
  }

  "A property, a parameter or a header."
  type RamlProperty @dontInfer {
    "Its name, or its pattern between slashes."
    name: String!
    "Whether it must be given."
    required: Boolean!
    ${SHAPE}
  }

  "The body of a request or a response."
  type RamlBody @dontInfer {
    "Its media type."
    mediaType: String
    ${SHAPE}
  }

  "A response of an endpoint."
  type RamlResponse @dontInfer {
    "Its status code, or \`default\`."
    code: String!
    "Its description, in Markdown."
    description: String
    "Its headers."
    headers: [RamlProperty!]!
    "Its body, for each media type."
    bodies: [RamlBody!]!
  }

  "An example of a value."
  type RamlExample @dontInfer {
    "Its key among \`examples\`."
    name: String
    "Its display name or summary."
    displayName: String
    "Its description, in Markdown."
    description: String
    "A string as itself, and any other value as indented JSON."
    value: String!
    "What \`value\` is written in: \`json\`, \`xml\` or \`text\`."
    language: String!
  }

  "The items of an array."
  type RamlItems @dontInfer {
    "Their type expression."
    type: String!
  }

  "What one value of an enumeration means."
  type RamlEnumDescription @dontInfer {
    "The value."
    name: String!
    "Its meaning, in Markdown."
    description: String!
  }

  "An annotation, or an extension."
  type RamlAnnotation @dontInfer {
    "Its name."
    name: String!
    "Its value."
    value: JSON
  }

  "A page of an API's own documentation."
  type RamlDocumentation @dontInfer {
    "Its title."
    title: String
    "Its text, in Markdown."
    content: String
  }
`;
