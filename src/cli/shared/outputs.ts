// Parses `--reporter` flags, and writes each report to its file or to stdout.
import fs from 'node:fs';
import path from 'node:path';
import { isFailure, messageOf, UsageError } from '../../base/problem.js';
import { didYouMean } from '../../base/suggest.js';
import { writeFile } from '../../base/write-file.js';
import type { Report } from '../../engine/report.js';
import { problemsOf } from '../../output/reporters/select.js';
import type { Reporter, ReporterContext } from '../../output/reporters/types.js';
import { printNotice, styleOf } from '../terminal/terminal.js';

const REPORTERS: Record<string, () => Promise<Reporter>> = {
  text: async () => (await import('../../output/reporters/text.js')).text,
  json: async () => (report) => `${JSON.stringify(report)}\n`,
  github: async () => (await import('../../output/reporters/github.js')).github,
  junit: async () => (await import('../../output/reporters/junit.js')).junit,
  sarif: async () => (await import('../../output/reporters/sarif.js')).sarif,
  'literate-ts': async () => (await import('../../output/reporters/literate-ts.js')).literateTs,
};

/** These formats are parsed by programs, so they cannot share stdout with another reporter. */
const MACHINE_READABLE = ['json', 'junit', 'sarif'];

export interface OutputFlags {
  reporter?: string[];
  quiet?: boolean;
  all?: boolean;
}

export interface Output {
  reporter: string;
  /** Absent for stdout. */
  file?: string;
}

/** Reads `--reporter NAME[=FILE]`. When every report goes to a file, the terminal still gets the text. */
export function outputsFrom({ reporter: given = [] }: OutputFlags): Output[] {
  const names = Object.keys(REPORTERS);
  const outputs = [...new Set(given)].map((value): Output => {
    const [, reporter = '', file] = /^([^=]*)(?:=(.*))?$/s.exec(value)!;
    if (!names.includes(reporter)) {
      const hint = didYouMean(reporter, names) || ` Use one of: ${names.join(', ')}.`;
      throw new UsageError(`There is no reporter "${reporter}".${hint}`);
    }
    if (file === '') throw new UsageError(`--reporter ${value} names no file. Write ${reporter}=FILE.`);
    return { reporter, file: file && path.resolve(file) };
  });
  const twice = outputs.find(({ file }, index) => file && outputs.findIndex((other) => other.file === file) < index);
  if (twice) throw new UsageError(`Two reporters write to ${twice.file}. Give each a file of its own.`);
  const printed = outputs.filter(({ file }) => !file);
  const whole = printed.find(({ reporter }) => MACHINE_READABLE.includes(reporter))?.reporter;
  if (whole && printed.length > 1) {
    throw new UsageError(`The ${whole} reporter cannot share stdout. Send it to a file: --reporter ${whole}=FILE.`);
  }
  return printed.length > 0 ? outputs : [{ reporter: 'text' }, ...outputs];
}

/** Writes every report, and returns the exit code. */
export async function emit(report: Report, outputs: Output[], context: ReporterContext): Promise<number> {
  for (const { reporter, file } of outputs) {
    const format = await REPORTERS[reporter]!();
    if (file) await writeFile(file, format(report, { ...context, all: true }));
    else process.stdout.write(format(report, { ...context, ...styleOf(process.stdout) }));
  }
  const summaryFile = process.env.GITHUB_STEP_SUMMARY;
  if (summaryFile && outputs.some(({ reporter }) => reporter === 'github')) {
    const { jobSummary } = await import('../../output/reporters/github.js');
    try {
      fs.appendFileSync(summaryFile, jobSummary(report));
    } catch (error) {
      // A container often inherits the variable without the file. The verdict stands.
      printNotice(`The job summary could not be written (${messageOf(error)}). Check GITHUB_STEP_SUMMARY.`);
    }
  }
  return problemsOf(report).some(isFailure) ? 1 : 0;
}
