// Rules for errors that go away when a guess is withdrawn, and for claims that rest on a guess.
import { ts, type Rule, type RuleEntry } from './rule.js';

export const WITHDRAWAL_RULES: Rule<{ contradictsLibrary: boolean; dependsOn: { isWeak: boolean }[] }>[] = [
  {
    id: 'doubtful-guess',
    verdict: 'possible',
    description:
      'The error holds only if a guess is right. The guess is a likely one, or the error is about a member of the library.',
    appliesTo: ({ contradictsLibrary, dependsOn }) => contradictsLibrary || !dependsOn.some(({ isWeak }) => isWeak),
    example:
      ts('const boiler = useTeapot();') + ts('const boiler = new Kettle();') + '## Later\n\n' + ts('boiler.whistle();'),
    counterExample: ts('const boiler = new Kettle();') + '## Later\n\n' + ts('boiler.whistle();'),
  },
  {
    id: 'wrong-guess',
    verdict: 'dropped',
    description: 'The error comes only of a weak guess, such as a placeholder that has the name of an export.',
    appliesTo: () => true,
    example: ts('new Kettle().boil(brew);'),
    counterExample: ts("import { brew } from 'kettle';", 'new Kettle().boil(brew);'),
  },
];

export const DOUBTED_CLAIM: RuleEntry = {
  id: 'doubted-claim',
  verdict: 'possible',
  description:
    'A claim about a type does not hold, and its statement depends on something assumed, elided or in doubt.',
  example: ts('const total = basket.sum();', '//    ^? const total: number'),
  counterExample: ts("const total = 'two'.trim();", '//    ^? const total: number', 'basket.add(total);'),
};
