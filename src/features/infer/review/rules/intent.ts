// Rules for errors that the author may mean. They come after the others, and can only lower a verdict.
import type { Intent } from '../facts/intent.js';
import { ts, type Rule } from './rule.js';

export interface JudgedError {
  intent: Intent;
  /** No version of any library could have accepted it. */
  isSyntaxError: boolean;
  /** It says that a name, a member or an export does not exist. */
  isAboutMissingName: boolean;
}

export const INTENT_RULES: Rule<JudgedError>[] = [
  {
    id: 'marked-wrong',
    verdict: 'dropped',
    description: 'A comment or a label plainly says that the code is wrong.',
    appliesTo: ({ intent }) => intent === 'wrong',
    example: ts("new Kettle().boil('two'); // ❌ Litres are a number"),
    counterExample: ts("// Don't forget to log any errors", "new Kettle().boil('two');"),
  },
  {
    id: 'meant-to-throw',
    verdict: 'dropped',
    description: 'A comment says that the line throws or fails, and the error is about a value.',
    appliesTo: ({ intent, isSyntaxError, isAboutMissingName }) =>
      intent === 'throws' && !isSyntaxError && !isAboutMissingName,
    example: ts("new Kettle().boil('two'); // throws"),
    counterExample: ts('new Kettle().burn(); // throws'),
  },
  {
    id: 'advised-against',
    verdict: 'possible',
    description: 'A comment or the sentence above advises against the code, or says that it fails.',
    appliesTo: ({ intent, isSyntaxError }) => intent === 'discouraged' && !isSyntaxError,
    example: ts('// Never pass the litres as text', "new Kettle().boil('two');"),
    counterExample: ts('// Pass the litres', "new Kettle().boil('two');"),
  },
  {
    id: 'old-code',
    verdict: 'possible',
    description: 'The page shows it as the code of an earlier version. It must still parse.',
    appliesTo: ({ intent, isSyntaxError }) => intent === 'old' && !isSyntaxError,
    example: ts('// Before', 'new Kettle().heat();'),
    counterExample: ts('// After', 'new Kettle().heat();'),
  },
];
