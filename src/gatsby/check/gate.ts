// Logs problems, and fails the build if a sample fails.
import type { Reporter } from 'gatsby';
import picocolors from 'picocolors';
import { describeFailures } from '../../base/failures.js';
import { identityOf, isFailure, type Problem } from '../../base/problem.js';
import { failuresOf, toReport, type Report } from '../../engine/report.js';
import type { CheckResult } from '../../engine/types.js';
import { formatProblems, SHOW_ALL_VARIABLE, showsAll } from '../../output/reporters/problems.js';
import { foldedProblemsOf, newProblemsOf } from '../../output/reporters/select.js';
import { inferenceLines, RULE_HINT, verdictOf } from '../../output/reporters/text.js';
import { currentResult } from '../state/results.js';
import { site } from '../state/site.js';

function format(problems: Problem[], { infer, samples }: Report): string {
  return formatProblems(problems, { color: picocolors.isColorSupported, suggestsInfer: !infer, samples });
}

/** Possible errors are logged only on request. */
function loggedProblemsOf(report: Report): Problem[] {
  return [...newProblemsOf(report), ...(showsAll() ? foldedProblemsOf(report) : [])];
}

function totalsOf(report: Report): string {
  const howToSeeAll = showsAll() ? undefined : `set ${SHOW_ALL_VARIABLE}=1`;
  return [verdictOf(report), ...inferenceLines(report, howToSeeAll)].join('\n  ');
}

/** Ends the build if anything failed. It comes last, as Gatsby loses track of stale pages after an earlier panic. */
export function gate(reporter: Reporter): void {
  const result = currentResult();
  if (!result) return;
  const report = toReport(result);
  const warnings = loggedProblemsOf(report).filter((problem) => !isFailure(problem));
  if (warnings.length > 0) reporter.warn(`Code samples have warnings.\n\n${format(warnings, report)}\n`);
  const failures = failuresOf(result);
  if (failures.length === 0) return reporter.info(`Code samples: ${totalsOf(report)}`);
  const { failed, problemCounts } = report.summary;
  const heading = `Code samples: ${describeFailures(failed, problemCounts.errorsOutsideSamples)}.`;
  const text = `${heading}\n\n${format(failures, report)}\n\n${totalsOf(report)}\n  ${RULE_HINT}`;
  if (site().config.failOnError) reporter.panicOnBuild(text);
  else reporter.warn(text);
}

/** Tells what is new since the result before. A build leaves problems to the gate. */
export function logChanges(reporter: Reporter, result: CheckResult, before: CheckResult | undefined): void {
  for (const notice of result.notices) if (!before?.notices.includes(notice)) reporter.warn(notice);
  if (!site().isDevelop) return;
  const [report, earlier] = [toReport(result), before && toReport(before)];
  const seen = new Set(earlier && loggedProblemsOf(earlier).map(identityOf));
  const problems = loggedProblemsOf(report).filter((problem) => !seen.has(identityOf(problem)));
  if (problems.length > 0) reporter.warn(`Code samples have new problems.\n\n${format(problems, report)}\n`);
  if (!earlier || totalsOf(earlier) !== totalsOf(report)) reporter.info(`Code samples: ${totalsOf(report)}`);
}
