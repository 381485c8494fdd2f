// The parser's shapes as plain types and properties.
import type { AnyShape, ArrayShape, Example, NodeShape, ScalarShape, Shape, UnionShape } from 'amf-client-js';
import type { RamlExample, RamlProperty, RamlShape } from '../types.js';
import { annotationNamed, annotationsOf, dataOf, inWrittenOrder, isFlagged, jsonOf, localName } from './values.js';

/** The name under which a shape is declared, if it is. */
export type NameOf = (shape: Shape) => string | undefined;

/** A shape of any class. */
type SomeShape = AnyShape &
  Partial<
    Pick<NodeShape, 'properties' | 'discriminator' | 'discriminatorValue'> &
      Pick<ArrayShape, 'items' | 'minItems' | 'maxItems' | 'uniqueItems'> &
      Pick<ScalarShape, 'dataType' | 'format' | 'pattern' | 'minimum' | 'maximum' | 'minLength' | 'maxLength'> &
      Pick<UnionShape, 'anyOf'>
  >;

/** RAML's names for the parser's data types, where they differ. */
const SCALARS: Record<string, string> = {
  long: 'integer',
  float: 'number',
  double: 'number',
  date: 'date-only',
  time: 'time-only',
  dateTime: 'datetime',
  dateTimeOnly: 'datetime-only',
  byte: 'string',
  base64Binary: 'string',
  password: 'string',
};
const CLASSES: Record<string, string> = {
  NodeShape: 'object',
  ArrayShape: 'array',
  MatrixShape: 'array',
  TupleShape: 'array',
  UnionShape: 'union',
  FileShape: 'file',
  NilShape: 'nil',
};
/** A JSON Schema may refer to itself with no name to stop at. */
const MAX_DEPTH = 4;

/** With `isDeclaration`, the shape's own name does not stand for it, and inherited properties are listed. */
export function describeShape(shape: Shape, nameOf: NameOf, isDeclaration = false, depth = 0): RamlShape {
  const lineage = lineageOf(shape);
  // What is said of a declared type stays with that type, and is not repeated wherever it is used.
  const isOther = (each: Shape): boolean => nameOf(each) !== undefined && !(isDeclaration && each === shape);
  const own = lineageOf(shape, isOther);
  const inherited = <T>(get: (each: SomeShape) => T | undefined, from = lineage): T | null =>
    from.map(get).find((value) => value !== undefined && value !== null) ?? null;

  const annotations = own.flatMap(annotationsOf);
  const enumeration = inherited(({ values }) => (values.length > 0 ? values.map(dataOf) : undefined));
  const enumDescriptions = annotationNamed(lineage.flatMap(annotationsOf), 'enumDescriptions');
  const refersTo = annotationNamed(annotations, 'refersTo');
  const items = inherited(itemsOf);
  const members = inherited((each) => (membersOf(each).length > 0 ? membersOf(each) : undefined));
  const holders = isDeclaration ? lineage : [...own, ...(items ? lineageOf(items, isOther) : [])];
  return {
    type: expressionOf(shape, nameOf, isDeclaration),
    builtinType: builtinOf(shape),
    description: inherited((each) => each.description.option, own),
    default: dataOf(inherited((each) => each.defaultValue) ?? undefined),
    constant: enumeration?.length === 1 ? enumeration[0] : null,
    enumeration,
    enumDescriptions: enumDescriptions
      ? Object.entries(enumDescriptions).map(([name, text]) => ({ name, description: String(text) }))
      : null,
    items: items && { type: expressionOf(items, nameOf) },
    oneOf: members && members.map((member) => expressionOf(member, nameOf)),
    discriminator: inherited((each) => each.discriminator?.option),
    discriminatorValue: inherited((each) => each.discriminatorValue?.option, isDeclaration ? own : lineage),
    refersTo: typeof refersTo === 'string' ? refersTo : null,
    format: inherited((each) => each.format?.option),
    pattern: inherited((each) => each.pattern?.option),
    minimum: inherited((each) => each.minimum?.option),
    maximum: inherited((each) => each.maximum?.option),
    minLength: inherited((each) => each.minLength?.option),
    maxLength: inherited((each) => each.maxLength?.option),
    minItems: inherited((each) => each.minItems?.option),
    maxItems: inherited((each) => each.maxItems?.option),
    uniqueItems: inherited((each) => each.uniqueItems?.option),
    beta: isFlagged(annotations, 'beta'),
    deprecated: isFlagged(annotations, 'deprecated') || own.some((each) => each.deprecated.option),
    annotations,
    properties: depth < MAX_DEPTH ? propertiesOf(holders, nameOf, depth + 1) : [],
    examples: own.flatMap((each) => each.examples ?? []).map(describeExample),
  };
}

export function describeExample(written: Example): RamlExample {
  const { displayName, summary, description, structuredValue, value } = (written.linkTarget as Example) ?? written;
  const data = structuredValue ? dataOf(structuredValue) : (value.option ?? '');
  return {
    // The parser numbers those that have no name.
    name: /^(default-example|example_\d+)$/.test(written.name.option ?? '') ? null : (written.name.option ?? null),
    displayName: displayName.option ?? summary.option ?? null,
    description: description.option ?? null,
    value: typeof data === 'string' ? data.trimEnd() : jsonOf(structuredValue),
    language: typeof data !== 'string' ? 'json' : data.trimStart().startsWith('<') ? 'xml' : 'text',
  };
}

/** The shape, then what it refers to and inherits from, the nearest first. It does not enter a shape that `stopsAt`. */
export function lineageOf(shape: Shape, stopsAt: (each: Shape) => boolean = () => false): SomeShape[] {
  const found = new Map<string, SomeShape>();
  const visit = (each: Shape): void => {
    const key = `${each.id} ${each.isLink}`;
    if (found.has(key) || stopsAt(each)) return;
    found.set(key, each as SomeShape);
    // Reversed, so that reversing the result puts parents in their written order.
    parentsOf(each).toReversed().forEach(visit);
  };
  visit(shape);
  return [...found.values()];
}

function parentsOf(shape: Shape): Shape[] {
  return shape.isLink && shape.linkTarget ? [shape.linkTarget as Shape] : [...shape.inherits, ...shape.and];
}

function membersOf({ anyOf = [], xone, or }: SomeShape): Shape[] {
  return [...anyOf, ...xone, ...or];
}

/** A tuple has a list of them, and is described as a plain array. */
function itemsOf({ items }: SomeShape): Shape | undefined {
  return Array.isArray(items) ? undefined : items;
}

/** Inherited properties come first. One that is declared again keeps its place. */
function propertiesOf(lineage: SomeShape[], nameOf: NameOf, depth: number): RamlProperty[] {
  const all = lineage.toReversed().flatMap(({ properties = [] }) => inWrittenOrder(properties, (each) => each));
  return [...new Map(all.map((property) => [property.name.value(), property]))].map(([name, { range, minCount }]) => ({
    name,
    required: (minCount.option ?? 0) > 0,
    ...describeShape(range, nameOf, false, depth),
  }));
}

function expressionOf(shape: Shape, nameOf: NameOf, isDeclaration = false, depth = 0): string {
  const name = isDeclaration ? undefined : nameOf(shape);
  if (name !== undefined) return name;
  if (depth > 2 * MAX_DEPTH) return builtinOf(shape);
  const inner = (each: Shape): string => expressionOf(each, nameOf, false, depth + 1);

  const members = membersOf(shape as SomeShape);
  if (members.length > 0) return [...new Set(members.map(inner))].join(' | ');
  const items = itemsOf(shape as SomeShape);
  if (items) return `${inner(items).replace(/.* [|&] .*/, '($&)')}[]`;
  const parents = parentsOf(shape)
    .map(inner)
    .filter((each) => each !== 'object' && each !== 'any');
  return parents.length > 0 ? parents.join(' & ') : builtinOf(shape);
}

/** That of the furthest ancestor: the parser only guesses the class of a shape whose parent is declared later. */
function builtinOf(shape: Shape): string {
  const builtins = lineageOf(shape).map((each) => {
    const scalar = each.dataType?.option && localName(each.dataType.option);
    if (scalar) return SCALARS[scalar] ?? scalar;
    if (membersOf(each).length > 0) return 'union';
    return each
      .graph()
      .types()
      .map((iri) => CLASSES[localName(iri)])
      .find(Boolean);
  });
  return builtins.findLast(Boolean) ?? 'any';
}
