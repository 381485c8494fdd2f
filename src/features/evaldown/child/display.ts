// The text that evaldown puts in an output block. It shows values with the inspector of the `unexpected` package.
import { createRequire } from 'node:module';
import { format, types } from 'node:util';
import type { Journal } from '../../../core/run/child/journal.js';
import type { Script } from '../types.js';

interface Pen {
  preferredWidth: number;
  toString(format?: 'text'): string;
}

interface Expect {
  _topLevelExpect?: unknown;
  output: Pen;
  clone(): Expect;
  createOutput(format: 'text'): Pen;
  inspect(value: unknown, depth: number, format: 'text'): Pen;
}

/** An error of `unexpected` or of magicpen has more to show than its `message`. */
interface RichError extends Error {
  code?: unknown;
  expect?: Expect;
  output?: Pen;
  getErrorMessage?(options: { output: Pen }): Pen;
}

const WIDTH = 80;
const DEPTH = 6;
const ESCAPES: Record<string, string> = { '\n': 'n', '\r': 'r', '\t': 't', '\b': 'b', '\f': 'f', "'": "'", '\\': '\\' };
/** With one of these, the block could not run at all, which no output block excuses. */
const BROKEN_CODES = new Set<unknown>(['MODULE_NOT_FOUND', 'ERR_MODULE_NOT_FOUND', 'ERR_INVALID_SAMPLE']);

export class Display {
  private expect!: Expect;
  private flags: Script['flags'] = {};
  private logged: string[] = [];

  constructor(private readonly journal: Journal) {
    for (const name of ['log', 'info', 'warn', 'error'] as const) {
      const print = console[name];
      console[name] = (...args: unknown[]): void => {
        if (this.flags.console) this.logged.push(...this.linesOf(args));
        print(...args);
      };
    }
  }

  /** A global `expect` knows the types that the project has taught it. */
  startBlock(flags: Script['flags']): void {
    const { expect } = globalThis as { expect?: Expect };
    const loadOurs = (): Expect => createRequire(import.meta.url)('unexpected') as Expect;
    this.expect = (expect?._topLevelExpect ? expect : this.journal.unrecorded(loadOurs)).clone();
    this.expect.output.preferredWidth = WIDTH;
    this.flags = flags;
    this.logged = [];
  }

  ofResult(value: unknown): string {
    const { flags } = this;
    if (flags.return) return value === undefined ? '' : this.inspect(value);
    if (flags.console) return this.logged.join('\n');
    return flags.async ? this.inspect(value) : '';
  }

  ofError(thrown: unknown): string | null {
    const prefix = 'rejection or thrown exception';
    if (thrown === undefined) return `${prefix} without value`;
    if (typeof thrown === 'string') return `${prefix} with string value: ${thrown || '<empty>'}`;
    if (!types.isNativeError(thrown) && !(thrown instanceof Error))
      return `${prefix} with value: ${this.inspect(thrown)}`;
    const error = thrown as RichError;
    if (error.name === 'ReferenceError' || BROKEN_CODES.has(error.code)) return null;
    if (!error.getErrorMessage) return error.output ? error.output.toString('text') : String(error.message);
    const expect = error.expect ?? this.expect;
    expect.output.preferredWidth = WIDTH;
    return error.getErrorMessage({ output: expect.createOutput('text') }).toString('text');
  }

  private inspect(value: unknown): string {
    return this.expect.inspect(value, DEPTH, 'text').toString();
  }

  private linesOf(args: unknown[]): string[] {
    const values = args.length === 0 || typeof args[0] === 'string' ? [format(...args)] : args;
    return values.map((value) => (typeof value === 'string' ? escape(value) : this.inspect(value)));
  }
}

function escape(text: string): string {
  const hex = (character: string): string => `x${character.charCodeAt(0).toString(16).padStart(2, '0')}`;
  return text.replace(/['\\]|[^ -\uffff]/g, (character) => `\\${ESCAPES[character] ?? hex(character)}`);
}
