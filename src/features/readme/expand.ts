// Replaces each piece of notation with its result, expanding macros and components recursively.
import { groupBy } from '../../base/group-by.js';
import { slicer, textOf } from '../../core/documents/lines.js';
import type { Line } from '../../core/documents/types.js';
import { directiveError } from '../embeds/shared/workspace.js';
import type { Compilation } from './notations/compilation.js';
import { builtInComponents, declare, isOwnComponent, render } from './notations/notation.js';
import { separateAsBlock } from './syntax/blocks.js';
import { scan, type ReadmeNotation } from './syntax/scan.js';
import { unknownNotation } from './syntax/unknown.js';

const MAX_DEPTH = 16;
const LOOK_AHEAD = 200;
/** Their results hold the author's text, which may hold more notation. */
const NESTING = ['USE-MACRO', 'TYPE'];

/** `inside` names the macros and components that gave this text. A component's own tag is plain HTML there. */
export async function notationIn(
  lines: Line[],
  compilation: Compilation,
  inside: string[] = [],
): Promise<ReadmeNotation[]> {
  const own = [...compilation.components.keys()].filter((name) => isOwnComponent(name, compilation));
  const tags = [...builtInComponents(textOf(lines)), ...own].filter((name) => !inside.includes(name));
  const notations = await scan(lines, new Set(tags));
  compilation.warnings.push(...(await unknownNotation(lines, notations, own)));
  return notations;
}

/** Puts each notation's result in its place. Every line keeps the place that it comes from. */
export async function expand(
  lines: Line[],
  notations: ReadmeNotation[],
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
    const after = source.slice(notation.end, notation.end + LOOK_AHEAD);
    const { head, body, taken } = separateAsBlock(notation, text, { above: result.at(-2)?.text ?? '', before, after });
    result.at(-1)!.text = head;
    append(placed(body, notation, between(notation.start, notation.end)));
    done = notation.end + taken;
    // What follows has a new line, which is the author's.
    if (taken > 0) result.push({ ...between(done, done)[0]!, text: result.pop()!.text });
    if (text !== '' || before.trim() !== '') continue;
    // An empty result removes its line, and one of the two blank lines around it.
    const isAfterBlank = (result.at(-2)?.text ?? '') === '';
    const [gap = ''] = (isAfterBlank ? /^[ \t]*\n\n?/ : /^[ \t]*\n/).exec(after) ?? [];
    if (gap) result.at(-1)!.text = '';
    done += gap.length;
  }
  append(between(done, source.length));
  return result;
}

/** A line that the author wrote inside the notation keeps its own place, so that a problem in it points there. */
function placed(text: string, { place }: ReadmeNotation, written: Line[]): Line[] {
  const byText = groupBy(written, (line) => line.text.trim());
  return text.split('\n').map((each) => ({ ...(byText.get(each.trim())?.shift() ?? place), text: each }));
}

async function resultOf(notation: ReadmeNotation, compilation: Compilation, inside: string[]): Promise<string> {
  // A later file may define a macro of the same name for itself.
  if (notation.kind === 'marker' && (inside.length > 0 || notation.body !== null)) declare(notation, compilation);
  const text = await render(notation, compilation);
  const name =
    notation.kind === 'element'
      ? notation.element.name
      : notation.kind === 'marker' && NESTING.includes(notation.name) && `%${notation.name}`;
  if (!name || (notation.kind === 'element' && !isOwnComponent(name, compilation))) return text;
  if (inside.length >= MAX_DEPTH) {
    throw directiveError(
      notation.place,
      `Macros and components are nested deeper than ${MAX_DEPTH} levels. Does one use itself?`,
    );
  }
  const lines = text.split('\n').map((each) => ({ ...notation.place, text: each }));
  const path = [...inside, name];
  return textOf(await expand(lines, await notationIn(lines, compilation, path), compilation, path));
}
