// Sorts what the compiler says of an inferred sample: a mistake, a doubt, or nothing that the author needs to hear.
import type { Diagnostic } from '../../../core/compilers/types.js';
import type { Circumstances } from './circumstances.js';
import * as codes from './codes.js';
import { isFiller } from '../reading/filler.js';

export type ErrorClass = 'error' | 'possible' | 'nothing';

/** What the page or a comment says of an error: see `intent.ts`. */
export type ErrorIntent = 'refused' | 'throws' | 'old' | undefined;

const NULLISH =
  /[Tt]ype '(null|undefined)' is not assignable|[Tt]ype '(.+?)( \| (null|undefined))+' is not assignable to [\w ]+ '\2'/;
const MISSING_PROPERTY = /\bis missing (in type|the following properties from type '[^']*': (?!.*\bmore\.))/;
const MISSING =
  /\bis missing (in type|the following)|Type '(Promise<)?void>?' is not assignable|Target requires \d+|Source has \d+ element/;
/** Only `strictNullChecks` keeps `null` and `[]` from being widened to `any`. */
const NOT_WIDENED =
  /to (parameter of )?type '(\w+<)?(null|undefined|never\[\])>?'|'\(\w+: (null|undefined)\) => (null|undefined)'/;
const NO_RESULT = /Type '(Promise<)?void>?' is not assignable|'\(.*\) => (Promise<)?void>?' is not assignable/;
/** What a generic function infers from an argument of type `any`, or from a type argument that was left out. */
const DEGRADED = /\b[Tt]ype '(never|unknown|\{\}|object|(never|unknown)\[\])'|constraint 'never'/;
/** What a project adds to the platform's types in a declaration file of its own. */
const PLATFORM =
  /type '(ImportMeta\w*|Window\b.*|typeof globalThis|ProcessEnv|Process|Navigator|Global|JSX\.IntrinsicElements|NodeModule|Module|RequestInit|ResponseInit)'/;
/** A member that a narrower type has, such as `value` of the element that `querySelector` finds. */
const NEEDS_NARROWING =
  /does not exist on type '(Error|Element|HTMLElement|EventTarget|Event|Node|ChildNode)'|^Property .*\n\s+Property '.*' does not exist on type/;
/** A prop that a component does not take. */
const UNKNOWN_PROP = /Property '[^']*' does not exist on type '\(?IntrinsicAttributes\b/;
/** A component that takes no props, or whose props have no types, is a sketch. */
const SKETCHED_PROPS = /on type 'IntrinsicAttributes( & \{( [\w$]+\??: any;)+ \})?'/;
const REACT = /'(React\.)?(JSX\.)?Element'|\bReact(Element|Node)\b|DetailedHTMLProps|as a JSX component/;
const PRIMITIVE = /^(string|number|boolean|any|unknown|never|object|symbol|bigint)$/;
/** The parameter of `function Card({ title, onClick })` has no type, so all its members count as required. */
const UNTYPED_PATTERN = /(required in|properties from) type '\{( [\w$]+\??: any;)+ \}'/;
/** Node.js, browsers and TypeScript's versions each declare binary data in their own way. */
const BUFFER_KINDS = /'(SharedArrayBuffer|ArrayBufferLike)' is (not assignable|missing)/;
/** `declare module '*.yaml'` cannot know the exports of each file. */
const WILDCARD_MODULE = /^Module '"[^"]*\*/;
/** A comparison with a string that is none of those that the value can be. */
const UNKNOWN_VARIANT =
  /types '("[^"]*" \| )+[^']*' and '"[^"]*"' have no overlap|^Type '"[^"]*"' is not comparable to type '"[^"]*" \| /;

/** Whether an error says nothing of the sample, wherever it stands. */
export function isIrrelevant({ code, message }: Diagnostic): boolean {
  return (
    codes.OF_THE_SETUP.has(code) ||
    codes.OF_A_FRAGMENT.has(code) ||
    codes.isImplicitAny(code) ||
    WILDCARD_MODULE.test(message)
  );
}

export function sortError({ code, message }: Diagnostic, around: Circumstances, intent: ErrorIntent): ErrorClass {
  const { target } = around;
  if (intent === 'refused' || isFiller(target) || around.listsAlternatives) return 'nothing';
  if (codes.WRONG_MEANING.has(code) && (around.isInFragment || PRIMITIVE.test(target))) return 'nothing';
  if (codes.REDECLARED.has(code) && (around.isInFragment || around.usesRepeatedName)) return 'nothing';
  if (codes.WRONG_MEANING.has(code) || (codes.REDECLARED.has(code) && code !== 2300))
    return around.isJavaScript ? 'nothing' : 'possible';
  if (codes.isSyntax(code)) return around.isInFragment || intent === 'old' ? 'possible' : 'error';
  if (around.isAboutAssumedType) return 'nothing';

  const isOmission = codes.OF_AN_OMISSION.has(code) || MISSING.test(message);
  if (around.isElided && isOmission) return 'nothing';
  const isAboutExport = codes.UNKNOWN_EXPORT.has(code) || /does not exist on type 'typeof import\(/.test(message);
  // Types are inferred from JavaScript less well than it runs, so only what a module lacks is worth saying.
  if (around.isJavaScript && !isAboutExport && code !== 2551 && code !== 2561) return 'nothing';
  if (intent === 'throws' && !isAboutExport && !codes.UNKNOWN_MEMBER.has(code) && code !== 2353) return 'nothing';
  if ((DEGRADED.test(message) || code === 2556 || code === 2698) && around.usesAssumedName) return 'nothing';

  const reason = message.slice(message.lastIndexOf('\n') + 1);
  const isDoubtful =
    intent === 'old' ||
    around.usesRepeatedName ||
    (around.isJavaScript && !codes.UNKNOWN_EXPORT.has(code)) ||
    codes.OF_STRICTNESS.has(code) ||
    code === 2420 ||
    (codes.OF_A_DEMONSTRATION.has(code) && !UNKNOWN_VARIANT.test(message)) ||
    codes.TYPE_NOTATION.has(code) ||
    (around.joinsLines && codes.OF_JOINED_LINES.has(code)) ||
    UNTYPED_PATTERN.test(message) ||
    BUFFER_KINDS.test(reason) ||
    around.isAugmented ||
    // An excerpt shows the one option that it is about.
    ((around.isExcerpt || (around.usesAssumedName && code !== 2322)) &&
      MISSING_PROPERTY.test(message) &&
      /[Tt]ype '\{/.test(message)) ||
    NULLISH.test(reason) ||
    NULLISH.test(message.split('\n')[0]!) ||
    (!around.isForReact && REACT.test(message) && !UNKNOWN_PROP.test(reason)) ||
    SKETCHED_PROPS.test(reason) ||
    // `connect()` mentions a function without saying how it is called.
    (around.callsSuppliedName && message.endsWith('but got 0.')) ||
    NOT_WIDENED.test(message) ||
    NO_RESULT.test(message) ||
    DEGRADED.test(message) ||
    PLATFORM.test(message) ||
    NEEDS_NARROWING.test(message) ||
    (around.hasElidedArguments && (code === 2345 || code === 2769)) ||
    (around.isElided && /on type '(\{|this\b)/.test(message)) ||
    (around.usesAssumedName && (code === 2578 || code === 2589)) ||
    around.standardNames.some((name) => message.includes(`type '${name}'`) || message.includes(`Type '${name}'`));
  return isDoubtful ? 'possible' : 'error';
}
