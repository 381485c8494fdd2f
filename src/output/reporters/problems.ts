import { stripVTControlCharacters } from 'node:util';
import picocolors from 'picocolors';
import { groupBy } from '../../base/group-by.js';
import { count } from '../../base/plural.js';
import type { Place, Problem } from '../../base/problem.js';
import { sortByCause, type CauseOptions } from './causes.js';
import { shortList } from './short-list.js';
import { terminalWidth } from './terminal-width.js';

export type Colors = ReturnType<typeof picocolors.createColors>;

export interface TextStyle {
  color?: boolean;
  /** The terminal's columns. Longer lines of a frame are cut around the fault. */
  width?: number;
}

export interface ListOptions extends TextStyle, CauseOptions {
  /** Show every problem, however many there are. */
  all?: boolean;
  /** Continues "To see all,". */
  howToSeeAll?: string;
  /** Show only the few problems that are the likeliest to be real mistakes, and those in that order. */
  likeliestFirst?: boolean;
  /** The samples that the problems are in. A list that is cut has one problem of each. */
  samples?: { problems: Problem[] }[];
}

export const SHOW_ALL_VARIABLE = 'CODE_SAMPLES_SHOW_ALL';
const MAX_WHOLE_LIST = 50;
const MAX_DETAILED = 20;
const MAX_LIKELIEST = 10;
const MAX_CAUSES = 8;
const MAX_FILES = 10;
const MAX_MESSAGE_LINES = 8;
const MAX_LINE_LENGTH = 300;
const TAB = '  ';

export function formatPlace({ file, line, column }: Place): string {
  return `${file}:${line}:${column}`;
}

/** The first line of a message, which stands on its own. */
export function headlineOf({ message }: Problem): string {
  return message.split('\n', 1)[0]!;
}

/** Text from a document or a sample, without what would steer a terminal or break XML. */
export function printable(text: string): string {
  return stripVTControlCharacters(text).replace(/[^\P{Cc}\n\t]|[\p{Cs}\uFFFE\uFFFF]/gu, '\uFFFD');
}

/** Whether every problem is wanted, by an option or by the environment. */
export function showsAll({ all }: Pick<ListOptions, 'all'> = {}): boolean {
  return all || process.env[SHOW_ALL_VARIABLE] === '1';
}

/** Problems with their code frames, then the causes that several of them share. A long list is cut to an overview. */
export function formatProblems(problems: Problem[], options: ListOptions = {}): string {
  // It says how little the rest is worth, so it comes first, and is never cut.
  const isAboutLibrary = ({ rule }: Problem): boolean => rule === 'unresolved-library';
  const first = problems
    .filter(isAboutLibrary)
    .map((problem) => formatProblem({ ...problem, frame: undefined }, options));
  const rest = problems.filter((problem) => !isAboutLibrary(problem));
  return [...first, ...(rest.length > 0 ? [formatList(rest, options)] : [])].join('\n\n');
}

function formatList(problems: Problem[], options: ListOptions): string {
  const { likeliestFirst, samples = [], howToSeeAll = `set ${SHOW_ALL_VARIABLE}=1` } = options;
  const colors = picocolors.createColors(options.color ?? false);
  const label = (text: string): string => colors.cyan(colors.bold(text));
  const { causes, others } = sortByCause(problems, options);
  const advice = causes.map(
    ({ summary, remedy }) => `${label('Common cause:')} ${printable(`${summary}\n  ${remedy}`)}`,
  );
  const isWhole = showsAll(options) || (!likeliestFirst && problems.length <= MAX_WHOLE_LIST);
  const limit = likeliestFirst ? MAX_LIKELIEST : MAX_DETAILED;
  const shown = isWhole ? problems : shortList(problems, { limit, samples, unexplained: new Set(others) });
  if (shown.length === problems.length)
    return [...shown.map((problem) => formatProblem(problem, options)), ...advice].join('\n\n');

  return [
    ...shown.map((problem) => formatProblem(shortened(problem), options)),
    ...advice.slice(0, MAX_CAUSES),
    [label('Files with the most problems:'), ...worstFiles(problems)].join('\n'),
    `Showing ${shown.length} of ${problems.length} problems. To see all, ${howToSeeAll}.`,
  ].join('\n\n');
}

function shortened(problem: Problem): Problem {
  const lines = problem.message
    .split('\n')
    .map((line) => (line.length > MAX_LINE_LENGTH ? `${line.slice(0, MAX_LINE_LENGTH)}…` : line));
  // The last line says what to do.
  if (lines.length > MAX_MESSAGE_LINES) lines.splice(MAX_MESSAGE_LINES - 2, lines.length - MAX_MESSAGE_LINES + 1, '…');
  return { ...problem, message: lines.join('\n') };
}

function worstFiles(problems: Problem[]): string[] {
  const files = [...groupBy(problems, ({ file }) => file)].sort(([, a], [, b]) => b.length - a.length);
  const digits = String(files[0]![1].length).length;
  return [
    ...files
      .slice(0, MAX_FILES)
      .map(([file, { length }]) => `  ${String(length).padStart(digits)}  ${printable(file)}`),
    ...(files.length > MAX_FILES ? [`  and ${count(files.length - MAX_FILES, 'other file')}`] : []),
  ];
}

/** `file:line:column`, the rule, the message and a code frame. */
export function formatProblem(problem: Problem, { color = false, width = 160 }: TextStyle = {}): string {
  const colors = picocolors.createColors(color);
  const accent = problem.severity === 'error' ? colors.red : colors.yellow;
  const [headline, ...details] = printable(problem.message).split('\n');
  const title = [colors.bold(printable(formatPlace(problem))), accent(problem.severity), colors.dim(problem.rule)];
  const frame = formatFrame(problem, colors, accent, width);
  return [
    title.join(' '),
    `  ${headline}`,
    ...details.map((line) => `  ${paintDiff(line, colors)}`.trimEnd()),
    ...(frame.length > 0 ? ['', ...frame] : []),
  ].join('\n');
}

function paintDiff(line: string, colors: Colors): string {
  return /^\s*- /.test(line) ? colors.red(line) : /^\s*\+ /.test(line) ? colors.green(line) : line;
}

function formatFrame(problem: Problem, colors: Colors, accent: Colors['red'], width: number): string[] {
  const { frame, line, column, endColumn = column + 1 } = problem;
  if (!frame) return [];
  const display = (text: string): string => printable(text).replaceAll('\t', TAB);
  const faulty = frame.lines[line - frame.firstLine] ?? '';
  const digits = String(frame.firstLine + frame.lines.length - 1).length;
  const room = Math.max(30, width - digits - 8);
  const before = display(faulty.slice(0, column - 1));
  const skipped = before.length > room - 10 ? before.length - Math.floor(room / 2) : 0;
  const crop = (text: string): string => {
    const rest = skipped > 0 && text.length > skipped ? `…${text.slice(skipped + 1)}` : text.slice(skipped);
    return rest.length > room ? `${rest.slice(0, room - 1)}…` : rest;
  };
  const gutter = (label: number | ''): string => colors.dim(`${String(label).padStart(digits)} │`);

  return frame.lines.flatMap((text, index) => {
    const number = frame.firstLine + index;
    const shown = crop(display(text));
    if (number !== line) return `    ${gutter(number)}${shown && ` ${colors.dim(shown)}`}`;
    const indent = terminalWidth(before.slice(skipped));
    const length = Math.max(
      1,
      Math.min(terminalWidth(display(faulty.slice(column - 1, endColumn - 1))), room - indent),
    );
    return [
      `  ${accent('>')} ${gutter(number)} ${shown}`.trimEnd(),
      `    ${gutter('')} ${' '.repeat(indent)}${accent('^'.repeat(length))}`,
    ];
  });
}
