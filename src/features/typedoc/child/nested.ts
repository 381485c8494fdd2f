// What is declared within a type. TypeDoc gives it no URL, though it may have a comment.
import type { DeclarationReflection, Reflection, SignatureReflection, SomeType } from 'typedoc';

/** TypeScript's own types that keep the members of their argument. */
const WRAPPERS = ['Array', 'ReadonlyArray', 'Readonly', 'Partial', 'Required'];

/** The members of the object literals in a type, at any depth, each with the names that lead to it. */
export function fieldsOf(type: SomeType | undefined, above: string[] = []): [DeclarationReflection, string[]][] {
  return literalsIn(type)
    .flatMap(({ children = [] }) => children)
    .flatMap((field): ReturnType<typeof fieldsOf> => {
      const path = [...above, field.name];
      return [[field, path], ...fieldsOf(field.type, path)];
    });
}

/** The signature of a type that is one function. */
export function callbackOf(type: SomeType | undefined): SignatureReflection | undefined {
  const signatures = literalsIn(type).flatMap(({ signatures = [] }) => signatures);
  return signatures.length === 1 ? signatures[0] : undefined;
}

/** The parts of a declaration or a signature that are neither its members nor its own parameters, by name. */
export function partsOf(owner: DeclarationReflection | SignatureReflection): [Reflection, string][] {
  const callback = owner.isDeclaration() ? callbackOf(owner.type) : undefined;
  const parameters = owner.isDeclaration() ? callback?.parameters : owner.parameters;
  const named = [owner.typeParameters, callback?.typeParameters, callback?.parameters].flatMap<Reflection>(
    (list) => list ?? [],
  );
  // TypeDoc makes up a name for a parameter that is destructured.
  const fields = (parameters ?? []).flatMap(({ name, type }) => fieldsOf(type, name.startsWith('__') ? [] : [name]));
  return [
    ...named.map((each): [Reflection, string] => [each, each.name]),
    ...fields.map(([field, path]): [Reflection, string] => [field, path.join('.')]),
  ];
}

function literalsIn(type: SomeType | undefined): DeclarationReflection[] {
  switch (type?.type) {
    case 'reflection':
      return [type.declaration];
    case 'union':
    case 'intersection':
      return type.types.flatMap(literalsIn);
    case 'array':
      return literalsIn(type.elementType);
    case 'typeOperator':
      return type.operator === 'readonly' ? literalsIn(type.target) : [];
    case 'reference':
      return WRAPPERS.includes(type.name) ? literalsIn(type.typeArguments?.[0]) : [];
    default:
      return [];
  }
}
