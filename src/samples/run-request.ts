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

export function exchangesOf(lines: Line[]): Exchange[] {
  const exchanges: Exchange[] = [];
  for (const line of lines) {
    const last = exchanges.at(-1);
    if (/^>( |$)/.test(line.text)) exchanges.push({ prompt: line, input: line.text.slice(1).trim(), answer: [] });
    else if (last?.answer.length === 0 && line.text.startsWith('... ')) last.input += `\n${line.text.slice(4)}`;
    else last?.answer.push(line);
  }
  return exchanges;
}

export function runRequestOf(sample: Sample, compiled: CompileFacts | null): RunRequest | null {
  if (!sample.runs || sample.isUntrusted || compiled?.failure) return null;
  const { directory, entry, files, lines } = sample;
  const request = { directory, entry, files, compilerOptions: compiled?.compilerOptions ?? {} };
  if (sample.kind !== 'repl') return request;
  const preamble = (file: number): string =>
    textOf(lines.filter((line) => line.role === 'context' && line.fileIndex === file));
  return {
    ...request,
    files: files.map(({ name }, file) => ({ name, text: preamble(file) })),
    repl: exchangesOf(sample.block.lines).map(({ input }) => input),
  };
}
