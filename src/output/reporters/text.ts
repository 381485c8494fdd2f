import picocolors from 'picocolors';
import { count } from '../../base/plural.js';
import { identityOf, isFailure, isFolded, type Problem } from '../../base/problem.js';
import type { Report } from '../../engine/report.js';
import { describeFolded, describeInferred } from './inference.js';
import { formatProblems, printable, showsAll, type Colors } from './problems.js';
import { problemsOf } from './select.js';
import { looksLikeTypo } from './short-list.js';
import type { ReporterContext } from './types.js';
import { assumedNameLines, unresolvedLines } from './unresolved.js';
import { describeValues } from './values.js';

const MAX_LANGUAGES = 6;
export const RULE_HINT = '`code-samples rule NAME` explains a rule, with examples.';

/** The terminal report: each problem with its code frame, then the totals. */
export function text(report: Report, context: ReporterContext): string {
  const colors = picocolors.createColors(context.color ?? false);
  const { quiet, howToSeeAll = 'add --all' } = context;
  const isUnfolded = showsAll(context);
  // A first run has room for the possible errors that are most often real.
  const isListed = (problem: Problem): boolean =>
    isUnfolded || !isFolded(problem) || (!!context.likeliestFirst && looksLikeTypo(problem));
  const shown = problemsOf(report).filter((problem) =>
    quiet ? isFailure(problem) : !problem.known && isListed(problem),
  );
  const inference = quiet
    ? [describeInferred(report.summary.inferred) ?? []].flat()
    : inferenceLines(report, isUnfolded ? undefined : howToSeeAll, shown.filter(isFolded).length);
  const options = { ...context, howToSeeAll, suggestsInfer: !report.infer, samples: report.samples };
  const corrected = new Set(
    problemsOf(report)
      .filter(({ correction, known }) => correction && !known)
      .map(identityOf),
  ).size;
  const { cached } = report.summary;
  const facts = [
    `TypeScript ${report.typescript}`,
    cached > 0 && `${cached} from the cache`,
    context.seconds !== undefined && `${context.seconds.toFixed(context.seconds < 1 ? 2 : 1)} s`,
  ];
  return [
    ...(shown.length > 0 ? [formatProblems(shown, options), ''] : []),
    verdictOf(report, colors),
    ...inference.map((line) => `  ${line}`),
    ...valueLines(report, isUnfolded && !quiet ? undefined : howToSeeAll).map((line) => `  ${line}`),
    colors.dim(`  ${facts.filter(Boolean).join(' · ')}`),
    ...(corrected > 0 ? [`  \`code-samples fix\` can fix ${count(corrected, 'problem')}.`] : []),
    ...(context.fixable ? [`  \`code-samples update\` can fix ${count(context.fixable, 'problem')}.`] : []),
    ...(shown.length > 0 ? [colors.dim(`  ${RULE_HINT}`)] : []),
    '',
  ].join('\n');
}

/**
 * What follows the verdict if samples were inferred. Without `howToSeeAll`, nothing is left out, and all the possible
 * errors are taken to be listed above. With it, `listed` of them are.
 */
export function inferenceLines(report: Report, howToSeeAll?: string, listed = 0): string[] {
  const { inferred, unresolved, problemCounts } = report.summary;
  const rest = howToSeeAll
    ? describeFolded(problemCounts.possibleErrors - listed, howToSeeAll)
    : assumedNameLines(report);
  return [describeInferred(inferred) ?? [], unresolvedLines(unresolved, howToSeeAll), rest ?? []].flat();
}

/** The totals of value claims. Without `howToSeeAll`, each unchecked one follows with its reason. */
function valueLines({ summary, samples }: Report, howToSeeAll?: string): string[] {
  const totals = describeValues(summary.values);
  if (!totals || summary.values.unchecked === 0) return totals ? [totals] : [];
  if (howToSeeAll) return [`${totals} To see why, ${howToSeeAll}.`];
  const reasons = samples.flatMap(({ file, values }) =>
    values.flatMap(({ line, reason }) => (reason === null ? [] : `  ${printable(`${file}:${line}: ${reason}`)}`)),
  );
  return [totals, ...reasons];
}

/** The totals, on one line. */
export function verdictOf(report: Report, colors: Colors = picocolors.createColors(false)): string {
  const { total, passed, failed, skipped, notRun, problemCounts } = report.summary;
  const amounts: [number, (amount: number) => string][] = [
    [problemCounts.errorsOutsideSamples, (amount) => colors.red(`${count(amount, 'error')} outside samples`)],
    [problemCounts.warnings, (amount) => colors.yellow(count(amount, 'warning'))],
    [problemCounts.known, (amount) => `${count(amount, 'known problem')} in the baseline`],
    [notRun, (amount) => `${amount} not run`],
  ];
  const statuses = [
    failed > 0 && colors.red(colors.bold(`${failed} failed`)),
    passed > 0 && colors.green(`${passed} passed`),
    skipped > 0 && `${skipped} skipped`,
  ].filter(Boolean);
  const mark = problemCounts.errors > 0 ? colors.red('✖') : colors.green('✔');
  const samples = total === 0 ? 'No samples' : `${count(total, 'sample')}: ${statuses.join(', ')}`;
  const others = amounts.flatMap(([amount, say]) => (amount > 0 ? say(amount) : []));
  return [`${mark} ${samples}`, ...others, ...describeUnchecked(report)].join(' · ');
}

function describeUnchecked({ summary }: Report): string[] {
  // The report of a shard may come from a release that did not count them.
  const counts = Object.entries(summary.unchecked ?? {});
  if (counts.length === 0) return [];
  const named = counts.slice(0, MAX_LANGUAGES).map(([lang, amount]) => `${amount} ${printable(lang)}`);
  const rest = counts.slice(MAX_LANGUAGES).reduce((sum, [, amount]) => sum + amount, 0);
  return [`not checked: ${[...named, ...(rest > 0 ? [`${rest} more`] : [])].join(', ')}`];
}
