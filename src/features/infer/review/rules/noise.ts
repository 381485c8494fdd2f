// Rules for errors that say nothing of the sample: they come of the reader's setup, of a fragment, or of our guesses.
import type { TypeFacts } from '../../../../core/compilers/error-facts.js';
import { isFiller } from '../../../../core/samples/syntax/filler.js';
import * as codes from '../facts/codes.js';
import type { ReviewedError } from '../facts/error.js';
import { js, ts, type Rule } from './rule.js';

const PRIMITIVE = /^(string|number|boolean|any|unknown|never|object|symbol|bigint)$/;
/** What the compiler infers for a type parameter when `any` is all that it has to go by. */
const FALLBACK_TYPE = /^(never|unknown|void|undefined|\{\}|object|(never|unknown)\[\])$/;
const HAS_FALLBACK_ARGUMENT = /<(.*, )?unknown[,>]/;
const STRING = /^(string$|")/;
const NO_RESULT = /^(Promise<)?void>?$/;

function isFallback({ kind, memberCount, origin }: TypeFacts): boolean {
  return (
    ['unknown', 'never', 'void'].includes(kind) || (kind === 'object' && memberCount === 0 && origin !== 'package')
  );
}

/** Whether the error is about a type that the compiler falls back on when it cannot infer one. */
export function isAboutFallbackType(error: ReviewedError): boolean {
  const { owner, role, value, call } = error.facts;
  if (codes.USES_UNKNOWN_VALUE.has(error.code) || (role !== 'other' && owner && isFallback(owner))) return true;
  if (error.isUnknownProperty) return false;
  if (error.code === codes.NOT_ITERABLE)
    return FALLBACK_TYPE.test(error.causes[0]!.quoted[0]?.replace(/<.*/, '') ?? '');
  // Many declared types have `unknown` somewhere inside. Another type argument may make them take an object, or a
  // string that is one of its keys, but hardly a number.
  const mayFitOtherArgument = (actual: string): boolean =>
    error.dependsOnAny && (value?.type.kind !== 'primitive' || STRING.test(actual));
  const expectsNothing = value?.expected?.kind === 'void' || value?.expected?.kind === 'never';
  return (
    (!!call && expectsNothing) ||
    error.mismatches.some(
      ({ actual, expected }) =>
        FALLBACK_TYPE.test(expected) ||
        (mayFitOtherArgument(actual) && HAS_FALLBACK_ARGUMENT.test(expected)) ||
        /^(unknown|\{\})$/.test(actual) ||
        (actual === 'void' && error.facts.hasUntypedParameter && !value?.isLiteral && /^[\w$]+$/.test(error.target)),
    )
  );
}

export function lacksResult(error: ReviewedError): boolean {
  return error.facts.owner?.kind === 'void' || error.mismatches.some(({ actual }) => NO_RESULT.test(actual));
}

function mayBeElided(error: ReviewedError): boolean {
  const { code, isUnknownProperty } = error;
  const { value, call, owner, sources, isInSomeVariant } = error.facts;
  if (isFiller(error.target)) return true;
  if (isUnknownProperty && !lacksResult(error)) {
    // With an option left out, no overload fits, and the compiler may blame an option that is right.
    return error.isElided(isInSomeVariant && call?.isOverloaded ? [call] : (owner?.declarations ?? []));
  }
  if (codes.WRONG_ARGUMENTS.has(code) && error.isElided([call], true)) return true;
  if (codes.WRONG_ARGUMENT_COUNT.has(code)) return call?.origin !== 'package' && error.isElided(sources.slice(1));
  if (value?.isLiteral && value.type.kind === 'function') {
    return lacksResult(error) && (/=>\s*\{\s*\}$/.test(error.textOf(value)) || error.isElided([value]));
  }
  const isOmission = lacksResult(error) || error.hasReason(codes.OMISSION);
  const isObject = !!value?.isLiteral && error.textOf(value).startsWith('{');
  if (isObject) return error.isElided([value]);
  // A call that lacks an option infers nothing from the others.
  if (!isOmission)
    return !!call?.infersTypes && !!value && !value.isLiteral && value.type.kind === 'object' && error.isElided([call]);
  return error.isElided(value?.isLiteral && !lacksResult(error) ? [value] : sources);
}

export const NOISE_RULES: Rule<ReviewedError>[] = [
  {
    id: 'readers-setup',
    verdict: 'dropped',
    description: "The reader's own settings decide: the module format, the target, strict mode or a check of style.",
    appliesTo: ({ code, isJavaScript }) =>
      codes.DEPENDS_ON_SETUP.has(code) || (isJavaScript && codes.ONLY_IN_STRICT_MODE.has(code)),
    example: js('const mode = 0755;'),
    counterExample: ts('const mode = 0755;'),
  },
  {
    id: 'implicit-any',
    verdict: 'dropped',
    description: 'Something has no type annotation.',
    appliesTo: ({ code }) => codes.IMPLICIT_ANY.has(code),
    example: ts('function twice(cups) { return cups * 2; }'),
    counterExample: ts('function twice(cups: number) { return cups * 2; }'),
  },
  {
    id: 'cut-from-context',
    verdict: 'dropped',
    description: 'The code lacks a body, or the function, loop or class around it.',
    appliesTo: ({ code, target, facts }) =>
      codes.LACKS_SURROUNDINGS.has(code) || (target === 'this' && facts.value?.type.kind === 'nullish'),
    example: ts('this.kettle.boil(1);'),
    counterExample: ts('class Cafe { open() { this.kettle.boil(1); } }'),
  },
  {
    id: 'data-file',
    verdict: 'dropped',
    description: "A declaration such as `declare module '*.yaml'` cannot know what each file exports.",
    appliesTo: ({ code, causes }) => codes.UNKNOWN_EXPORT.has(code) && !!causes[0]?.quoted[0]?.includes('*'),
    example: ts("import 'kettle/yaml';", "import { teas } from './menu.yaml';"),
    counterExample: ts("import { teas } from 'kettle';"),
  },
  {
    id: 'alternatives',
    verdict: 'dropped',
    description: 'The line lists the values that an option takes.',
    appliesTo: ({ listsAlternatives }) => listsAlternatives,
    example: ts("brew({ tea: 'green' | 'black', minutes: 2 });"),
    counterExample: ts("brew({ tea: 'green' - 1, minutes: 2 });"),
  },
  {
    id: 'signature-notation',
    verdict: 'dropped',
    description:
      'A call is written as a signature, with types, defaults or `[optional]` arguments, a type stands alone, or a type parameter lacks its constraint.',
    appliesTo: ({
      code,
      isInFragment,
      target,
      isInDeclaration,
      showsDefaults,
      showsOptionalArgument,
      showsTypeAlone,
      facts,
    }) =>
      showsDefaults ||
      showsOptionalArgument ||
      (codes.WRONG_MEANING.has(code) && (isInFragment || showsTypeAlone || PRIMITIVE.test(target))) ||
      (codes.LACKS_CONSTRAINT.has(code) && isInDeclaration && facts.usesTypeParameter),
    example: ts('brew({ tea: string, minutes: number });'),
    counterExample: ts("brew({ tea: 'green', minutes: 'two' });"),
  },
  {
    id: 'shown-twice',
    verdict: 'dropped',
    description: 'A function or a fragment declares a name again, to show a second way.',
    appliesTo: ({ code, isInFragment, usesRepeatedName }) =>
      codes.REDECLARED.has(code) && (isInFragment || usesRepeatedName),
    example: ts('function order() {', '  const cups = 1;', '  // Or:', '  const cups = 2;', '}'),
    counterExample: ts('function order(cups: number) {', '  const cups = 2;', '}'),
  },
  {
    id: 'elided',
    verdict: 'dropped',
    description: 'What is missing may be in the part that `...` or a comment leaves out.',
    appliesTo: mayBeElided,
    example: ts("brew({ tea: 'green', ... });"),
    counterExample: ts("brew({ tee: 'green', ... });"),
  },
  {
    id: 'computed-from-any',
    verdict: 'dropped',
    description: 'The type at fault was computed from an assumed name, or from a parameter that has no type.',
    appliesTo(error: ReviewedError): boolean {
      if (!error.dependsOnAny) return false;
      const { owner, value, call } = error.facts;
      // A conditional type of `any` is the union of its branches, and a mapped one has made-up members.
      const isMadeUp = error.isUnknownProperty && owner?.origin === 'nowhere' && owner.kind !== 'primitive';
      // `Client<Routes>` has the same members whatever `Routes` is. What lies below `client.shelves` may not.
      const namesArgument = error.quotes((type) => error.assumedNames.some((name) => type.includes(name)));
      const isDeep = !!call && /^[\w$]+(\.[\w$]+|\[[^[\]]*\]){2}/.test(error.textOf(call));
      const comesOfArgument =
        !error.isUnknownProperty && (namesArgument ? !!value && !value.isLiteral : isDeep || !!value?.type.isUnion);
      return (
        isMadeUp ||
        (error.hasAssumedTypeArgument && comesOfArgument) ||
        isAboutFallbackType(error) ||
        codes.SENSITIVE_TO_ANY.has(error.code) ||
        (codes.WRONG_ARGUMENT_COUNT.has(error.code) && !!call?.takesVoid) ||
        error.quotes((type) => error.assumedNames.some((name) => type === `typeof ${name}`))
      );
    },
    example: ts('const order = queue({ run: (cups) => cups });', 'order.start(2);'),
    counterExample: ts('const order = queue({ run: (cups: string) => cups });', 'order.start(2);'),
  },
  {
    id: 'convention-does-not-fit',
    verdict: 'dropped',
    description:
      'A name was declared as other blocks declare it, and the error is not about a member that the library lacks.',
    appliesTo: (error) => error.guesses.some(([, { origin }]) => origin === 'convention') && !contradictsLibrary(error),
    otherPages: ts('const orders = queue<number>({ run() {} });').repeat(2),
    example: ts('orders.start(2);'),
    counterExample: ts('orders.cancel(2);'),
  },
  {
    id: 'minority-convention',
    verdict: 'dropped',
    description: 'A name was declared as many blocks declare it, but not most, and the error is no near spelling.',
    appliesTo: ({ guesses, code }) =>
      guesses.some(([, guess]) => guess.origin === 'convention' && guess.isMinority) &&
      !codes.SUGGESTS_SPELLING.has(code),
    otherPages:
      ts('const dispenser = new Kettle();').repeat(10) + ts('const clean = (dispenser) => dispenser;').repeat(5),
    example: ts('dispenser.sparkle();'),
    counterExample: ts('dispenser.onBoill(() => {});'),
  },
];

/** Whether the error holds for any value that the library could have made, whatever its type arguments. */
export function contradictsLibrary(error: ReviewedError): boolean {
  const { owner, call, isInSomeVariant } = error.facts;
  if (error.isUnknownExport || error.namesUnknownVariant) return true;
  if (error.isUnknownProperty)
    return owner?.origin === 'package' && owner.kind === 'object' && owner.memberCount > 0 && !isInSomeVariant;
  if (call?.origin !== 'package' || call.takesVoid) return false;
  const { value } = error.facts;
  const isPrimitiveForObject =
    !!value?.isLiteral &&
    value.type.kind === 'primitive' &&
    value.expected?.kind === 'object' &&
    value.expected.origin === 'package';
  return codes.WRONG_ARGUMENT_COUNT.has(error.code) || isPrimitiveForObject;
}
