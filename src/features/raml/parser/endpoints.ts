// The operations of a description as plain endpoints.
import type { AnyShape, EndPoint, Operation, Parameter, Payload, Shape, WebApi } from 'amf-client-js';
import type { RamlBody, RamlEndpoint, RamlExample, RamlProperty, RamlShape } from '../types.js';
import { describeExample, describeShape, lineageOf, type NameOf } from './shapes.js';
import { annotationsOf, inWrittenOrder, isFlagged, placeKey } from './values.js';

/** By the place of a parameter or a body. */
export type WrittenShapes = Map<string | undefined, RamlShape>;

/**
 * The parameters and bodies that use a declared type, as they are written. Only the resolved model has traits and
 * resource types applied, and there `{ type: Leaf, description: ... }` has lost the name `Leaf`.
 */
export function readWrittenShapes(api: WebApi, nameOf: NameOf): WrittenShapes {
  const written: WrittenShapes = new Map();
  for (const holder of api.endPoints.flatMap(holdersIn)) {
    const key = placeKey(holder);
    if (key && holder.schema && lineageOf(holder.schema).some(nameOf)) {
      written.set(key, describeShape(holder.schema, nameOf));
    }
  }
  return written;
}

function holdersIn({ parameters, operations }: EndPoint): (Parameter | Payload)[] {
  const requests = operations.flatMap(({ request }) => request ?? []);
  const responses = operations.flatMap((operation) => operation.responses);
  return [
    ...parameters,
    ...requests.flatMap((request) => [...request.uriParameters, ...request.queryParameters]),
    ...[...requests, ...responses].flatMap(({ headers, payloads }) => [...headers, ...payloads]),
  ];
}

/** `api` is resolved. */
export function readEndpoints(api: WebApi, nameOf: NameOf, written: WrittenShapes): RamlEndpoint[] {
  const shapeOf = (holder: Parameter | Payload, schema: Shape | undefined = holder.schema): RamlShape => {
    const asWritten = written.get(placeKey(holder));
    const shape = asWritten ?? (schema ? describeShape(schema, nameOf) : ANY);
    return { ...shape, examples: shape.examples.length > 0 && asWritten ? shape.examples : examplesOf(holder) };
  };
  const parameterOf = (parameter: Parameter): RamlProperty => {
    const shape = shapeOf(parameter, parameter.schema ?? parameter.payloads[0]?.schema);
    return {
      ...shape,
      name: parameter.parameterName.option ?? parameter.name.value(),
      required: parameter.required.option ?? false,
      description: parameter.description.option ?? shape.description,
      deprecated: shape.deprecated || !!parameter.deprecated.option,
    };
  };
  const bodyOf = (payload: Payload): RamlBody => ({ ...shapeOf(payload), mediaType: payload.mediaType.option ?? null });

  const endpointOf = (endpoint: EndPoint, operation: Operation): RamlEndpoint => {
    const { request, responses, security } = operation;
    const path = endpoint.path.value();
    // An operation's parameter replaces its path's parameter of the same name.
    const bound = (binding: string, own: Parameter[] = []): RamlProperty[] => {
      const all = [...endpoint.parameters.filter((each) => each.binding.option === binding), ...own].map(parameterOf);
      return [...new Map(all.map((each) => [each.name, each])).values()];
    };
    const annotations = [operation, endpoint].flatMap(annotationsOf);
    const queryString = request?.queryString ? describeShape(request.queryString, nameOf, true).properties : [];
    return {
      method: operation.method.value().toUpperCase(),
      path,
      displayName: operation.summary.option ?? operation.name.option ?? null,
      description: operation.description.option ?? endpoint.description.option ?? null,
      beta: isFlagged(annotations, 'beta'),
      deprecated: isFlagged(annotations, 'deprecated') || !!operation.deprecated.option,
      // RAML's `null` allows a call without any scheme.
      securedBy: security.flatMap(({ schemes }) => schemes.flatMap(({ name }) => name.option ?? [])),
      uriParameters: bound('path', request?.uriParameters).sort(
        (a, b) => path.indexOf(`{${a.name}}`) - path.indexOf(`{${b.name}}`),
      ),
      queryParameters: [...bound('query', request?.queryParameters), ...queryString],
      headers: bound('header', request?.headers),
      bodies: request?.payloads.map(bodyOf) ?? [],
      responses: responses
        .map(({ statusCode, name, description, headers, payloads }) => ({
          code: statusCode.option ?? name.value(),
          description: description.option || null,
          headers: headers.map(parameterOf),
          bodies: payloads.map(bodyOf),
        }))
        .sort((a, b) => a.code.localeCompare(b.code, 'en')),
    };
  };
  return api.endPoints.flatMap((endpoint) =>
    inWrittenOrder(endpoint.operations, (each) => each).map((operation) => endpointOf(endpoint, operation)),
  );
}

/** Resolving moves the examples of every body to the type that they share, and notes whose each one is. */
function examplesOf({ id, schema, examples }: Parameter | Payload): RamlExample[] {
  const ofType = (schema as AnyShape | undefined)?.examples ?? [];
  const own = examples.length > 0 ? examples : ofType.filter((each) => each.annotations().isTrackedBy(id));
  return (own.length > 0 ? own : ofType.filter((each) => !each.annotations().isTracked)).map(describeExample);
}

/** A body or a parameter that states no type. */
const ANY: RamlShape = {
  type: 'any',
  builtinType: 'any',
  description: null,
  default: null,
  constant: null,
  enumeration: null,
  enumDescriptions: null,
  items: null,
  oneOf: null,
  discriminator: null,
  discriminatorValue: null,
  refersTo: null,
  format: null,
  pattern: null,
  minimum: null,
  maximum: null,
  minLength: null,
  maxLength: null,
  minItems: null,
  maxItems: null,
  uniqueItems: null,
  beta: false,
  deprecated: false,
  annotations: [],
  properties: [],
  examples: [],
};
