// Rules for errors that real code would have to fix, and that a sample may leave on purpose or through what it omits.
import * as codes from '../facts/codes.js';
import type { Mismatch } from '../facts/compiler-error.js';
import type { ReviewedError } from '../facts/error.js';
import { isAboutFallbackType, lacksResult } from './noise.js';
import { ts, tsx, type Rule } from './rule.js';

const NULLISH = /^(null|undefined)$/;
/** Only `strictNullChecks` keeps `null` and `[]` from being widened to `any`. */
const NOT_WIDENED = /^(\w+<)?(null|undefined|never\[\])>?$|^\(\w+: (null|undefined)\) => (null|undefined)$/;
/** Node.js, browsers and TypeScript's versions each declare binary data in their own way. */
const BUFFER = /^(SharedArrayBuffer|ArrayBufferLike)$/;
/** Projects and runtimes add to these in declaration files of their own. */
const OPEN_PLATFORM_TYPES =
  /^(ImportMeta\w*|Window|ProcessEnv|Process|Navigator|Global|IntrinsicElements|NodeModule|Module|RequestInit|ResponseInit)$/;
/** Code that has one of these usually knows that it is something narrower. */
const BASE_PLATFORM_TYPES = /^(Error|Element|HTMLElement|EventTarget|Event|Node|ChildNode)$/;
/** Browsers declare these, and so do many programs and libraries. */
const OFTEN_REDEFINED = new Set(
  `Animation Cache Comment Credential Document Element Event File Headers History Image Location Lock Node Notification
  Option Permissions Plugin Range Report Request Response Screen Selection Storage Text WebSocket Worker`.split(/\s+/),
);
/** Frameworks have types of these names too, but code that makes one with `new` means the platform's. */
const FETCH_CLASS = /^(Headers|Request|Response)$/;
const REACT_TYPE = /^(React\.)?(JSX\.)?Element$|\bReact(Element|Node)\b|DetailedHTMLProps/;

function differsByNull({ actual, expected }: Mismatch): boolean {
  return NULLISH.test(actual) || actual.replace(/ \| (null|undefined)\b/g, '') === expected;
}

export const DOUBT_RULES: Rule<ReviewedError>[] = [
  {
    id: 'notation',
    verdict: 'possible',
    description: 'It breaks the grammar within a fragment, or uses a type where a value belongs, as pseudo-code does.',
    appliesTo: ({ code, isInFragment }) =>
      codes.WRONG_MEANING.has(code) ||
      codes.TYPE_NOTATION.has(code) ||
      (codes.isGrammar(code) && isInFragment && !codes.WRONG_IN_ANY_CONTEXT.has(code)),
    example: ts('interface Listener {}', 'new Kettle().onBoil(Listener);'),
    counterExample: ts('class Listener {}', 'new Kettle().onBoil(Listener);'),
  },
  {
    id: 'declared-twice',
    verdict: 'possible',
    description: 'A key or a name is declared twice, or the error depends on one that is.',
    appliesTo: ({ code, usesRepeatedName }) =>
      usesRepeatedName || (codes.REDECLARED.has(code) && code !== codes.DUPLICATE_IDENTIFIER),
    example: ts("brew({ tea: 'green', minutes: 2, minutes: 3 });"),
    counterExample: ts('function order(cups: number) {', '  const cups = 2;', '}'),
  },
  {
    id: 'skipped-check',
    verdict: 'possible',
    description: 'A value may be `null`, `undefined` or `unknown`, and the sample does not check that.',
    appliesTo: (error) =>
      codes.NEEDS_A_CHECK.has(error.code) ||
      [...error.mismatches.slice(0, 1), ...error.innerMismatches].some(differsByNull) ||
      error.mismatches.some(({ expected }) => NOT_WIDENED.test(expected)) ||
      (error.facts.role === 'key' && error.causes.some(({ quoted }) => NOT_WIDENED.test(quoted[1] ?? ''))),
    example: ts("'tea'.match(/t/).length;"),
    counterExample: ts("'tea'.match(/t/)?.size;"),
  },
  {
    id: 'skipped-narrowing',
    verdict: 'possible',
    description:
      'The code would be right for a narrower type, such as one variant of a union or one kind of `Element`.',
    appliesTo({ isUnknownProperty, facts: { role, owner, value, isInSomeVariant } }: ReviewedError): boolean {
      const isBaseType = owner?.origin === 'platform' && BASE_PLATFORM_TYPES.test(owner.name ?? '');
      if (isUnknownProperty) return role !== 'key' && (isInSomeVariant || isBaseType);
      return !!value?.fitsInPart;
    },
    example: ts("document.querySelector('#cups')!.value;"),
    counterExample: ts("document.querySelector('input')!.valeu;"),
  },
  {
    id: 'demonstration',
    verdict: 'possible',
    description: 'The code is pointless, such as a comparison that is never true, and may be so to make a point.',
    appliesTo: (error) =>
      codes.INTENTIONAL_IN_EXAMPLES.has(error.code) && !error.namesUnknownVariant && !error.usesVariableInItself,
    example: ts("console.log(1 === '1');"),
    counterExample: ts("console.log(new Kettle().state === 'warm');"),
  },
  {
    id: 'joined-lines',
    verdict: 'possible',
    description: 'Lines that are meant apart join into one statement, for lack of semicolons.',
    appliesTo: ({ code, joinsLines }) => codes.FROM_JOINED_LINES.has(code) && joinsLines,
    example: ts("'green'", '`black`'),
    counterExample: ts("'green'`black`"),
  },
  {
    id: 'extended-elsewhere',
    verdict: 'possible',
    description:
      'The page adds to the type, or it is one that projects add to, such as `Window` or an empty interface.',
    appliesTo({ isAugmented, isUnknownProperty, facts: { owner }, causes }: ReviewedError): boolean {
      if (isAugmented || !isUnknownProperty || !owner) return isAugmented;
      const isGlobal = causes.some(({ quoted }) => /^(Window & )?typeof globalThis$/.test(quoted[1] ?? ''));
      const isEmpty = owner.kind === 'object' && owner.memberCount === 0;
      return (
        isGlobal ||
        isEmpty ||
        (owner.origin !== 'sample' && OPEN_PLATFORM_TYPES.test(owner.name ?? '') && owner.origin === 'platform')
      );
    },
    example: ts('window.teaShop.open();'),
    counterExample: ts('Math.teaShop.open();'),
  },
  {
    id: 'platform-namesake',
    verdict: 'possible',
    description:
      "A name such as `Request` or `Node` was left to mean the platform's type, and the author may mean another.",
    appliesTo(error: ReviewedError): boolean {
      const { facts, causes } = error;
      const code = facts.sources.map((span) => error.textOf(span)).join('\n');
      const standardNames = error.standardNames.filter(
        (name) => !(FETCH_CLASS.test(name) && code.includes(`new ${name}(`)),
      );
      const isBuffer = causes.some(({ quoted: [type = ''] }) => BUFFER.test(type));
      return (
        isBuffer ||
        standardNames.some(
          (name) =>
            OFTEN_REDEFINED.has(name) && (error.quotes((type) => type === name) || facts.owner?.origin === 'platform'),
        )
      );
    },
    example: ts('const read = (request: Request) => request.params;'),
    counterExample: ts('const read = (url: URL) => url.params;'),
  },
  {
    id: 'other-jsx',
    verdict: 'possible',
    description: "JSX is checked against React's types, and the docs may be about another framework.",
    appliesTo: (error) =>
      !error.page.usesReact && (error.hasReason(codes.BAD_JSX_TYPE) || error.quotes((type) => REACT_TYPE.test(type))),
    example: tsx("import 'kettle/jsx';", 'const Menu = () => 3n;', '<Menu />;'),
    counterExample: tsx("import 'kettle/jsx';", '<Timer minuts={2} />;'),
  },
  {
    id: 'sketch',
    verdict: 'possible',
    description:
      "The sample's own function or class is a sketch: it lacks types for its props, a result or some members.",
    appliesTo(error: ReviewedError): boolean {
      const { call, value, role, owner, sources } = error.facts;
      const isUntypedComponent =
        call?.origin === 'sample' &&
        role === 'key' &&
        error.isUnknownProperty &&
        (!owner?.declarations.length || owner.isInferred);
      const takesUntypedPattern =
        error.hasReason(codes.MISSING_PROPERTIES) &&
        call?.origin === 'sample' &&
        (!!value?.expected?.isInferred || value?.expected?.origin === 'nowhere');
      const lacksOwnMember =
        error.isUnknownProperty &&
        owner?.origin === 'sample' &&
        error.textOf(sources[0]!) === 'this' &&
        !codes.SUGGESTS_SPELLING.has(error.code);
      return (
        isUntypedComponent ||
        lacksOwnMember ||
        takesUntypedPattern ||
        error.code === codes.CLASS_LACKS_INTERFACE ||
        lacksResult(error)
      );
    },
    example: ts('const Order = ({ tea, cups }) => tea + cups;', "Order({ tea: 'green' });"),
    counterExample: ts('const Order = (order: { tea: string; cups: number }) => order;', "Order({ tea: 'green' });"),
  },
  {
    id: 'excerpt',
    verdict: 'possible',
    description:
      'A call only mentions a function, or lacks options and is plainly an excerpt, as under the heading of one option.',
    appliesTo(error: ReviewedError): boolean {
      const { call, value } = error.facts;
      if (call && codes.WRONG_ARGUMENT_COUNT.has(error.code)) {
        const isPlatformFunction = call.origin === 'platform' && !error.textOf(call).startsWith('new ');
        return call.argumentCount === 0 && (error.callsSuppliedName || isPlatformFunction);
      }
      const lacking = error.causes.filter(({ code }) => codes.MISSING_PROPERTIES.has(code));
      if (lacking.length === 0 || !value?.isLiteral) return false;
      const lacksChildren = lacking.some(({ quoted }) => quoted[0] === 'children');
      const lacksSeveral = lacking.every(({ code }) => code !== codes.MISSING_PROPERTY) && error.callsSuppliedName;
      const isMentionedTag = error.callsSuppliedName && !!call && error.textOf(call).startsWith('<');
      const hasChoice = !!value.expected?.isUnion;
      return (
        lacksChildren ||
        lacksSeveral ||
        isMentionedTag ||
        hasChoice ||
        error.showsOptionOfSection ||
        error.hasPlaceholderValue
      );
    },
    example: '## `milk`\n\n' + ts("import { brew } from 'kettle';", 'brew({ milk: true });'),
    counterExample: '## Usage\n\n' + ts("import { brew } from 'kettle';", "brew({ tea: 'green' });"),
  },
  {
    id: 'uninferred-type',
    verdict: 'possible',
    description: 'The type at fault is `unknown`, `never` or `{}`, as when a type argument is left out.',
    appliesTo: isAboutFallbackType,
    example: ts('[].at(0)!.leaves;'),
    counterExample: ts("['green'].at(0)!.leaves;"),
  },
];
