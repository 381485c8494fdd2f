// Checks output blocks against a run, and emitted-JavaScript blocks against the compiler.
import { problem, type Place, type Problem, type Rule } from '../../../base/problem.js';
import { placeOf, textOf } from '../../documents/lines.js';
import type { RunFacts } from '../../run/types.js';
import { linesOfFile } from '../../samples/files.js';
import type { NumberedBlock, Sample } from '../../samples/types.js';
import { checkListing } from './listing.js';
import { rewriteBlock } from './places.js';
import { sideBySide, normalizeOutput, withoutStack } from './printed.js';

const MAX_LAST_LINES = 12;
const UNSETTLED_AWAIT = 13;

/** What a run printed, then what it returned or threw. */
function printedBy({ output, returned, thrown }: RunFacts, ending = thrown?.display ?? returned): string {
  return normalizeOutput([output.replace(/\n$/, ''), ending].filter(Boolean).join('\n'));
}

/** What an output block should hold. */
export function outputOf(ran: RunFacts, ending?: string): string {
  return ran.shown ? normalizeOutput(ran.shown) : printedBy(ran, ending);
}

export function checkRun(sample: Sample, ran: RunFacts): Problem[] {
  const { block, outputBlock } = sample;
  const stopped: Partial<Record<RunFacts['outcome'], [Rule, string]>> = {
    timeout: [
      'timeout',
      'This sample was still running at its time limit.\nMake it end, or raise the "run.timeout" option.',
    ],
    'memory-limit': [
      'limit-exceeded',
      'This sample ran out of memory.\nMake it use less, or raise the "run.memory" option.',
    ],
    'output-limit': [
      'limit-exceeded',
      'This sample printed too much.\nMake it print less, or raise the "run.output" option.',
    ],
  };
  const stop = stopped[ran.outcome];
  if (stop) return [problem(stop[0], block.start, stop[1])];

  const claimed = outputBlock && normalizeOutput(textOf(outputBlock.lines));
  const stackless = { ...ran, output: withoutStack(ran.output) };
  const shows = (ending?: string): boolean => [ran, stackless].some((each) => claimed === printedBy(each, ending));
  if (typeof ran.shown === 'string' && claimed === normalizeOutput(ran.shown)) return [];
  if (ran.thrown) {
    const { summary, at } = ran.thrown;
    // A browser's console and Node's REPL put "Uncaught" first.
    if (shows() || shows(summary) || shows(`Uncaught ${summary}`)) return [];
    const fix = outputBlock && ran.shown !== null ? rewriteBlock(outputBlock, outputOf(stackless, summary)) : undefined;
    const message = describeThrow(summary, claimed, ran.shown);
    return [
      problem('run-failed', placeInDocument(sample, at), message, {
        fix: fix && { ...fix, acceptsError: true },
      }),
    ];
  }
  if (ran.exitCode !== 0) return [problem('run-failed', block.start, describeExit(ran))];
  if (sample.kind === 'repl') return checkListing(block, ran.responses);
  // A sample may show what a false assertion prints, in its output block or in a comment.
  if (ran.failedAssertion && !outputBlock && !/\/[/*].*Assertion failed/i.test(textOf(block.lines))) {
    const { summary, at } = ran.failedAssertion;
    const advice = 'Fix the code, or if that is meant, show the message in an output block.';
    return [
      problem(
        'run-failed',
        placeInDocument(sample, at),
        `This \`console.assert\` is false. It printed: ${summary}\n${advice}`,
      ),
    ];
  }
  if (!outputBlock || shows() || showsQuoted(claimed!, ran)) return [];
  return [blockMismatch('output-mismatch', 'The sample prints something else.', outputBlock, outputOf(stackless))];
}

function placeInDocument({ files, lines, block }: Sample, at: NonNullable<RunFacts['thrown']>['at']): Place {
  const file = files.findIndex(({ name }) => name === at?.name);
  const line = at && linesOfFile(lines, file)[at.line - 1];
  return line ? placeOf(line, at.column - 1) : block.start;
}

function describeThrow(summary: string, claimed: string | undefined, shown: RunFacts['shown']): string {
  if (shown === null) return `This sample threw ${summary}\nFix the code.`;
  if (!claimed || !shown) {
    return `This sample threw ${summary}\nFix the code, or if that is meant, show the error in an output block.`;
  }
  const advice = 'Fix the code, or if that is meant, run "code-samples update --accept-errors".';
  return `This sample threw an error that its output block does not show.\n${sideBySide(claimed, shown)}\n${advice}`;
}

/** An output block may show each logged string in quotes. A returned value must be there all the same. */
function showsQuoted(claimed: string, { output, returned }: RunFacts): boolean {
  const ending = normalizeOutput(returned ?? '');
  if (ending !== '' && !claimed.endsWith(`\n${ending}`)) return false;
  return (
    normalizeOutput(claimed.slice(0, claimed.length - ending.length).replace(/^'(.*)'$/gm, '$1')) ===
    normalizeOutput(output)
  );
}

/** What a process printed last is the only sign of why it ended, above all if Node could not start the sample. */
function describeExit({ exitCode, output }: RunFacts): string {
  const lines = normalizeOutput(withoutStack(output)).split('\n').filter(Boolean);
  const last = lines.slice(-MAX_LAST_LINES).map((line) => `  ${line.slice(0, 300)}`);
  return [
    `This sample ended with ${exitCode === null ? 'a signal' : `exit code ${exitCode}`}.`,
    ...(last.length > 0 ? ['It last printed:', ...last] : []),
    exitCode === UNSETTLED_AWAIT
      ? 'Node gives that code when a top-level `await` never settles.'
      : 'Make it end with 0.',
  ].join('\n');
}

/** Indentation and blank lines do not count, and the compiler's own first and last line may be left out. */
export function checkEmit(block: NumberedBlock, emitted: Record<string, string>, entry: string): Problem[] {
  const stem = entry.replace(/\.[^.]+$/, '');
  const actual = Object.entries(emitted).find(([name]) => name.replace(/\.[cm]?jsx?$/, '') === stem)?.[1] ?? '';
  const essence = (text: string): string =>
    text
      .split('\n')
      .map((line) => line.trim())
      .filter(Boolean)
      .join('\n');
  const forms = [essence(actual), essence(actual).replace(/^"use strict";\n|\nexport \{\};$/g, '')];
  if (forms.includes(essence(textOf(block.lines)))) return [];
  const twoSpaces = actual.replace(/^( {4})+/gm, (indent) => indent.slice(indent.length / 2));
  return [blockMismatch('emit-mismatch', 'The compiler emits other JavaScript.', block, normalizeOutput(twoSpaces))];
}

function blockMismatch(rule: Rule, headline: string, block: NumberedBlock, actual: string): Problem {
  const actualLines = actual.split('\n');
  const differs = Math.max(
    0,
    block.lines.findIndex((line, index) => line.text.trimEnd() !== actualLines[index]),
  );
  const shown = sideBySide(textOf(block.lines.slice(differs)), actualLines.slice(differs).join('\n'));
  const message = `${headline}\n${shown}\nFix the code, or run "code-samples update".`;
  return problem(rule, block.lines[differs] ?? block.start, message, { fix: rewriteBlock(block, actual) });
}
