import { slicer, textOf } from '../../documents/lines.js';
import type { Line } from '../../documents/types.js';
import { continueIn } from '../../markup.js';
import { fault } from '../workspace.js';
import type { Compilation } from './compilation.js';
import { BUILT_IN_COMPONENTS, declare, render } from './notation.js';
import { scan, type Notation } from './scan.js';

const MAX_DEPTH = 16;
/** Their results hold the author's text, which may hold more notation. */
const NESTING = ['USE-MACRO', 'TYPE'];

/** `inside` names the macros and components that gave this text. A component's own tag is plain HTML there. */
export function notationIn(lines: Line[], { components }: Compilation, inside: string[] = []): Promise<Notation[]> {
  return scan(lines, new Set([...BUILT_IN_COMPONENTS, ...components.keys()].filter((name) => !inside.includes(name))));
}

/** Puts each notation's result in its place. Every line keeps the place that it comes from. */
export async function expand(
  lines: Line[],
  notations: Notation[],
  compilation: Compilation,
  inside: string[] = [],
): Promise<Line[]> {
  const between = slicer(lines);
  const result: Line[] = [];
  const append = ([first, ...rest]: Line[]): void => {
    const last = result.pop();
    result.push(last?.text ? { ...last, text: last.text + first!.text } : first!);
    for (const line of rest) result.push(line);
  };
  const source = textOf(lines);
  let done = 0;
  for (const notation of notations) {
    if (notation.start >= done) append(between(done, notation.start));
    const text = (await compilation.workspace.attempt(() => resultOf(notation, compilation, inside))) ?? '';
    const before = result.at(-1)!.text;
    append(
      continueIn(before, text)
        .split('\n')
        .map((each) => ({ ...notation.place, text: each })),
    );
    done = notation.end;
    if (text !== '' || before.trim() !== '') continue;
    // What vanishes takes its line along, and one of the two blank lines around it.
    const isAfterBlank = (result.at(-2)?.text ?? '') === '';
    const [gap = ''] = (isAfterBlank ? /^[ \t]*\n\n?/ : /^[ \t]*\n/).exec(source.slice(done, done + 200)) ?? [];
    if (gap) result.at(-1)!.text = '';
    done += gap.length;
  }
  append(between(done, source.length));
  return result;
}

async function resultOf(notation: Notation, compilation: Compilation, inside: string[]): Promise<string> {
  // A later file may define a macro of the same name for itself.
  if (notation.kind === 'marker' && (inside.length > 0 || notation.body !== null)) declare(notation, compilation);
  const text = await render(notation, compilation);
  const name =
    notation.kind === 'element'
      ? notation.element.name
      : notation.kind === 'marker' && NESTING.includes(notation.name) && `%${notation.name}`;
  if (!name || (notation.kind === 'element' && !compilation.components.has(name))) return text;
  if (inside.length >= MAX_DEPTH) {
    throw fault(
      notation.place,
      `Macros and components are nested deeper than ${MAX_DEPTH} levels. Does one use itself?`,
    );
  }
  const lines = text.split('\n').map((each) => ({ ...notation.place, text: each }));
  const path = [...inside, name];
  return textOf(await expand(lines, await notationIn(lines, compilation, path), compilation, path));
}
