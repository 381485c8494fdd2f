// The assertion functions that instrumented code calls in place of a test runner's.
import { areEqual } from '../data/equal.js';
import { snapshot } from '../data/snapshot.js';
import { MATCHERS, type AssertionResult } from './types.js';

/** A false `console.assert` or `expect` is reported and does not throw, so that the sample goes on. */
export function assertionsFor(report: (result: AssertionResult) => void): object {
  const matchersOf = (withValue: (match: (value: unknown) => void) => unknown, isNegated: boolean): object =>
    Object.fromEntries(
      MATCHERS.map((name) => [
        name,
        (wanted: unknown) =>
          withValue((value) => {
            const compared = { expected: snapshot(wanted), actual: snapshot(value) };
            const isMatch =
              Object.is(value, wanted) ||
              (name === 'toBe' ? false : areEqual(compared.expected, compared.actual, name === 'toStrictEqual'));
            report(isMatch === undefined ? {} : isNegated ? { holds: !isMatch } : { holds: isMatch, compared });
          }),
      ]),
    );
  const expectationOf = (withValue: Parameters<typeof matchersOf>[0]): object => ({
    ...matchersOf(withValue, false),
    not: matchersOf(withValue, true),
  });
  return {
    consoleAssert: (condition: unknown) => report({ holds: !!condition }),
    expect: (value: unknown) => ({
      ...expectationOf((match) => match(value)),
      resolves: expectationOf((match) => Promise.resolve(value).then(match)),
    }),
    get nodeAssert() {
      return process.getBuiltinModule('node:assert');
    },
  };
}
