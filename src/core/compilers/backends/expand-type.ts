// Spells a type out for `(equivalent to ...)`, with the checker of either compiler.
export interface TypeQueries<Type> {
  print(type: Type, throughAlias: boolean): string;
  /** The members of a union. `boolean` does not count as one. */
  unionOf(type: Type): readonly Type[] | undefined;
  intersectionOf(type: Type): readonly Type[] | undefined;
  isObject(type: Type): boolean;
  isArrayLike(type: Type): boolean;
  isCallable(type: Type): boolean;
  isConstructable(type: Type): boolean;
  indexesOf(type: Type): readonly { keyType: Type; type: Type; isReadonly: boolean }[];
  propertiesOf(type: Type): { name: string; type: Type; isOptional: boolean; isReadonly: boolean }[];
}

/** A type with the members of its union, or its properties, spelt out. */
export function expandType<Type>(types: TypeQueries<Type>, type: Type): string {
  const members = types.unionOf(type)?.map((member) => {
    const text = expandType(types, member);
    return types.isCallable(member) && text.includes('=>') ? `(${text})` : text;
  });
  if (members) {
    const isBoolean = members.includes('true') && members.includes('false');
    return members
      .flatMap((text) => (!isBoolean ? text : text === 'true' ? 'boolean' : text === 'false' ? [] : text))
      .join(' | ');
  }
  const parts = types.intersectionOf(type);
  const isRecord =
    (parts ?? [type]).every((part) => types.isObject(part)) &&
    !types.isArrayLike(type) &&
    !types.isCallable(type) &&
    !types.isConstructable(type);
  const text = types.print(type, true);
  if (!isRecord || (text.startsWith('{') && !parts)) return text;

  const member = (name: string, { type: value, isReadonly }: { type: Type; isReadonly: boolean }): string =>
    `${isReadonly ? 'readonly ' : ''}${name}: ${types.print(value, false)}; `;
  const indexes = types.indexesOf(type).map((index) => member(`[x: ${types.print(index.keyType, false)}]`, index));
  const properties = types.propertiesOf(type).map((each) => member(each.name + (each.isOptional ? '?' : ''), each));
  return `{ ${[...indexes, ...properties].join('')}}`;
}
