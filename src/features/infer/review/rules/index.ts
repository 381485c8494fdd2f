// Every rule, in the order in which they are tried. The first that applies decides.
import type { ReviewedError } from '../facts/error.js';
import { DOUBT_RULES } from './doubts.js';
import { DOUBTED_CLAIM, WITHDRAWAL_RULES } from './guesses.js';
import { INTENT_RULES } from './intent.js';
import { JAVASCRIPT_RULES } from './javascript.js';
import { MISSPELLING_RULES } from './misspellings.js';
import { MISTAKE_RULES } from './mistakes.js';
import { MODULE_RULES } from './modules.js';
import { NOISE_RULES } from './noise.js';
import { LOST_EXPORT_RULES, OMISSION_RULES } from './omissions.js';
import type { NameRule, Rule, RuleEntry } from './rule.js';
import { JSON_RULES, SYNTAX_RULES } from './syntax.js';

/** Those that fail come first. */
export const NAME_RULES: NameRule[] = [...LOST_EXPORT_RULES, ...MISSPELLING_RULES, ...OMISSION_RULES].sort(
  (a, b) => Number(b.verdict === 'error') - Number(a.verdict === 'error'),
);

export const ERROR_RULES: Rule<ReviewedError>[] = [
  ...SYNTAX_RULES,
  ...MODULE_RULES,
  ...NOISE_RULES,
  ...JAVASCRIPT_RULES,
  ...DOUBT_RULES,
  ...MISTAKE_RULES,
];

/** Under the headings that the manual lists them by. */
export const RULES_BY_TOPIC: Record<string, RuleEntry[]> = {
  'Names that a block does not declare': NAME_RULES,
  "The compiler's errors": ERROR_RULES,
  'What the author means': INTENT_RULES,
  'Guesses and claims': [...WITHDRAWAL_RULES, DOUBTED_CLAIM],
  JSON: JSON_RULES,
};
