// Rules for errors that the author may mean. They come after the others, and can only lower a verdict.
import type { Intent } from '../facts/intent.js';
import { ts, type Rule } from './rule.js';

export interface JudgedError {
  intent: Intent;
  /** The code does not parse, so nothing else in it was checked. */
  isParseError: boolean;
  /** No version of any library could have accepted it. */
  isTypo: boolean;
  /** It says that a name, a member or an export does not exist. */
  isAboutMissingName: boolean;
}

export const INTENT_RULES: Rule<JudgedError>[] = [
  {
    id: 'marked-wrong',
    verdict: 'dropped',
    description: 'A comment or a label plainly says that the code is wrong.',
    appliesTo: ({ intent, isParseError }) => intent === 'wrong' && !isParseError,
    example: ts("new Kettle().boil('two'); // ❌ Litres are a number"),
    counterExample: ts("// Don't forget to log any errors", "new Kettle().boil('two');"),
  },
  {
    id: 'meant-to-throw',
    verdict: 'dropped',
    description: 'A comment says that the line throws or fails, and the error is about a value.',
    appliesTo: ({ intent, isTypo, isAboutMissingName }) => intent === 'throws' && !isTypo && !isAboutMissingName,
    example: ts("new Kettle().boil('two'); // throws"),
    counterExample: ts('new Kettle().burn(); // throws'),
  },
  {
    id: 'advised-against',
    verdict: 'possible',
    description:
      'A comment or the sentence above advises against the code, or code that is marked as wrong does not parse.',
    appliesTo: ({ intent, isTypo }) => intent === 'wrong' || (intent === 'discouraged' && !isTypo),
    example: ts('// Never pass the litres as text', "new Kettle().boil('two');"),
    counterExample: ts('// Pass the litres', "new Kettle().boil('two');"),
  },
  {
    id: 'old-code',
    verdict: 'possible',
    description: 'The page shows it as the code of an earlier version. It must still parse.',
    appliesTo: ({ intent, isTypo }) => intent === 'old' && !isTypo,
    example: ts('// Before', 'new Kettle().heat();'),
    counterExample: ts('// After', 'new Kettle().heat();'),
  },
];
