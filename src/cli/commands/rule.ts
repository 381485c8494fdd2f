import { RULES, UsageError, type Rule } from '../../base/problem.js';
import { RULE_DESCRIPTIONS } from '../../base/rule-descriptions.js';
import { didYouMean } from '../../base/suggest.js';
import { reasonHelp, ruleHelp } from '../../output/reporters/rule-help.js';
import { colorsOf, print } from '../terminal/terminal.js';

/** Explains a rule or the reason of an inferred problem, or lists the rules. */
export async function rule(name: string | undefined): Promise<void> {
  const rules = Object.keys(RULES) as Rule[];
  if (name === undefined) {
    const width = Math.max(...rules.map(({ length }) => length));
    for (const each of rules)
      print(`${each.padEnd(width)}  ${RULES[each].padEnd(7)}  ${RULE_DESCRIPTIONS[each].summary}`);
    return;
  }
  const found = rules.find((each) => each === name);
  if (!found) {
    const { REASONS } = await import('../../features/infer/reasons.js');
    const reason = REASONS.find(({ id }) => id === name);
    if (reason) return print(`${colorsOf(process.stdout).bold(name)} (${reason.verdict}): ${reasonHelp(reason)}`);
    const hint =
      didYouMean(name, [...rules, ...REASONS.map(({ id }) => id)]) || ' Run `code-samples rule` to list them.';
    throw new UsageError(`There is no rule "${name}".${hint}`);
  }
  const title = `${colorsOf(process.stdout).bold(found)} (${RULES[found]}): ${RULE_DESCRIPTIONS[found].summary}`;
  print(`${title}\n\n${ruleHelp(found)}`);
}
