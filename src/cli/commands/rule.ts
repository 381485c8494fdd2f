import { RULES, UsageError, type Rule } from '../../base/problem.js';
import { RULE_DESCRIPTIONS } from '../../base/rule-descriptions.js';
import { didYouMean } from '../../base/suggest.js';
import { ruleHelp } from '../../output/reporters/rule-help.js';
import { colorsOf, print } from '../terminal/terminal.js';

/** Explains one rule, or lists them all. */
export function rule(name: string | undefined): void {
  const rules = Object.keys(RULES) as Rule[];
  if (name === undefined) {
    const width = Math.max(...rules.map(({ length }) => length));
    for (const each of rules)
      print(`${each.padEnd(width)}  ${RULES[each].padEnd(7)}  ${RULE_DESCRIPTIONS[each].summary}`);
    return;
  }
  const found = rules.find((each) => each === name);
  if (!found) {
    const hint = didYouMean(name, rules) || ' Run `code-samples rule` to list them.';
    throw new UsageError(`There is no rule "${name}".${hint}`);
  }
  const title = `${colorsOf(process.stdout).bold(found)} (${RULES[found]}): ${RULE_DESCRIPTIONS[found].summary}`;
  print(`${title}\n\n${ruleHelp(found)}`);
}
