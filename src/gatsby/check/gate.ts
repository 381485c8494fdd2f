// Logs problems, and fails the build if a sample fails.
import type { Reporter } from 'gatsby';
import picocolors from 'picocolors';
import { count } from '../../base/plural.js';
import { identityOf, isFailure, type Problem } from '../../base/problem.js';
import { failuresOf, toReport } from '../../engine/report.js';
import type { CheckResult } from '../../engine/types.js';
import { formatProblems } from '../../output/reporters/problems.js';
import { newProblemsOf } from '../../output/reporters/select.js';
import { verdictOf } from '../../output/reporters/text.js';
import { currentResult } from '../state/results.js';
import { site } from '../state/site.js';

const format = (problems: Problem[]): string => formatProblems(problems, { color: picocolors.isColorSupported });

/** Ends the build if anything failed. It comes last, as Gatsby loses track of stale pages after an earlier panic. */
export function gate(reporter: Reporter): void {
  const result = currentResult();
  if (!result) return;
  const report = toReport(result);
  const warnings = newProblemsOf(report).filter((problem) => !isFailure(problem));
  if (warnings.length > 0) reporter.warn(`Code samples have warnings.\n\n${format(warnings)}\n`);
  const failures = failuresOf(result);
  if (failures.length === 0) return reporter.info(`Code samples: ${verdictOf(report)}`);
  const text = `Code samples have ${count(failures.length, 'failure')}.\n\n${format(failures)}\n\n${verdictOf(report)}`;
  if (site().config.failOnError) reporter.panicOnBuild(text);
  else reporter.warn(text);
}

/** Tells what is new since the result before. A build leaves problems to the gate. */
export function logChanges(reporter: Reporter, result: CheckResult, before: CheckResult | undefined): void {
  for (const notice of result.notices) if (!before?.notices.includes(notice)) reporter.warn(notice);
  if (!site().isDevelop) return;
  const [report, earlier] = [toReport(result), before && toReport(before)];
  const seen = new Set(earlier && newProblemsOf(earlier).map(identityOf));
  const problems = newProblemsOf(report).filter((problem) => !seen.has(identityOf(problem)));
  if (problems.length > 0) reporter.warn(`Code samples have new problems.\n\n${format(problems)}\n`);
  if (!earlier || verdictOf(earlier) !== verdictOf(report)) reporter.info(`Code samples: ${verdictOf(report)}`);
}
