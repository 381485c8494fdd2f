// Declarations as code whose type names are links.
import { ReferenceType, ReflectionKind } from 'typedoc';
import type { DeclarationReflection, Reflection, SignatureReflection, TypeParameterReflection } from 'typedoc';
import type { LinkedCode } from '../types.js';

const [OPEN, MIDDLE, CLOSE] = ['\uFDD0', '\uFDD1', '\uFDD2'];
const LINE_WIDTH = 80;

/** Makes TypeDoc's own printer mark the names that it links. Nothing but this module may print types afterwards. */
export function markReferences(urlOf: (target: Reflection) => string | undefined): void {
  const prototype = ReferenceType.prototype as unknown as { getTypeString(this: ReferenceType): string };
  const print = prototype.getTypeString;
  prototype.getTypeString = function () {
    const text = print.call(this);
    const target = this.refersToTypeParameter ? undefined : this.reflection;
    const url = target ? urlOf(target) : this.externalUrl;
    return url ? text.replace(/^[^<]+/, (name) => mark(name, url)) : text;
  };
}

export function mark(name: string, url: string): string {
  return OPEN + url + MIDDLE + name + CLOSE;
}

export function linked(marked: string): LinkedCode {
  return marked
    .split(new RegExp(`[${OPEN}${CLOSE}]`))
    .filter(Boolean)
    .map((piece) => {
      const [first, second] = piece.split(MIDDLE) as [string, string?];
      return second === undefined ? { text: first } : { text: second, url: first };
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
  const name = heads[signature.kind] ?? (isCallable ? keyword + owner.name + (owner.flags.isOptional ? '?' : '') : '');
  const parameters = (signature.parameters ?? []).map(({ name, flags, type, defaultValue }) => {
    const optional = flags.isOptional || defaultValue !== undefined ? '?' : '';
    return `${flags.isRest ? '...' : ''}${name}${optional}: ${type ?? 'any'}`;
  });
  const result = signature.kindOf(ReflectionKind.SetSignature) ? '' : `: ${signature.type ?? 'void'}`;
  if (signature.kindOf(ReflectionKind.IndexSignature)) return `[${parameters.join(', ')}]${result}`;

  const head = modifiers(owner) + name + typeParameters(signature.typeParameters);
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
      return type ? `${name} = ${type}` : name;
    case ReflectionKind.TypeAlias:
      return `type ${generic} = ${type ?? objectCode(symbol)}`;
    case ReflectionKind.Variable:
      return `${flags.isConst ? 'const' : 'let'} ${name}: ${type}`;
    case ReflectionKind.Property:
      return `${modifiers(symbol)}${name}${flags.isOptional ? '?' : ''}: ${type}`;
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
    (each) => each.name + (each.type ? ` extends ${each.type}` : '') + (each.default ? ` = ${each.default}` : ''),
  );
  return printed.length > 0 ? `<${printed.join(', ')}>` : '';
}
