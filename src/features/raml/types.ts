// An API description as plain data. `gatsby/features/raml/schema.ts` describes each field.
import type { Problem } from '../../base/problem.js';

export interface RamlExample {
  name: string | null;
  displayName: string | null;
  description: string | null;
  value: string;
  language: 'json' | 'xml' | 'text';
}

/** What types, properties, parameters and bodies share. */
export interface RamlShape {
  /** A type expression, such as `Leaf[]` or `string | nil`. */
  type: string;
  builtinType: string;
  description: string | null;
  default: unknown;
  constant: unknown;
  enumeration: unknown[] | null;
  enumDescriptions: { name: string; description: string }[] | null;
  items: { type: string } | null;
  oneOf: string[] | null;
  discriminator: string | null;
  discriminatorValue: string | null;
  refersTo: string | null;
  format: string | null;
  pattern: string | null;
  minimum: number | null;
  maximum: number | null;
  minLength: number | null;
  maxLength: number | null;
  minItems: number | null;
  maxItems: number | null;
  uniqueItems: boolean | null;
  beta: boolean;
  deprecated: boolean;
  annotations: { name: string; value: unknown }[];
  /** Empty where `type` names a declared type and adds nothing to it. */
  properties: RamlProperty[];
  examples: RamlExample[];
}

/** A property, a parameter or a header. */
export interface RamlProperty extends RamlShape {
  name: string;
  required: boolean;
}

export interface RamlType extends RamlShape {
  name: string;
  displayName: string;
}

export interface RamlBody extends RamlShape {
  mediaType: string | null;
}

export interface RamlResponse {
  code: string;
  description: string | null;
  headers: RamlProperty[];
  bodies: RamlBody[];
}

export interface RamlEndpoint {
  /** In capitals. */
  method: string;
  path: string;
  displayName: string | null;
  description: string | null;
  beta: boolean;
  deprecated: boolean;
  securedBy: string[];
  uriParameters: RamlProperty[];
  queryParameters: RamlProperty[];
  headers: RamlProperty[];
  bodies: RamlBody[];
  responses: RamlResponse[];
}

export interface ApiModel {
  /** Such as `RAML 1.0` or `OAS 3.0`. */
  specification: string;
  title: string | null;
  version: string | null;
  description: string | null;
  baseUri: string | null;
  documentation: { title: string | null; content: string | null }[];
  types: RamlType[];
  endpoints: RamlEndpoint[];
}

/** What the parser made of one description. */
export interface ParsedApi {
  /** `null` if nothing of it could be read. An error elsewhere leaves a type or an endpoint as it is. */
  model: ApiModel | null;
  /** A file or a stretch of text could not be read, so the model may lack what the description has. */
  isPartial?: boolean;
  problems: Problem[];
}

export interface RamlApi extends ParsedApi {
  apiKey: string;
  /** Its root file, relative to the project. */
  file: string;
}

/** What the parser's worker is asked. All paths are absolute. */
export interface ParseJob {
  /** The folder of the parser's package. */
  parser: string;
  root: string;
  file: string;
  /** The folders that files may be included from. */
  allowed: string[];
}

/** What a tag shows: one card, or for `<ApiEndpointsForResource>` one for each method. */
export type TagContent = CardContent[];

export type CardContent =
  | { kind: 'type'; apiKey: string; type: RamlType }
  | { kind: 'endpoint'; apiKey: string; endpoint: RamlEndpoint }
  | { kind: 'missing'; message: string };
