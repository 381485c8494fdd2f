// Reads twoslash's notation: flags, tags, markers and cuts.
import { problem } from '../../base/problem.js';
import { isCommentLine, withoutShikiNotation } from './syntax/comments.js';
import type { CodeLine, Marker, Notation } from './types.js';

const FLAG = /^\/\/\s?@(\w+)(?::\s?(.+)|\s*)$/;
const BLANK_FLAG = /^\/\/\s?@(errors|log|warn|error|annotate):(\s*)$/;
const CODES = /^(?:(?:TS)?\d+(?:[\s,]+|$))+/i;
const MARKER = /^(\s*\/\/\s*)\^(\?|\||\^+)(?: (.*))?$/;
const CUT = /^\/\/\s?---cut(?:-(before|after|start|end))?---$/;
const SWITCHES = ['showEmit', 'keepNotations', 'noErrorsCutted', 'noErrorValidation', 'noStaticSemanticInfo'];
const TAGS = ['log', 'warn', 'error', 'annotate'] as const;

/** Twoslash's own flags, for suggestions. */
export const TWOSLASH_FLAGS = [...SWITCHES, ...TAGS, 'errors', 'noErrors', 'showEmittedFile', 'filename', 'include'];

/** Reads flags, tags, markers and cuts. Of prepended lines, only flags count. */
export function readNotation(lines: CodeLine[], comments: number[]): Notation {
  const notation: Notation = {
    flags: [],
    errors: [],
    noErrors: false,
    switches: new Set(),
    emittedFile: undefined,
    tags: [],
    markers: [],
    removed: new Set(),
    cut: new Set(),
    problems: [],
  };
  let target = -1;
  for (let index = 0; index < lines.length; index++) {
    const line = lines[index]!;
    const isComment = isCommentLine(line, comments[index]!);
    const marker = isComment && line.role !== 'context' && readMarker(lines, index, target);
    if (marker) {
      if (target < 0)
        notation.problems.push(
          problem('bad-directive', line, 'This marker has no line of code above it. Move it below one.'),
        );
      else notation.markers.push(marker);
      for (; index <= marker.lastLine; index++) notation.removed.add(index);
      index--;
      continue;
    }
    if (line.text.trim() !== '') target = index;
    const flag = isComment && (BLANK_FLAG.exec(line.text) ?? FLAG.exec(line.text));
    if (flag) readFlag(notation, line, index, flag[1]!, flag[2]?.trim());
  }
  readCuts(notation, lines, comments);
  return notation;
}

function readFlag(notation: Notation, line: CodeLine, index: number, name: string, value: string | undefined): void {
  if (name === 'filename') return;
  if (!TWOSLASH_FLAGS.includes(name)) return void notation.flags.push({ name, value: value ?? true, line: index });
  notation.removed.add(index);
  const codes = (): number[] => {
    // Words may follow the codes. A code that is lost among them is not declared, so its error still fails.
    const written = CODES.exec(value ?? '')?.[0].match(/\d+/g);
    if (written || (name === 'errors' && value === '')) return written?.map(Number) ?? [];
    notation.problems.push(
      problem('bad-directive', line, `@${name} takes error codes. Write them as in "// @${name}: 2322 2345".`),
    );
    return [];
  };
  const tag = TAGS.find((each) => each === name);
  if (name === 'errors') notation.errors.push({ codes: codes(), line: index });
  else if (line.role === 'context') return;
  else if (tag) notation.tags.push({ name: tag, text: value ?? '', line: index });
  else if (name === 'noErrors')
    notation.noErrors = value === undefined || value === 'true' || (value !== 'false' && codes());
  else if (name === 'showEmittedFile') notation.emittedFile = value;
  else if (value !== 'false') notation.switches.add(name);
}

function readMarker(lines: CodeLine[], line: number, target: number): Marker | undefined {
  const found = MARKER.exec(lines[line]!.text.trimEnd());
  if (!found) return undefined;
  const [, before = '', sign = '', said = ''] = found;
  const kind = sign === '?' ? 'query' : sign === '|' ? 'completions' : 'highlight';
  const parts = [withoutShikiNotation(said)];
  // A type goes on in comments that are indented past the caret, and until its brackets close.
  const indented = `${before}   `;
  while (kind === 'query' && parts[0]) {
    const next = lines[line + parts.length]?.text ?? '';
    const goesOn =
      next.startsWith(indented) ||
      /^\s*\/\/\s*\(equivalent to /.test(next) ||
      (/^\s*\/\//.test(next) && isOpen(parts.join(' ')));
    if (MARKER.test(next) || !goesOn) break;
    parts.push(withoutShikiNotation(next.replace(/^\s*\/\//, '')));
  }
  const caret = before.length;
  const lastLine = line + parts.length - 1;
  return { kind, line, lastLine, target, caret, length: sign.length + 1, column: caret + 3, text: parts.join(' ') };
}

/** Whether the text of a type has more to come. */
export function isOpen(type: string): boolean {
  const plain = type.replace(/"[^"]*"|'[^']*'|=>/g, '');
  const count = (pattern: RegExp): number => plain.match(pattern)?.length ?? 0;
  return !type.endsWith('...') && (count(/[([{<]/g) > count(/[)\]}>]/g) || /([|&=]|=>)$/.test(type));
}

function readCuts({ cut, removed, problems }: Notation, lines: CodeLine[], comments: number[]): void {
  let [first, last] = [0, lines.length - 1];
  const starts: number[] = [];
  const fault = (index: number, message: string): void =>
    void problems.push(problem('bad-directive', lines[index]!, message));
  lines.forEach((line, index) => {
    const found = line.role !== 'context' && comments[index]! >= 0 && CUT.exec(line.text.trim());
    if (!found) return;
    removed.add(index);
    if (found[1] === 'after') {
      last = Math.min(last, index);
    } else if (found[1] === 'start') {
      starts.push(index);
    } else if (found[1] === 'end') {
      const start = starts.pop();
      if (start === undefined) fault(index, 'This cut has no start. Add "// ---cut-start---" above it.');
      for (let each = start ?? index; each < index; each++) cut.add(each);
    } else if (index <= last) {
      first = index;
    }
  });
  for (const start of starts) fault(start, 'This cut has no end. Add "// ---cut-end---" below it.');
  lines.forEach(({ role }, index) => (index < first || index > last || role !== 'own') && cut.add(index));
}
