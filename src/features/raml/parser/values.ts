// Reads the parser's fields, positions and data nodes. Its classes do not support `instanceof`, so members tell them apart.
import type { Annotations, ArrayNode, DataNode, DomainElement, ObjectNode, ScalarNode } from 'amf-client-js';

const JSON_NUMBER = /^-?(0|[1-9]\d*)(\.\d+)?([eE][+-]?\d+)?$/;

type Positioned = Pick<DomainElement, 'position'>;

/** The same for an element before and after the model is resolved. `undefined` for one that the parser made up. */
export function placeKey(element: Positioned & { annotations(): Annotations }): string | undefined {
  const start = element.position?.start;
  return start?.line ? `${element.annotations().location()}:${start.line}:${start.column}` : undefined;
}

/** The parser keeps maps in no particular order. */
export function inWrittenOrder<T>(items: T[], elementOf: (item: T) => Positioned): T[] {
  const startOf = (item: T): { line: number; column: number } =>
    elementOf(item).position?.start ?? { line: 0, column: 0 };
  return items.toSorted((a, b) => startOf(a).line - startOf(b).line || startOf(a).column - startOf(b).column);
}

/** Indented JSON. Numbers keep their digits, which a 64-bit id would lose as a JavaScript number. */
export function jsonOf(node: DataNode, indent = ''): string {
  const inner = `${indent}  `;
  const wrap = (open: string, items: string[], close: string): string =>
    items.length === 0 ? open + close : `${open}\n${inner}${items.join(`,\n${inner}`)}\n${indent}${close}`;
  if ('members' in node) {
    const items = (node as ArrayNode).members.map((member) => jsonOf(member, inner));
    return wrap('[', items, ']');
  }
  if ('properties' in node) {
    // Its typings say Map, and it is a plain object.
    const entries = Object.entries((node as ObjectNode).properties as unknown as Record<string, DataNode>);
    const items = inWrittenOrder(entries, ([, value]) => value).map(
      ([key, value]) => `${JSON.stringify(key)}: ${jsonOf(value, inner)}`,
    );
    return wrap('{', items, '}');
  }
  const { value, dataType } = node as Partial<ScalarNode>;
  const text = value?.option ?? '';
  const type = localName(dataType?.option ?? 'nil');
  if (type === 'nil') return 'null';
  if (type === 'boolean') return String(text.toLowerCase() === 'true');
  if (!['integer', 'long', 'float', 'double', 'number', 'decimal'].includes(type)) return JSON.stringify(text);
  return JSON_NUMBER.test(text) ? text : JSON.stringify(Number(text));
}

export function dataOf(node: DataNode | undefined): unknown {
  return node ? JSON.parse(jsonOf(node)) : null;
}

/** RAML's `(name)` annotations, and OpenAPI's `x-name` extensions. */
export function annotationsOf({
  customDomainProperties,
}: Pick<DomainElement, 'customDomainProperties'>): { name: string; value: unknown }[] {
  return customDomainProperties.map(({ name, extension }) => ({ name: name.option ?? '', value: dataOf(extension) }));
}

/** An annotation that a library declares is found without the library's name. */
export function annotationNamed(annotations: { name: string; value: unknown }[], wanted: string): unknown {
  return annotations.find(({ name }) => name.split('.').at(-1) === wanted)?.value;
}

/** An annotation with no value, as in `(beta):`, is set too. */
export function isFlagged(annotations: { name: string; value: unknown }[], wanted: string): boolean {
  const value = annotationNamed(annotations, wanted);
  return value !== undefined && value !== false;
}

export function localName(iri: string): string {
  return iri.slice(iri.lastIndexOf('#') + 1);
}
