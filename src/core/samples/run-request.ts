import vm from 'node:vm';
import type { CompileFacts } from '../compilers/types.js';
import { textOf } from '../documents/lines.js';
import type { Line } from '../documents/types.js';
import type { RunRequest } from '../run/types.js';
import type { Sample } from './types.js';

/** One input of a REPL listing, and the lines that answer it. */
export interface Exchange {
  prompt: Line;
  input: string;
  answer: Line[];
}

/** The prompt of an input's further lines: `|` since Node 24, and before that three dots, or more in nested code. */
export const CONTINUATION = /^(\||\.{3,})( |$)/;

/** Whether the REPL would take an input as it is. It is only parsed. */
export function isComplete(input: string): boolean {
  return [`{${input}\n}`, `(${input}\n)`].some((body) => {
    try {
      new vm.Script(`async () => ${body}`);
      return true;
    } catch {
      return false;
    }
  });
}

export function exchangesOf(lines: Line[]): Exchange[] {
  const exchanges: Exchange[] = [];
  for (const line of lines) {
    const last = exchanges.at(-1);
    if (/^>( |$)/.test(line.text)) exchanges.push({ prompt: line, input: line.text.slice(1).trim(), answer: [] });
    // Output can start like a prompt too, as a table's row does. The REPL prompts again only for an unfinished input.
    else if (last?.answer.length === 0 && CONTINUATION.test(line.text) && !isComplete(last.input))
      last.input += `\n${line.text.replace(CONTINUATION, '')}`;
    else last?.answer.push(line);
  }
  return exchanges;
}

/** The sample's files, to be run as they were compiled. */
export function programOf({ directory, entry, files }: Sample, compiled: CompileFacts | null): RunRequest {
  return { directory, entry, files, compilerOptions: { ...compiled?.compilerOptions, ...compiled?.resolution } };
}

export function runRequestOf(sample: Sample, compiled: CompileFacts | null): RunRequest | null {
  if (!sample.runs || sample.isUntrusted || compiled?.failure) return null;
  const { files, lines } = sample;
  const request = programOf(sample, compiled);
  if (sample.kind !== 'repl') return request;
  const preamble = (file: number): string =>
    textOf(lines.filter((line) => line.role === 'context' && line.fileIndex === file));
  return {
    ...request,
    files: files.map(({ name }, file) => ({ name, text: preamble(file) })),
    repl: exchangesOf(sample.block.lines).map(({ input }) => input),
  };
}
