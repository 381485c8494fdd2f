// The results for a sample on which the compiler crashed, timed out or ran out of memory.
import type { CompileFacts } from './types.js';

export function failedFacts(failure: NonNullable<CompileFacts['failure']>): CompileFacts {
  return { diagnostics: [], hovers: [], answers: [], flagFaults: [], emitted: {}, compilerOptions: {}, failure };
}

export function crashFacts(cause: string): CompileFacts {
  return failedFacts({
    rule: 'compiler-crash',
    message:
      `The compiler crashed on this sample: ${cause.split('\n')[0]}\n` +
      'Simplify the sample, try another version of TypeScript, or mark the block `ignore`.',
  });
}

export function timeoutFacts(milliseconds: number): CompileFacts {
  return failedFacts({
    rule: 'timeout',
    message:
      `The compiler had not finished this sample after ${milliseconds / 1000} s.\n` +
      'Simplify its types, or raise the "compileTimeout" option.',
  });
}

export function setupTimeoutFacts(milliseconds: number): CompileFacts {
  return failedFacts({
    rule: 'timeout',
    message:
      `This sample was not compiled: the compiler kept taking over ${milliseconds / 1000} s to load what the samples import.\n` +
      'Raise the "compileTimeout" option.',
  });
}

export function memoryFacts(megabytes: number): CompileFacts {
  return failedFacts({
    rule: 'limit-exceeded',
    message:
      `The compiler needed more than ${megabytes} MB for this sample.\n` +
      'Simplify its types, or raise the "compileMemory" option.',
  });
}
