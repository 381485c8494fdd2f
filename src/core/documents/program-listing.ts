// Reads the `<pre>` listings of HTMLBook, O'Reilly's book format.
import type { Collector } from './collector.js';
import { placeOf, slicer, textOf } from './lines.js';
import type { Block, Line } from './types.js';

export const PROGRAM_LISTING = /<pre\s[^<>]*?data-type=["']programlisting["'][^<>]*>/;

/** Reads each `<pre data-type="programlisting">` in some HTML. One that starts at a `>` prompt is a Node REPL listing. */
export async function readProgramListings(html: Line[], out: Collector, id: string | null = null): Promise<Block[]> {
  const text = textOf(html);
  const between = slicer(html);
  const opener = new RegExp(PROGRAM_LISTING, 'g');
  const blocks: Block[] = [];
  for (let found = opener.exec(text); found; found = opener.exec(text)) {
    const { decodeHTML } = await import('entities/decode');
    const place = placeOf(between(found.index, found.index)[0]!);
    const start = opener.lastIndex;
    const end = text.indexOf('</pre>', start);
    if (end < 0) out.unclosed(place, 'listing', '</pre>');
    opener.lastIndex = end < 0 ? text.length : end;

    const lines = between(start, opener.lastIndex).map((line) => ({
      ...line,
      text: decodeHTML(line.text.replace(/<\/?[a-z][^<>]*>/gi, '')).replace(/[\r\n]/g, ' '),
    }));
    if (lines.length > 1 && lines[0]!.text === '') lines.shift();
    if (lines.length > 1 && lines.at(-1)!.text.trim() === '') lines.pop();
    const lang = lines[0]!.text.startsWith('> ') ? 'node-repl' : '';
    const block = { lang, meta: '', lines, place, start: placeOf(lines[0]!), id: blocks[0] ? null : id, isHtml: true };
    blocks.push(out.block(block));
  }
  return blocks;
}
