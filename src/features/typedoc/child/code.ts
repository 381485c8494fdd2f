// Declarations as code whose type names are links.
import { ReferenceType, ReflectionKind, ReflectionType } from 'typedoc';
import type { DeclarationReflection, Reflection, SignatureReflection, TypeParameterReflection } from 'typedoc';
import type { LinkedCode } from '../types.js';

const [OPEN, MIDDLE, CLOSE] = ['\uFDD0', '\uFDD1', '\uFDD2'];
const UNEXPORTED = 'unexported:';
const LINE_WIDTH = 80;

/** Makes TypeDoc's own printer mark the names that it links. Nothing but this module may print types afterwards. */
export function markReferences(
  urlOf: (target: Reflection) => string | undefined,
  targetOfUnresolved: (reference: ReferenceType) => string | undefined,
): void {
  const prototype = ReferenceType.prototype as unknown as { getTypeString(this: ReferenceType): string };
  const print = prototype.getTypeString;
  prototype.getTypeString = function () {
    const text = print.call(this);
    if (this.refersToTypeParameter) return text;
    const url = this.reflection ? urlOf(this.reflection) : (this.externalUrl ?? targetOfUnresolved(this));
    return url ? text.replace(/^[^<]+/, (name) => mark(name, url)) : text;
  };
}

/** TypeDoc's own printer makes a method `any`, and drops `new`, `...`, quotes and type parameters. */
export function patchTypeLiteralPrinter(): void {
  const prototype = ReflectionType.prototype as unknown as { getTypeString(this: ReflectionType): string };
  prototype.getTypeString = function () {
    const { signatures = [], children = [], indexSignatures = [] } = this.declaration;
    const members = [
      ...signatures.map((each) => callCode(each, ': ')),
      ...children.flatMap(memberCode),
      ...indexSignatures.map((each) => signatureCode(each, this.declaration)),
    ];
    if (members.length === 1 && signatures[0]) return callCode(signatures[0], ' => ');
    return members.length > 0 ? `{ ${members.join('; ')} }` : '{}';
  };
}

function memberCode(member: DeclarationReflection): string[] {
  const key = member.kindOf(ReflectionKind.Constructor) ? '' : keyOf(member);
  const type = member.type ?? member.getSignature?.type ?? member.setSignature?.parameters?.[0]?.type;
  return member.signatures?.map((each) => key + callCode(each, ': ')) ?? [`${key}: ${type ?? 'any'}`];
}

function callCode(signature: SignatureReflection, arrow: string): string {
  const keyword = signature.kindOf(ReflectionKind.ConstructorSignature) ? `${modifiers(signature)}new ` : '';
  const head = keyword + typeParameters(signature.typeParameters);
  return `${head}(${parametersOf(signature).join(', ')})${arrow}${signature.type ?? 'any'}`;
}

function parametersOf({ parameters = [] }: SignatureReflection): string[] {
  return parameters.map(({ name, flags, type, defaultValue }) => {
    const optional = flags.isOptional || defaultValue !== undefined ? '?' : '';
    return `${flags.isRest ? '...' : ''}${name}${optional}: ${type ?? 'any'}`;
  });
}

/** A member's name as it must be written, with its `?`. */
function keyOf({ name, flags }: Reflection): string {
  const isBare = /^(#?[\p{ID_Continue}$]+|\[.+\]|".*")$/u.test(name);
  return (isBare ? name : JSON.stringify(name)) + (flags.isOptional ? '?' : '');
}

export function mark(name: string, url: string): string {
  return OPEN + url + MIDDLE + name + CLOSE;
}

/** What `mark` takes in place of a URL, for a type that has no page. */
export function unexportedTarget(id: string): string {
  return UNEXPORTED + id;
}

export function linked(marked: string): LinkedCode {
  return marked
    .split(new RegExp(`[${OPEN}${CLOSE}]`))
    .filter(Boolean)
    .map((piece) => {
      const [first, second] = piece.split(MIDDLE) as [string, string?];
      if (second === undefined) return { text: first };
      const isUnexported = first.startsWith(UNEXPORTED);
      return isUnexported ? { text: second, unexported: first.slice(UNEXPORTED.length) } : { text: second, url: first };
    });
}

export function signatureCode(signature: SignatureReflection, owner: DeclarationReflection): string {
  const heads: Partial<Record<ReflectionKind, string>> = {
    [ReflectionKind.ConstructorSignature]: `new ${owner.kindOf(ReflectionKind.Constructor) ? owner.parent!.name : ''}`,
    [ReflectionKind.GetSignature]: `get ${owner.name}`,
    [ReflectionKind.SetSignature]: `set ${owner.name}`,
  };
  const isCallable = owner.kindOf(ReflectionKind.FunctionOrMethod);
  const keyword = owner.kindOf(ReflectionKind.Function) ? 'function ' : '';
  const name = heads[signature.kind] ?? (isCallable ? keyword + keyOf(owner) : '');
  const parameters = parametersOf(signature);
  const result = signature.kindOf(ReflectionKind.SetSignature) ? '' : `: ${signature.type ?? 'void'}`;
  if (signature.kindOf(ReflectionKind.IndexSignature)) return `[${parameters.join(', ')}]${result}`;

  return callCodeOf(modifiers(owner) + name + typeParameters(signature.typeParameters), parameters, result);
}

/** On one line if it fits, or else with a line for each parameter. */
export function callCodeOf(head: string, parameters: string[], result: string): string {
  const oneLine = `${head}(${parameters.join(', ')})${result}`;
  const width = linked(oneLine).reduce((sum, { text }) => sum + text.length, 0);
  if (width <= LINE_WIDTH || parameters.length === 0) return oneLine;
  return `${head}(\n  ${parameters.join(',\n  ')}\n)${result}`;
}

export function declarationCode(symbol: DeclarationReflection): string {
  const { name, flags, type } = symbol;
  const generic = name + typeParameters(symbol.typeParameters);
  const clause = (word: string, types: unknown[] = []): string => (types.length ? ` ${word} ${types.join(', ')}` : '');
  const heritage = clause('extends', symbol.extendedTypes) + clause('implements', symbol.implementedTypes);
  switch (symbol.kind) {
    case ReflectionKind.Class:
      return `${modifiers(symbol)}class ${generic}${heritage}`;
    case ReflectionKind.Interface:
      return `interface ${generic}${heritage}`;
    case ReflectionKind.Enum:
      return `enum ${name}`;
    case ReflectionKind.EnumMember:
      return keyOf(symbol) + (type ? ` = ${type}` : '');
    case ReflectionKind.TypeAlias:
      return `type ${generic} = ${type ?? objectCode(symbol)}`;
    case ReflectionKind.Variable:
      return `${flags.isConst ? 'const' : 'let'} ${name}: ${type}`;
    case ReflectionKind.Property:
      return `${modifiers(symbol)}${keyOf(symbol)}: ${type}`;
    default:
      return '';
  }
}

/** TypeDoc gives an alias of an object type members, and no type. */
function objectCode(alias: DeclarationReflection): string {
  const members = [alias, ...(alias.children ?? [])].flatMap((member) => [
    ...(member === alias ? [] : [declarationCode(member)]),
    ...member.getAllSignatures().map((signature) => signatureCode(signature, member)),
  ]);
  const lines = members.filter(Boolean).map((member) => `  ${member.replaceAll('\n', '\n  ')};\n`);
  return `{\n${lines.join('')}}`;
}

function modifiers({ flags }: Reflection): string {
  const { isPrivate, isProtected, isStatic, isAbstract, isReadonly } = flags;
  const words = {
    private: isPrivate,
    protected: isProtected,
    static: isStatic,
    abstract: isAbstract,
    readonly: isReadonly,
  };
  return Object.entries(words)
    .map(([word, isSet]) => (isSet ? `${word} ` : ''))
    .join('');
}

function typeParameters(list: TypeParameterReflection[] = []): string {
  const printed = list.map(
    ({ name, flags, type, default: fallback }) =>
      (flags.isConst ? 'const ' : '') + name + (type ? ` extends ${type}` : '') + (fallback ? ` = ${fallback}` : ''),
  );
  return printed.length > 0 ? `<${printed.join(', ')}>` : '';
}
