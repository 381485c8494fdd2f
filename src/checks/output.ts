import { stripVTControlCharacters } from 'node:util';
import { placeOf, textOf } from '../documents/lines.js';
import { problem, type Problem, type Rule } from '../problem.js';
import type { RunFacts } from '../run/types.js';
import { exchangesOf } from '../samples/run-request.js';
import type { NumberedBlock, Sample } from '../samples/types.js';
import { replaceFrom, rewriteBlock } from './places.js';

const MAX_SHOWN_LINES = 12;
const STACK_FRAME =
  /\n {4,}at (?:.*\((?:.*:\d+:\d+|<anonymous>|index \d+)\)|(?:async )?\S*[/\\:]\S*:\d+:\d+)( \{|,)?$/gm;

const tidy = (text: string): string =>
  stripVTControlCharacters(text)
    .split(/\r?\n/)
    .map((line) => line.trimEnd())
    .join('\n')
    .replace(/^\n+/, '')
    .trimEnd();

/** What a run printed, then what it returned or threw. */
export function outputOf({ output, returned, thrown }: RunFacts, ending = thrown?.display ?? returned): string {
  return tidy([output.replace(/\n$/, ''), ending].filter(Boolean).join('\n'));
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

  const claimed = outputBlock && tidy(textOf(outputBlock.lines));
  // The stack of a logged error changes with Node's version, so the document need not show it.
  const stackless = { ...ran, output: ran.output.replace(STACK_FRAME, '$1') };
  const shows = (ending?: string): boolean => [ran, stackless].some((each) => claimed === outputOf(each, ending));
  if (ran.thrown) {
    const { summary, at } = ran.thrown;
    // A browser's console and Node's REPL put "Uncaught" first.
    if (shows() || shows(summary) || shows(`Uncaught ${summary}`)) return [];
    const file = sample.files.findIndex(({ name }) => name === at?.name);
    const line = at && sample.lines.filter(({ fileIndex }) => fileIndex === file)[at.line - 1];
    const fix = outputBlock && rewriteBlock(outputBlock, outputOf(stackless, summary));
    const message = `This sample threw ${summary}\nMend the code, or if that is meant, show the error in an output block.`;
    return [
      problem('run-failed', line ? placeOf(line, at.column - 1) : block.start, message, {
        fix: fix && { ...fix, acceptsError: true },
      }),
    ];
  }
  if (ran.exitCode !== 0) {
    return [
      problem(
        'run-failed',
        block.start,
        `This sample ended with ${ran.exitCode === null ? 'a signal' : `exit code ${ran.exitCode}`}.\nMake it end with 0.`,
      ),
    ];
  }
  if (sample.kind === 'repl') return checkListing(sample, ran.responses);
  // evaldown shows each logged string in quotes.
  if (!outputBlock || shows() || claimed!.replace(/^'(.*)'$/gm, '$1') === tidy(ran.output)) return [];
  return [blockMismatch('output-mismatch', 'The sample prints something else.', outputBlock, outputOf(stackless))];
}

function checkListing({ block }: Sample, responses: string[]): Problem[] {
  return exchangesOf(block.lines).flatMap(({ prompt, input, answer }, index) => {
    const [claimed, actual] = [tidy(textOf(answer)), tidy(responses[index] ?? '')];
    if (claimed === actual || claimed === actual.replace(/(^|\n)undefined$/, '')) return [];
    const message = `Node answers "${input}" with something else.\n${sideBySide(claimed, actual)}\nMend the listing.`;
    const written = answer.filter(({ text }) => text.trim() !== '');
    const text = actual.replaceAll('&', '&amp;').replaceAll('<', '&lt;');
    const canRewrite = written.length > 0 && !block.decoded.includes(written.at(-1)!);
    const fix = canRewrite ? { edits: [replaceFrom(written[0]!, 0, written.at(-1)!, text)] } : undefined;
    return problem('output-mismatch', answer[0] ?? prompt, message, { fix });
  });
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
  return [blockMismatch('emit-mismatch', 'The compiler emits other JavaScript.', block, tidy(twoSpaces))];
}

function blockMismatch(rule: Rule, headline: string, block: NumberedBlock, actual: string): Problem {
  const actualLines = actual.split('\n');
  const differs = Math.max(
    0,
    block.lines.findIndex((line, index) => line.text.trimEnd() !== actualLines[index]),
  );
  const shown = sideBySide(textOf(block.lines.slice(differs)), actualLines.slice(differs).join('\n'));
  const message = `${headline}\n${shown}\nMend the code, or run "code-samples update".`;
  return problem(rule, block.lines[differs] ?? block.start, message, { fix: rewriteBlock(block, actual) });
}

function sideBySide(claimed: string, actual: string): string {
  const show = (text: string): string => {
    const lines = (text || '(nothing)').split('\n');
    return [...lines.slice(0, MAX_SHOWN_LINES), ...(lines.length > MAX_SHOWN_LINES ? ['...'] : [])].join('\n         ');
  };
  return `Claimed: ${show(claimed)}\nActual:  ${show(actual)}`;
}
