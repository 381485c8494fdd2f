// Rules for the errors that no other rule has excused.
import * as codes from '../facts/codes.js';
import type { ReviewedError } from '../facts/error.js';
import { js, ts, type Rule } from './rule.js';

export const MISTAKE_RULES: Rule<ReviewedError>[] = [
  {
    id: 'unknown-export',
    verdict: 'error',
    description: 'A module has no such export.',
    appliesTo: ({ isUnknownExport }) => isUnknownExport,
    example: js("import { stew } from 'kettle';"),
    counterExample: js("import { stew } from './kitchen.js';"),
  },
  {
    id: 'unknown-member',
    verdict: 'error',
    description: 'A type has no such method, property, option or prop.',
    appliesTo: ({ isUnknownProperty }) => isUnknownProperty,
    example: js("brew({ tea: 'green', minutes: 2, sugar: 1 });"),
    counterExample: js("brew({ tea: 'green', minutes: 2, milk: true });"),
  },
  {
    id: 'wrong-call',
    verdict: 'error',
    description: 'A call has too few or too many arguments, one of the wrong type, or lacks `new`.',
    appliesTo: ({ code, facts }) =>
      codes.WRONG_ARGUMENTS.has(code) ||
      codes.NOT_CALLABLE.has(code) ||
      (!!facts.call && (codes.NOT_ASSIGNABLE.has(code) || codes.MISSING_PROPERTIES.has(code))),
    example: ts("new Kettle().boil('two');"),
    counterExample: ts('new Kettle().boil(litres);'),
  },
  {
    id: 'contradiction',
    verdict: 'error',
    description: 'Any other error of the compiler.',
    appliesTo: () => true,
    example: ts("const cups: number = 'three';"),
    counterExample: ts('const cups: number = guests;'),
  },
];
