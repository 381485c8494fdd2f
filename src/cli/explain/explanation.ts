import picocolors from 'picocolors';
import type { SampleResult } from '../../core/checks/types.js';
import type { Sample } from '../../core/samples/types.js';
import type { Inference } from '../../features/infer/shared/types.js';
import { describeCheck, describeSource } from '../../output/reporters/inference.js';
import { formatProblem, printable, type Colors, type TextStyle } from '../../output/reporters/problems.js';
import { formatListing } from './listing.js';

/** All that `explain` prints: the verdict, the code as compiled, every guess and every problem. */
export function formatExplanation(sample: Sample, result: SampleResult, style: TextStyle): string {
  const colors = picocolors.createColors(style.color ?? false);
  const { file, line, status, inference, problems } = result;
  const paint = { passed: colors.green, failed: colors.red, skipped: colors.dim }[status];
  const verdict = status === 'skipped' ? paint(status) : `${paint(status)}, checked ${describeCheck(inference)}`;
  const formatted = problems.map((problem) =>
    [
      formatProblem(problem, style),
      ...(problem.reason ? [`  Reason: ${problem.reason}`] : []),
      ...(problem.known ? ['  The baseline lists this problem.'] : []),
    ].join('\n'),
  );
  return [
    `${colors.bold(printable(`${file}:${line}`))} ${verdict}`,
    formatListing(sample, colors),
    ...(inference ? formatGuesses(inference, colors) : []),
    ...(formatted.length > 0 ? formatted : ['No problems.']),
  ]
    .filter(Boolean)
    .join('\n\n');
}

function formatGuesses({ readings, names, assumed, dropped }: Inference, colors: Colors): string[] {
  const width = Math.max(0, ...names.map(({ name }) => name.length));
  const sections: [string, string[]][] = [
    ['Read as', readings],
    ['Supplied names', names.map((each) => `${each.name.padEnd(width)}  ${describeSource(each)}`)],
    ['Assumed to be `any`', assumed],
    ['Dropped errors', dropped.map(({ line, column, message, reason }) => `${line}:${column} ${reason}: ${message}`)],
  ];
  return sections
    .filter(([, entries]) => entries.length > 0)
    .map(([heading, entries]) => [colors.bold(heading), ...entries.map((entry) => `  ${printable(entry)}`)].join('\n'));
}
