// JavaScript is held to declared types, the library's and the platform's, and never to what is inferred from its own code.
import type { Origin } from '../../../../core/compilers/error-facts.js';
import * as codes from '../facts/codes.js';
import type { ReviewedError } from '../facts/error.js';
import { js, type Rule } from './rule.js';

const isDeclared = (origin: Origin | undefined): boolean => origin === 'package' || origin === 'platform';

/** Whether the error is one that running the code would show too, or that a declaration rules out. */
function contradictsDeclaration(error: ReviewedError): boolean {
  const { code, facts } = error;
  const { owner, role, call, value } = facts;
  if (error.isUnknownExport || facts.isSyntactic || codes.isGrammar(code) || codes.REDECLARED.has(code)) return true;
  if (error.usesVariableInItself) return true;
  if (role === 'member' && error.textOf(facts.sources[0]!) === 'this') return false;
  if (error.isOwnComponent || (role === 'key' && error.isUnknownProperty && owner?.kind !== 'object')) return false;
  if (code === codes.NOT_ITERABLE) return value?.type.origin === 'package';
  // JavaScript adds a member by assigning to it.
  if (error.isUnknownProperty) return role !== 'assigned-member' && isDeclared(owner?.origin) && !facts.isInSomeVariant;
  if (codes.NOT_CALLABLE.has(code)) return isDeclared(call?.calleeType.origin) && !call?.calleeType.isUnion;
  if (!isDeclared(call?.origin) || error.hasReason(codes.WRONG_TYPE_ARGUMENT_COUNT)) return false;
  if (codes.WRONG_ARGUMENT_COUNT.has(code)) return !call?.lacksOnlyOptionalValues;
  // The platform converts what it is given, as `parseInt(12.5)` does.
  return call?.origin === 'package' && !!value?.isLiteral && value.expected?.origin !== 'sample' && error.isWrongKind;
}

export const JAVASCRIPT_RULES: Rule<ReviewedError>[] = [
  {
    id: 'javascript-own-types',
    verdict: 'dropped',
    description: "In JavaScript, the type at fault is only inferred from the sample's own code.",
    appliesTo: (error) => error.isJavaScript && !contradictsDeclaration(error),
    example: js('const order = {};', 'order.cups = 2;'),
    counterExample: js('new Kettle().whistle();'),
  },
  {
    id: 'commonjs-default',
    verdict: 'possible',
    description:
      'The types of a required module have a default export, and its code does not show whether that is `module.exports`.',
    appliesTo({ requiredModules, page, facts: { owner, call } }: ReviewedError): boolean {
      const isAboutModule = [owner, call?.calleeType].some((type) => type?.kind === 'module' && type.hasDefaultExport);
      return isAboutModule && requiredModules.some((module) => page.names.requireResultOf(module) !== 'as-typed');
    },
    example: js("const strain = require('strainer');", 'strain();'),
    counterExample: js("const sieve = require('sieve');", 'sieve();'),
  },
  {
    id: 'javascript-extension',
    verdict: 'possible',
    description:
      'In JavaScript, the page assigns the member or has its name in a string, so it may be added at run time.',
    appliesTo: (error) =>
      error.isJavaScript && error.isUnknownProperty && error.facts.role === 'member' && error.isAddedAtRunTime,
    example: js("addMethod(Kettle, 'whistle');", 'new Kettle().whistle();'),
    counterExample: js('new Kettle().whistle();'),
  },
];
