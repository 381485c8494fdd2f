// A fence marked `import.meta.vitest` is a test for vite-plugin-doctest or @effect/doctest, with Vitest's names in scope.
import { linesOf, textOf } from '../documents/lines.js';
import { isMarked } from '../documents/meta.js';
import type { Block } from '../documents/types.js';
import type { PrependedCode } from './compose.js';

const MARKS = ['@import.meta.vitest', 'import.meta.vitest'];
const NAMES = ['expect', 'assert'];

/** Declares those that the block uses, unless it or the code before it declares them. */
export function vitestGlobalsFor(block: Block, context: PrependedCode[]): PrependedCode[] {
  if (!MARKS.some((mark) => isMarked(block, mark))) return [];
  const code = [...context, block].map(({ lines }) => textOf(lines)).join('\n');
  const isDeclared = (name: string): boolean =>
    new RegExp(String.raw`\b(import|const|let|var|function)\b[\s\w{},*]*\b${name}\b(?!\.|\([^)]*\)\.)`).test(code);
  const names = NAMES.filter((name) => new RegExp(String.raw`\b${name}[.(]`).test(code) && !isDeclared(name));
  if (names.length === 0) return [];
  // In a module, they do not collide with the globals of a test runner's types.
  const text = `export {}; declare const ${names.map((name) => `${name}: any`).join(', ')};`;
  return [{ lines: linesOf(text, '(preamble)').map((line) => ({ ...line, isPreamble: true })) }];
}
