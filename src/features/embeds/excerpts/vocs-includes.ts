// Vocs's `// [!include ~/snippets/a.ts:region /find/replace/]`, which names a file or another block of the page.
import path from 'node:path';
import { indentOf, placeOf, withText } from '../../../core/documents/lines.js';
import { namedBlockFinder, titledFileNameOf } from '../../../core/documents/notations/file-names.js';
import type { Block, Document, Line } from '../../../core/documents/types.js';
import { MAX_LINES } from '../../../core/samples/includes.js';
import { includesIn } from '../shared/roles.js';
import { directiveError, type EmbedWorkspace } from '../shared/workspace.js';
import { findAbove } from './tool-paths.js';
import { selectRegion } from './select.js';

const REPLACEMENT = /^\/((?:\\.|[^/\\])+)\/(.*)\/$/;
/** Lets a snippet file declare one name twice, as `client_$1` and `client_$2`. */
const UNIQUE_SUFFIX = /_\$\d*/g;

/** The block with the included lines in it. Each line keeps its own place, so errors point at the included file. */
export function withIncludes(block: Block, document: Document, workspace: EmbedWorkspace): Block {
  const blocks = document.items.filter((item) => item.kind === 'block');
  const findNamed = namedBlockFinder(document, titledFileNameOf);
  let total = 0;

  /** `from` is the block that the lines are in, or that included their file. */
  const expand = (lines: Line[], from: number, within: (number | string)[]): Line[] => {
    const includes = includesIn({ lines, lang: block.lang });
    return lines.flatMap((line) => {
      const written = includes.get(line);
      if (written === undefined) return line;
      const place = placeOf(line, indentOf(line.text));
      const [target = '', ...replacements] = written.split(/\s+/);
      const [name = '', region] = target.split(':');
      const onPage = findNamed(from).find((each) => each.name === path.posix.normalize(name))?.index;
      const source = onPage ?? workspace.find(name.startsWith('~/') ? findAbove(name, place, workspace) : name, place);
      if (within.includes(source)) throw directiveError(place, `"${name}" includes itself. Remove this line.`);

      const all = typeof source === 'number' ? blocks[source]!.lines : workspace.lines(source, place);
      if ((total += all.length + 1) > MAX_LINES) {
        throw directiveError(place, `With its includes, this block is over ${MAX_LINES} lines. Split it.`);
      }
      const selected = region && all.length > 0 ? selectRegion(all, region, place) : all;
      const pairs = replacements.map((each) => {
        const [, find, replace] = REPLACEMENT.exec(each) ?? [];
        if (!find) throw directiveError(place, `"${each}" is not a replacement. Write it as /find/replace/.`);
        return [find, replace!].map((text) => text.replaceAll('\\/', '/')) as [string, string];
      });
      const replaced = (code: string): string =>
        pairs.reduce((text, [find, by]) => text.split(find).join(by), code.replace(UNIQUE_SUFFIX, ''));
      return expand(selected, onPage ?? from, [...within, source]).map((each) => withText(each, replaced(each.text)));
    });
  };

  const index = blocks.indexOf(block);
  const written = block.lines.map(({ text }) => text).join('\n');
  return { ...block, lines: expand(block.lines, index, [index]), written };
}
