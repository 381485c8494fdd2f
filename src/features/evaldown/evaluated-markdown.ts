// What evaldown changes in the Markdown that it writes for readers, apart from the text of the output blocks.
import type { Edit } from '../../base/problem.js';
import { FLAGS_TOOL } from '../../core/documents/flag-comments.js';
import type { Block, Directive, Document } from '../../core/documents/types.js';

/** Removes hidden blocks, and moves `output` and the old `js#flag:true` out of fences, where no highlighter knows them. */
export function editsForReaders({ file, text, items, format }: Document, marker: string): Edit[] {
  if (format !== 'markdown' && format !== 'mdx') return [];
  const lines = text.split('\n');
  const isBlank = (line: number): boolean => lines[line - 1]?.trim() === '' && line < lines.length;
  /** Removes whole lines, and a blank one after them. */
  const removal = (line: number, last: number): Edit => {
    return { file, line, column: 1, endLine: last + (isBlank(last + 1) ? 2 : 1), endColumn: 1, text: '' };
  };
  const commentRemoval = ({ place: { line } }: Directive): Edit[] => {
    const first = lines.findLastIndex((each, index) => index < line && /<!--|\/\*/.test(each));
    const last = lines.findIndex((each, index) => index >= line - 1 && /-->|\*\//.test(each));
    const isAlone = /^\s*(<!--[^>]*-->|\{\s*\/\*[^>]*\*\/\s*\})\s*$/.test(lines.slice(first, last + 1).join('\n'));
    return first >= 0 && last >= line - 1 && isAlone ? [removal(first + 1, last + 1)] : [];
  };

  const edits: Edit[] = [];
  let comments: Directive[] = [];
  let previous: Block | undefined;
  for (const item of items) {
    if (item.kind === 'directive' && item.tool === FLAGS_TOOL) comments.push(item);
    if (item.kind !== 'block') continue;
    const { place, start, flags = {}, lang } = item;
    const own = comments.filter((comment) => comment.place.file === file && comment.place.line < place.line);
    const isIgnored = flags.ignore || (lang === 'output' && previous?.flags?.ignore);
    [comments, previous] = [[], item];
    if (isIgnored || item.hidden || place.file !== file || start.file !== file) continue;

    const [opener = '', fence, info] = /^(`{3,}|~{3,})(\S*)/.exec(lines[place.line - 1]!.slice(place.column - 1)) ?? [];
    if (!fence) continue;
    if (flags.hide) {
      edits.push(...own.flatMap(commentRemoval), removal(place.line, start.line + item.lines.length));
    } else if (format === 'markdown' && place.column === 1 && /^output$|^\w+#\w+:/.test(info!)) {
      const all = Object.entries(lang === 'output' ? { output: true, ...flags } : flags).map((flag) => flag.join(':'));
      const comment = `<!-- ${marker} ${all.join(', ')} -->\n\n`;
      const text = comment + fence + (lang === 'output' ? '' : lang);
      edits.push(...own.flatMap(commentRemoval), { ...place, endLine: place.line, endColumn: opener.length + 1, text });
    }
  }
  return edits;
}
