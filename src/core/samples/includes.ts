import { problem, type Problem } from '../../base/problem.js';
import { didYouMean } from '../../base/suggest.js';
import type { Block, Line } from '../documents/types.js';
import type { CodeLine } from './types.js';

const PART = /^\s*\/\/ - ([\w-]+)(?:\s|$)/;
const INCLUDE = /^\s*\/\/\s?@include: (.+)$/;

/** Far above real use: the longest samples in books have a few hundred lines. */
export const MAX_LINES = 20_000;

/** The name that a `twoslash include` block defines. */
export function includeNameOf({ lang, meta, attributes }: Block): string | undefined {
  return lang === 'twoslash' || attributes.twoslash ? /(?:^|\s)include\s+([\w-]+)/.exec(meta)?.[1] : undefined;
}

/** Gives the code of a `twoslash include` block a name. A part, `name-part`, is all that comes before its mark. */
export function defineInclude(block: Block, includes: Map<string, Line[]>): void {
  const name = includeNameOf(block);
  if (!name) return;
  const code: Line[] = [];
  for (const line of block.lines) {
    const part = PART.exec(line.text)?.[1];
    if (part) includes.set(`${name}-${part}`, [...code]);
    else code.push(line);
  }
  includes.set(name, code);
}

/** Stops once it is past `MAX_LINES`. */
export function expandIncludes(lines: CodeLine[], includes: Map<string, Line[]>, problems: Problem[]): CodeLine[] {
  const expanded: CodeLine[] = [];
  let steps = 0;
  const add = (line: CodeLine, within: string[]): void => {
    const name = INCLUDE.exec(line.text)?.[1]?.trim();
    if (name === undefined || ++steps > MAX_LINES) return void expanded.push(line);
    if (!includes.has(name)) {
      const remedy =
        didYouMean(name, includes.keys()) || ` Add a block that starts with "\`\`\`twoslash include ${name}".`;
      problems.push(problem('bad-directive', line, `There is no include called "${name}" in this document.${remedy}`));
    } else if (within.includes(name)) {
      problems.push(problem('bad-directive', line, `"${name}" includes itself. Remove this line.`));
    } else {
      for (const each of includes.get(name)!) {
        if (expanded.length <= MAX_LINES) add({ ...each, role: line.role, blockLine: null }, [...within, name]);
      }
    }
  };
  for (const line of lines) add(line, []);
  return expanded;
}
