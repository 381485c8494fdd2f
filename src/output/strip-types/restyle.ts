// Formats the JavaScript of a block as `render.javascript.prettierOptions` asks.
import { messageOf, UsageError } from '../../base/problem.js';
import type { OutputLine } from './source.js';

/** A line keeps its origin if Prettier changed only its quotes, spaces and punctuation. */
export async function restyle(lines: OutputLine[], options: object): Promise<OutputLine[]> {
  const { formatJavaScript } = await import('./format.js');
  let formatted: string;
  try {
    formatted = await formatJavaScript(lines.map(({ text }) => text).join('\n'), options);
  } catch (error) {
    // A block may show code that is wrong on purpose.
    if (error instanceof SyntaxError) return lines;
    throw new UsageError(`The option "render.javascript.prettierOptions" is wrong. ${messageOf(error)}`);
  }
  const essenceOf = (text: string): string => text.replace(/[\s'";,()]/g, '');
  const originals = lines.map(({ text }) => essenceOf(text));
  let next = 0;
  return formatted
    .trimEnd()
    .split(/\r?\n/)
    .map((text) => {
      // A line of brackets alone could be any such line further down.
      const index =
        /\w/.test(text) || originals[next] === essenceOf(text) ? originals.indexOf(essenceOf(text), next) : -1;
      if (index >= 0) next = index + 1;
      return { text, from: lines[index]?.from ?? -1 };
    });
}
