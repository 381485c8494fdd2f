// Rules for code that no reading parses. They come first, since what the compiler makes of such code is a guess.
import type { JsonReading } from '../../reading/json.js';
import type { ReviewedError } from '../facts/error.js';
import { json, ts, type Rule } from './rule.js';

export const SYNTAX_RULES: Rule<ReviewedError>[] = [
  {
    id: 'syntax-error',
    verdict: 'error',
    description: 'No reading parses the block, and a small edit would mend it. Only the first such error is reported.',
    appliesTo: ({ outline, isFirstSyntaxError, location }) =>
      isFirstSyntaxError && outline.syntaxError !== 'not-code' && !location.module.piece.markup?.isFragment,
    example: ts("brew({ tea: 'green' minutes: 2 });"),
    counterExample: ts("tea: 'green',", 'minutes: 2,'),
  },
  {
    id: 'not-code',
    verdict: 'possible',
    description: 'No reading parses the block, and it may be a command, output or pseudo-code.',
    appliesTo: ({ isFirstSyntaxError }) => isFirstSyntaxError,
    example: ts('npm install kettle'),
    counterExample: ts('new Kettle().boil(1 2);'),
  },
];

export const JSON_RULES: Rule<JsonReading>[] = [
  {
    id: 'not-json',
    verdict: 'possible',
    description: 'A block of JSON does not parse, and has an elision, a last comma, or words that JSON does not have.',
    appliesTo: ({ error, isDoubtful }) => !!error && !!isDoubtful,
    example: json('{ "tea": string }'),
    counterExample: json('{ "tea": "green", ... }'),
  },
  {
    id: 'json-syntax',
    verdict: 'error',
    description: 'Any other block of JSON does not parse, or one that the reader is told to save as a file.',
    appliesTo: ({ error }) => !!error,
    example: json('{ "tea": "green" "minutes": 2 }'),
    counterExample: json('"tea": "green",', '"minutes": 2'),
  },
];
