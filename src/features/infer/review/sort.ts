// Sorts what the compiler says of an inferred sample: a mistake, a doubt, or nothing that the author needs to hear.
import type { Diagnostic } from '../../../core/compilers/types.js';
import * as codes from './codes.js';
import { isFiller } from '../reading/filler.js';

export type ErrorClass = 'error' | 'possible' | 'nothing';

/** What is known of an error's surroundings. */
export interface Circumstances {
  /** The text that the error marks. */
  target: string;
  isJavaScript: boolean;
  /** It is in a list of members, a type or the like, and not in statements. */
  isInFragment: boolean;
  /** Its statement uses a name that could be anything, directly or through other statements. */
  leansOnAssumption: boolean;
  /** Its statement, or one that it uses, leaves something out. */
  isElided: boolean;
  hasElidedArguments: boolean;
  /** Its line uses a name that was imported for it. */
  callsSuppliedName: boolean;
  isForReact: boolean;
  /** Its statement uses a name that it does not declare, so it is an excerpt. */
  isExcerpt: boolean;
  /** Another block of the page adds what it marks to a type. */
  isAugmented: boolean;
  /** Its statement uses a name that a function in it declares twice. */
  usesRepeatedName: boolean;
  /** The free names that were left to mean the standard library's, such as `Request`. */
  standardNames: string[];
  intent: 'refused' | 'throws' | 'old' | undefined;
}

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
  /does not exist on type '(Error|Element|HTMLElement|EventTarget|Event|Node|ChildNode)'|\n\s+Property '.*' does not exist on type/;
const REACT = /'(React\.)?(JSX\.)?Element'|\bReact(Element|Node)\b|DetailedHTMLProps|as a JSX component/;
const PRIMITIVE = /^(string|number|boolean|any|unknown|never|object|symbol|bigint)$/;

export function sortError({ code, message }: Diagnostic, around: Circumstances): ErrorClass {
  const { target, intent } = around;
  if (intent === 'refused' || isFiller(target)) return 'nothing';
  if (codes.OF_THE_SETUP.has(code) || codes.OF_A_FRAGMENT.has(code) || codes.isImplicitAny(code)) return 'nothing';
  if (codes.WRONG_MEANING.has(code) && (around.isInFragment || PRIMITIVE.test(target))) return 'nothing';
  if (codes.REDECLARED.has(code) && (around.isInFragment || around.usesRepeatedName)) return 'nothing';
  if (codes.WRONG_MEANING.has(code) || (codes.REDECLARED.has(code) && code !== 2300))
    return around.isJavaScript ? 'nothing' : 'possible';
  if (codes.isSyntax(code)) return around.isInFragment || intent === 'old' ? 'possible' : 'error';

  const isOmission = codes.OF_AN_OMISSION.has(code) || MISSING.test(message);
  if (around.isElided && isOmission) return 'nothing';
  const isAboutExport = codes.UNKNOWN_EXPORT.has(code) || /does not exist on type 'typeof import\(/.test(message);
  // Types are inferred from JavaScript less well than it runs, so only what a module lacks is worth saying.
  if (around.isJavaScript && !isAboutExport && code !== 2551 && code !== 2561) return 'nothing';
  if (intent === 'throws' && !isAboutExport && !codes.UNKNOWN_MEMBER.has(code) && code !== 2353) return 'nothing';
  if ((DEGRADED.test(message) || code === 2556 || code === 2698) && around.leansOnAssumption) return 'nothing';

  const reason = message.slice(message.lastIndexOf('\n') + 1);
  const isDoubtful =
    intent === 'old' ||
    around.usesRepeatedName ||
    (around.isJavaScript && !codes.UNKNOWN_EXPORT.has(code)) ||
    codes.OF_STRICTNESS.has(code) ||
    code === 2420 ||
    codes.OF_A_DEMONSTRATION.has(code) ||
    around.isAugmented ||
    // An excerpt shows the one option that it is about.
    (around.isExcerpt && MISSING_PROPERTY.test(message) && /[Tt]ype '\{/.test(message)) ||
    NULLISH.test(reason) ||
    NULLISH.test(message.split('\n')[0]!) ||
    (!around.isForReact && REACT.test(message)) ||
    // `connect()` mentions a function without saying how it is called.
    (around.callsSuppliedName && message.endsWith('but got 0.')) ||
    NOT_WIDENED.test(message) ||
    NO_RESULT.test(message) ||
    DEGRADED.test(message) ||
    PLATFORM.test(message) ||
    NEEDS_NARROWING.test(message) ||
    (around.hasElidedArguments && (code === 2345 || code === 2769)) ||
    (around.isElided && /on type '(\{|this\b)/.test(message)) ||
    (around.leansOnAssumption && (code === 2578 || code === 2589)) ||
    around.standardNames.some((name) => message.includes(`type '${name}'`) || message.includes(`Type '${name}'`));
  return isDoubtful ? 'possible' : 'error';
}
