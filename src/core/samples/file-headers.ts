// remark-typescript-tools' `// file: NAME` lines, which split a block into files. A `noEmit` file is not shown.
import { safeName } from './files.js';
import type { CodeLine } from './types.js';

const HEADER = /^\/\/ file: ([\w./[\]-]+\.\w+)((?: +\w+)*)\s*$/;

/** A lone header is a caption, and so are those that repeat a name, as "before" and "after" do. */
export function readFileHeaders(lines: CodeLine[]): CodeLine[] {
  const headers = lines.map(({ text }) => {
    const [, written, flags = ''] = HEADER.exec(text) ?? [];
    const name = written && safeName(written);
    return name ? { name, isShown: !flags.split(' ').includes('noEmit') } : undefined;
  });
  const files = headers.filter((header) => header !== undefined);
  if (files.length < 2 || new Set(files.map(({ name }) => name)).size < files.length) return lines;

  const showsOneFile = files.filter(({ isShown }) => isShown).length === 1;
  let current: (typeof headers)[number];
  return lines.map((line, index) => {
    const header = headers[index];
    current = header ?? current;
    return {
      ...line,
      ...(header && { startsFile: header.name, isHidden: showsOneFile }),
      ...(current?.isShown === false && { role: 'hidden' }),
    };
  });
}
