// What an author asks for in a fence's meta, or in a `//!` comment. Lines are those that the reader sees, from 1.
import type { Properties } from 'hast';
import type { Span } from '../../../base/problem.js';
import type { Overlay } from '../types.js';

/** `l"2-3"`, `s#"a "quoted" text"#`, or a bare `L` or `p`. */
const OPTION = /(?<!\S)(?:([lsicd])(#*)"(.*?)"\2|([Lp]))(?=[\s;]|$)/g;
/** The parts of a meta: a decoration, a `;` between two, or anything else with its quotes and groups kept whole. */
const PART = new RegExp(
  String.raw`${OPTION.source}|;|/(?:\\.|[^/\\])+/[^\s;]*|(?:"(?:\\.|[^"\\])*"|'[^']*'|\{[^{}]*\}|[^\s;])+`,
  'g',
);
const COMMENT = /(?<!\s)\s*\/\/!(p?) (.*)$/;
const ESCAPES: Record<string, string> = { n: '\n', t: '\t' };

type Option = [letter: string, value: string];

/** Pairs of first and last from `1,3-5`. */
export function rangesOf(text: string): [number, number][] {
  return Array.from(text.matchAll(/(\d+)(?:\s*-\s*(\d+))?/g), ([, from, to]) => [Number(from), Number(to ?? from)]);
}

/** With `numbers`, those are what the meta calls the lines. */
export function decorate(code: string, meta: string, overlay: Overlay, numbers: number[] = []): void {
  let offset = 0;
  const lines = code.split('\n').map((text, index) => {
    offset += text.length + 1;
    return { index, number: numbers[index] ?? index + 1, text, start: offset - text.length - 1, length: text.length };
  });

  const apply = (options: Option[]): void => {
    const values = (letter: string): string[] => options.flatMap((option) => (option[0] === letter ? option[1] : []));
    const properties = propertiesOf(values('c'), values('d'));
    if (!properties) return;
    const chosen = values('l').flatMap(rangesOf);
    const groups = chosen
      .map(([from, to]) => lines.filter(({ number }) => from <= number && number <= to))
      .filter((group) => group[0]);
    if (values('p').length > 0) overlay.pre.push(properties);
    if (values('s').length + values('i').length === 0) {
      const targets = values('L').length > 0 ? lines : groups.flat();
      for (const { index } of targets) overlay.lines.push({ line: index, properties });
      return;
    }
    for (const group of chosen.length > 0 ? groups : [lines]) {
      const text = group.map((line) => line.text).join('\n');
      for (const { start, length } of spansIn(text, values('s'), values('i'))) {
        overlay.marks.push({ start: group[0]!.start + start, length, properties });
      }
    }
  };

  const decorations: Option[][] = [[]];
  for (const [part, letter, , value = '', bare] of meta.matchAll(PART)) {
    const [, name, listed] = /^(?:(highlight|mark|ins|del)=)?\{([\d\s,-]+)\}$/.exec(part) ?? [];
    const [, word, within] = /^\/(.+)\/([\d,-]*)$/.exec(part) ?? [];
    if (part === ';') decorations.push([]);
    else if (letter ?? bare) decorations.at(-1)!.push([letter ?? bare!, value]);
    else if (listed)
      apply([
        ['l', listed],
        ['c', { ins: 'diff add', del: 'diff remove' }[name!] ?? 'highlighted'],
      ]);
    else if (word)
      apply([
        ['s', word.replaceAll('\\/', '/')],
        ['l', within!],
        ['c', 'highlighted-word'],
      ]);
  }
  decorations.forEach(apply);

  for (const line of lines) {
    const comment = COMMENT.exec(line.text);
    const [, escape, written = ''] = comment ?? [];
    // Any other text makes it an ordinary comment, such as Rust's.
    if (!comment || !/\b[cd]#*"/.test(written) || /[^\s;]/.test(written.replace(OPTION, ''))) continue;
    if (escape) {
      const start = line.start + line.length - written.length - 'p '.length;
      overlay.marks.push({ start, length: 1, properties: { 'data-hide': '' } });
      continue;
    }
    const { index } = comment;
    overlay.marks.push({ start: line.start + index, length: line.length - index, properties: { 'data-hide': '' } });
    line.text = line.text.slice(0, index).padEnd(line.length);
    const own: Option[][] = [[]];
    for (const [part, letter, , value = '', bare] of written.matchAll(PART)) {
      if (part === ';') own.push([]);
      else own.at(-1)!.push([letter ?? bare!, value]);
    }
    for (const options of own) apply([...options, ['l', String(line.number)]]);
  }
}

/** AsciiDoc's `highlight=1;3..5;!4`. It counts as the line numbers do, and a range may be left open. */
export function highlightListed(code: string, list: string, firstLine: number, overlay: Overlay): void {
  if (!/^[\d\s,;.!-]+$/.test(list)) return;
  const ranges = Array.from(list.matchAll(/(!?)(\d+)(\.\.|-)?(\d+)?/g), ([, not, from, dots, to]) => ({
    isExcluded: not === '!',
    from: Number(from),
    to: Number(to ?? (dots ? Infinity : from)),
  }));
  for (const line of code.split('\n').keys()) {
    const last = ranges.findLast(({ from, to }) => from <= firstLine + line && firstLine + line <= to);
    if (last && !last.isExcluded) overlay.lines.push({ line, properties: { className: ['highlighted'] } });
  }
}

function propertiesOf(classes: string[], data: string[]): Properties | undefined {
  const attributes = data.flatMap((entry) => {
    const [, name, value = ''] = /^([a-z][\w-]*)(?:=(.*))?$/i.exec(entry) ?? [];
    return name ? [[`data-${name.toLowerCase()}`, value]] : [];
  });
  if (classes.length + attributes.length === 0) return undefined;
  return { className: classes, ...Object.fromEntries(attributes) };
}

function spansIn(text: string, substrings: string[], ranges: string[]): Span[] {
  // An emoji or an accented letter is one character to the author, and must not be parted.
  const starts = ranges.length > 0 ? Array.from(new Intl.Segmenter().segment(text), ({ index }) => index) : [];
  const spans = ranges.flatMap(rangesOf).map(([from, to]) => {
    const start = starts[Math.max(0, from - 1)] ?? text.length;
    return { start, length: (starts[to] ?? text.length) - start };
  });
  for (const written of substrings.filter(Boolean)) {
    const wanted = written.replace(/\\\\([nt])/g, (_, letter: string) => ESCAPES[letter]!);
    for (let start = text.indexOf(wanted); start >= 0; start = text.indexOf(wanted, start + wanted.length)) {
      spans.push({ start, length: wanted.length });
    }
  }
  return spans.filter(({ length }) => length > 0);
}
