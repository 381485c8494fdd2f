// Blocks whose title or first comment is a file name, which other blocks of the page import or include.
import { labelInBrackets } from '../tabs.js';
import type { Block, Document } from '../types.js';

const FILE_NAME = /^[\w@~.$()[\]+/-]+\.\w+$/;
/** What stands between the blocks of one set of tabs: a fence, and the tags of single tabs. */
const BETWEEN_TABS =
  /^\s*(?:`{3,}|~{3,}|<\/?(?:Tab|TabItem|TabPanel|Tabs\.Tab|CodeTab|CodeGroupItem)(?![\w.])[^<>]*>\s*)*$|^\s*(?:\{%\s*\/?tab(?:item)?\b[^%]*%\}|=== ".*")\s*$/;

const NAME_IN_COMMENT =
  /^\s*(?:\/\/+|\/\*+|<!--)\s*(?:(?:file(?: ?name)?|path|title|in):?\s+)?[`"']?([^\s`"']+\.(?:[cm]?[jt]sx?|vue))[`"']?:?(?:\s+\(.*\)|\s+[-–—] .*)?\s*(?:\*\/|-->)?\s*$/i;
/** These look like file names, and are not. */
const PRODUCT = /^(?:Node|Next|Nuxt|Vue|React|Express|Nest|Solid|Three|Ember|Angular|D3)\.js$/;

/** From the block's title, or else from a first line such as `// src/a.ts`. */
export function fileNameOf(block: Block): string | undefined {
  const first = block.lines.find(({ text }) => text.trim() !== '' && !text.startsWith('#!'));
  const written = NAME_IN_COMMENT.exec(first?.text.slice(0, 300) ?? '')?.[1] ?? '';
  const isName = FILE_NAME.test(written) && !PRODUCT.test(written);
  return titledFileNameOf(block) ?? (isName ? written.replace(/^\.?\//, '') : undefined);
}

/** From `filename="a.ts"`, `title="a.ts"`, `[a.ts]` or the label of its tab. It has no leading `./` or `/`. */
export function titledFileNameOf({ attributes, title, tab }: Block): string | undefined {
  return [attributes.filename, title, labelInBrackets(attributes), tab]
    .find((name): name is string => typeof name === 'string' && FILE_NAME.test(name))
    ?.replace(/^\.?\//, '');
}

/**
 * Makes a function that lists the other named blocks of a page, in the order in which a block would mean them: those of
 * its own group, then those under a tab of the same label, each from the nearest above to the furthest below.
 */
export function namedBlockFinder(
  document: Document,
  nameOf = fileNameOf,
): (from: number) => { index: number; name: string }[] {
  const blocks = document.items.filter((item) => item.kind === 'block');
  const named = blocks.flatMap((block, index) => {
    const name = block.isCommentedOut ? undefined : nameOf(block);
    return name ? { index, name } : [];
  });
  const groups = named.length > 0 ? groupsOf(blocks, document) : [];
  return (from) => {
    const { tab } = blocks[from]!;
    const tier = (index: number): number =>
      groups[index] === groups[from] ? 0 : tab && blocks[index]!.tab === tab ? 1 : 2;
    const distance = (index: number): number => (index < from ? from - index : blocks.length + index);
    return named
      .filter(({ index }) => index !== from)
      .sort((a, b) => tier(a.index) - tier(b.index) || distance(a.index) - distance(b.index));
  };
}

/** For each block, a number that it shares with the others of its code group or its set of tabs. */
function groupsOf(blocks: Block[], { text, file }: Document): number[] {
  const lines = text.split('\n');
  let group = 0;
  return blocks.map((block, index) => {
    const before = blocks[index - 1];
    const end = before && (before.lines.findLast((line) => line.file === file) ?? before.place).line;
    const isNextTab =
      block.tab !== undefined && lines.slice(end, block.place.line - 1).every((line) => BETWEEN_TABS.test(line));
    return block.followsBlock || isNextTab ? group : ++group;
  });
}
