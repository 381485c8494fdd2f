// Whether a type that a document states contradicts the real one. Docs simplify, so only the kind of value counts.
import type { Api, Signature } from './api.js';
import type { TypeOutline } from './types.js';

const PLATFORM_KINDS = new Map([
  ['Array', 'array'],
  ['ReadonlyArray', 'array'],
  ['Promise', 'promise'],
  ['Function', 'function'],
  ['Record', 'object'],
  ['Date', 'object'],
  ['RegExp', 'object'],
]);
/** `object` is what docs call anything that is no primitive. */
const OBJECTS = ['object', 'array', 'promise', 'function'];
const ABSENT = ['undefined', 'null', 'never'];

/** The kinds of value that some types allow, a string literal in quotes. `undefined` if they may allow any. */
function kindsOf(types: TypeOutline[], api: Api): Set<string> | undefined {
  const kinds = new Set<string>();
  for (const type of api.expand(types)) {
    const kind =
      type.kind === 'keyword'
        ? type.name
        : type.kind === 'literal'
          ? `'${type.value}'`
          : type.kind === 'reference'
            ? PLATFORM_KINDS.get(type.name)
            : type.kind;
    // `{}` allows primitives too.
    if (!kind || kind === 'unknown' || (type.kind === 'object' && type.members.length === 0)) return undefined;
    if (!ABSENT.includes(kind)) kinds.add(kind);
  }
  return kinds.size > 0 ? kinds : undefined;
}

/** True if no stated kind of value is a real one, or if a stated string is not among the real ones. Arrays' items count too. */
export function contradicts(stated: TypeOutline, real: TypeOutline[], api: Api): boolean {
  const [said, allowed] = [kindsOf([stated], api), kindsOf(real, api)];
  if (!said || !allowed) return false;
  const isLiteral = (kind: string): boolean => kind.startsWith("'");
  const hasLiterals = [...allowed].some(isLiteral);
  const fits = (kind: string): boolean =>
    allowed.has(kind) ||
    (isLiteral(kind) && allowed.has('string')) ||
    (kind === 'string' && hasLiterals) ||
    (kind === 'object' && OBJECTS.some((each) => allowed.has(each))) ||
    (OBJECTS.includes(kind) && allowed.has('object'));
  if (![...said].some(fits) || (hasLiterals && [...said].some((kind) => isLiteral(kind) && !fits(kind)))) return true;
  if (stated.kind !== 'array' || stated.parts.length !== 1 || allowed.has('object')) return false;
  const elements = api.expand(real).flatMap((type) => ('parts' in type ? type.parts : []));
  return contradicts(stated.parts[0]!, elements, api);
}

/** Whether a stated union offers a primitive type or an array that none of the real ones allows. */
export function offersMore(stated: TypeOutline, real: TypeOutline[], api: Api): boolean {
  return (
    stated.kind === 'union' &&
    stated.parts.some((part) => ['keyword', 'array'].includes(part.kind) && contradicts(part, real, api))
  );
}

/** How a stated signature contradicts a real one, if it does. Parameters may be left out at the end, and be renamed. */
export function signatureFault(stated: Omit<Signature, 'text'>, real: Signature, api: Api): string | undefined {
  for (const [index, { name, type, isRest }] of stated.parameters.entries()) {
    const counterpart = real.parameters[index];
    if (isRest || counterpart?.isRest) break;
    if (!counterpart) return `has no parameter \`${name || index + 1}\``;
    // One that is left out in the middle moves the others up.
    const namesakes = real.parameters.filter((each) => each === counterpart || each.name === name);
    if (namesakes.every((each) => contradicts(type, [each.type], api)))
      return `takes another type for \`${name || index + 1}\``;
  }
  const isIgnored = stated.returns.kind === 'keyword' && stated.returns.name === 'void';
  return !isIgnored && contradicts(stated.returns, [real.returns], api) ? 'returns another type' : undefined;
}
