// Explains a rule in Markdown, which reads well in a terminal too.
import path from 'node:path';
import { fenced } from '../../base/markup.js';
import type { Rule } from '../../base/problem.js';
import { RULE_DESCRIPTIONS } from '../../base/rule-descriptions.js';
import { RULE_EXAMPLES } from '../../base/rule-examples.js';
import type { Reason } from '../../features/infer/reasons.js';

const LANGUAGES: Record<string, string> = { mjs: 'js', raml: 'yaml' };

/** The language to colour one of an example's files as. */
export function languageOf(file: string): string {
  const extension = path.extname(file).slice(1);
  return LANGUAGES[extension] ?? extension;
}

/** What breaks a rule and what to do, then a failing and a fixed example. */
export function ruleHelp(rule: Rule): string {
  const { description, remedy } = RULE_DESCRIPTIONS[rule];
  const { file = 'guide.md', failing, fixed, setup = {} } = RULE_EXAMPLES[rule];
  return [
    `${description} ${remedy}`,
    ...Object.entries(setup).flatMap(([name, text]) => [`With \`${name}\`:`, fenced(languageOf(name), text)]),
    `This \`${file}\` breaks the rule:`,
    fenced(languageOf(file), failing),
    'Fixed:',
    fenced(languageOf(file), fixed),
  ].join('\n\n');
}

/** When a rule of inference applies, with a page on which it does and one on which it does not. */
export function reasonHelp({ description, otherPages, example, counterExample }: Reason): string {
  const page = (text: string): string => fenced('md', text.trimEnd());
  return [
    description,
    ...(otherPages ? ['Where another page has:', page(otherPages)] : []),
    'In the docs of a library called `kettle`, it applies to:',
    page(example),
    'It does not apply to:',
    page(counterExample),
  ].join('\n\n');
}
