// The rules of inference as the hosts explain them. A problem's `reason` is the id of one.
import { RULES_BY_TOPIC } from './review/rules/index.js';
import type { RuleEntry } from './review/rules/rule.js';

export type Reason = RuleEntry;

export const REASONS: Reason[] = Object.values(RULES_BY_TOPIC).flat();
