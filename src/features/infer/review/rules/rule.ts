// The shape of a rule. CONTRIBUTING.md says how to add one.
import type { FreeName } from '../facts/free-name.js';

/** `error` fails the sample, `possible` is a `possible-error`, and `dropped` is shown only by `explain`. */
export type Verdict = 'error' | 'possible' | 'dropped';

/** What the manual and the tests know of a rule. */
export interface RuleEntry {
  /** The `reason` of the problems that it decides. Released ids are public. */
  id: string;
  verdict: Verdict;
  /** When it applies, as a sentence for the manual. */
  description: string;
  /** A page on whose last block the rule decides. It may use `kettle`, the library of the rules' test. */
  example: string;
  /** A page that is nearly the same, and on which it does not. */
  counterExample: string;
  /** What the rest of the site must hold for both. */
  otherPages?: string;
}

export interface Rule<Subject> extends RuleEntry {
  appliesTo(subject: Subject): boolean;
}

/** What to say after "Cannot find name". */
export interface Remark {
  text: string;
  /** The name that was meant, if it can only be one. */
  meant?: string;
}

export interface NameRule extends RuleEntry {
  /** `undefined` if the rule does not apply. */
  remarkOn(free: FreeName): Remark | undefined;
}

const block =
  (lang: string) =>
  (...lines: string[]): string =>
    `\`\`\`${lang}\n${lines.join('\n')}\n\`\`\`\n\n`;

export const [ts, tsx, js, json] = [block('ts'), block('tsx'), block('js'), block('json')];
