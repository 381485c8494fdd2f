// Finds AsciiDoc's listing and literal blocks in the source, with their callouts and attributes.
import type { Block as Node } from '@asciidoctor/core';
import type { FoundBlock } from '../../collector.js';
import { indentOf, slice, withText } from '../../lines.js';
import { formatMeta, parseInfo } from '../../meta.js';
import type { Line } from '../../types.js';

/** A delimiter, perhaps in a Markdown-style quote or at the start of a table cell. */
const OPENER = /^(?:.*[|!]\s*|(?:> )+)?(-{4,}|\.{4,}|\+{4,}|--|```(?!`).*)$/;
const CALLOUTS = /(?:^|\s|\/\/ ?|(?<!\S)(?:#|--|;;) ?|(?<=[;,(){}[\]'"`]))(?:<(?:!--)?(?:\d+|\.)(?:--)?> ?){1,20}$/;
const ESCAPED_CALLOUT = /\\(?=<(?:\d+|\.)>$)/;
/** Attributes that Asciidoctor derives, or that a block has as fields. */
const NOT_META = new Set([
  'style',
  'language',
  'id',
  'title',
  'role',
  'options',
  'opts',
  'linenums',
  'cloaked-context',
  'attribute_entries',
  'subs',
  'indent',
  '$positional',
]);

/** Where a block stands in the source. */
export interface Extent {
  /** The opening delimiter; a block in the form of a paragraph has none. */
  opener: Line | undefined;
  lines: Line[];
  isClosed: boolean;
  /** The index of the first line after it. */
  end: number;
}

const squeeze = (text: string): string => text.replace(/\\(?=[|!])|\s/g, '');

/** The extent of a parsed block, if it starts at this index of the source. */
export function extentAt(source: Line[], index: number, parsed: string[], isInTable: boolean): Extent | undefined {
  const head = source[index]!;
  const trimmed = head.text.trimEnd();
  const delimiter = OPENER.exec(trimmed)?.[1];
  if (!delimiter && (parsed.length === 0 || !mayStartVerbatim(source, index))) return undefined;
  const isPrefixed = isInTable || trimmed.startsWith('>');
  const lines: Line[] = [];
  let at = delimiter ? index + 1 : index;
  // Asciidoctor drops comment lines from tables, even in code. They hold a sample's claims, so they stay.
  const takeComments = (): void => {
    while (isInTable && delimiter && /^\/\/(?!\/)/.test(source[at]?.text ?? '')) lines.push(source[at++]!);
  };
  for (const text of parsed) {
    takeComments();
    const line = source[at++];
    if (!line) return undefined;
    const [written, wanted] = [squeeze(line.text), squeeze(text)];
    if (written !== wanted && !((isPrefixed || written.startsWith('\\')) && written.endsWith(wanted))) return undefined;
    lines.push(align(line, text, isInTable));
  }
  if (!delimiter) return { opener: undefined, lines, isClosed: true, end: at };
  takeComments();

  const closer = delimiter.startsWith('`') ? '```' : delimiter;
  const isClosed = source[at]?.text.replace(/^(> )+/, '').startsWith(closer) ?? false;
  // An empty block that is left open ends with the block or cell around it.
  if (!isClosed && parsed.length === 0 && !isInTable && /\w/.test(source[at]?.text ?? '')) return undefined;
  return { opener: slice(head, trimmed.length - delimiter.length), lines, isClosed, end: isClosed ? at + 1 : at };
}

/** A paragraph is verbatim when it is indented, or has a style. Other paragraphs may well have the same words. */
function mayStartVerbatim(source: Line[], index: number): boolean {
  if (/^[\s>]|[|!]/.test(source[index]!.text)) return true;
  for (let at = index - 1; at >= 0 && index - at < 100; at--) {
    const text = source[at]!.text.trimEnd();
    if (/(^|[|!]\s*)\[(source|listing|literal|pass|stem|latexmath|asciimath)\b.*\]$/.test(text)) return true;
    if (!/^($|[[./:+])/.test(text)) break;
  }
  return false;
}

/** The part of a written line that Asciidoctor kept. */
function align(line: Line, parsed: string, isInTable: boolean): Line {
  const text = isInTable ? line.text.replaceAll('\\|', '|') : line.text;
  const code = parsed.trim();
  if (!text.trimEnd().endsWith(code)) return line;
  if (code === '') return slice(line, line.text.length);
  const codeStart = text.trimEnd().length - code.length;
  const start = Math.max(text.slice(0, codeStart).trimEnd().length, codeStart - indentOf(parsed));
  return { ...slice({ ...line, text }, start), ...(text !== line.text && { isAltered: true }) };
}

/** Takes the `<1>` marks off the ends of lines. One that touches a name, as in `Fib<10>`, is code. */
export function splitCallouts(written: Line[]): Pick<FoundBlock, 'lines' | 'callouts'> {
  const callouts: { line: number; number: number }[] = [];
  let automatic = 0;
  const lines = written.map((line, index) => {
    const text = line.text.trimEnd();
    const found = text.endsWith('>') && CALLOUTS.exec(text);
    if (!found) return ESCAPED_CALLOUT.test(text) ? withText(line, text.replace(ESCAPED_CALLOUT, '')) : line;
    for (const [mark] of found[0].matchAll(/\d+|\./g)) {
      callouts.push({ line: index, number: mark === '.' ? ++automatic : Number(mark) });
    }
    return { ...line, text: text.slice(0, found.index).trimEnd() };
  });
  return { lines, callouts };
}

/** A block's language, and its other attributes as a fence would have them. */
export function infoOf(node: Node): Pick<FoundBlock, 'lang' | 'meta'> {
  const attributes = node.attributes as Record<string, unknown>;
  const { lang, meta } = parseInfo(String(attributes.language ?? ''));
  const parts = Object.entries(attributes).flatMap(([key, value]) => {
    if (typeof value !== 'string') return [];
    if (Number(key) > 2 || key === 'role') return value.split(' ');
    // Asciidoctor takes any third word, such as `twoslash`, to ask for line numbers.
    if (key === 'linenums-option' && (attributes[3] ?? 'linenums') !== 'linenums') return [];
    if (key.endsWith('-option')) return key.slice(0, -'-option'.length);
    return NOT_META.has(key) || /^\d+$/.test(key) ? [] : formatMeta(key, value);
  });
  return { lang, meta: [...new Set([meta, ...parts])].filter(Boolean).join(' ') };
}
