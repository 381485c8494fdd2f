import { problem } from '../../base/problem.js';
import { FLAGS_TOOL } from '../../core/documents/flag-comments.js';
import type { Block, Document, Item } from '../../core/documents/types.js';
import { extensionOf } from '../../core/samples/syntax/languages.js';

/** Without the option, these are imitated by skipping and by prepending. With it, they mean what evaldown says. */
const IMITATED_FLAGS = /\b(ignore|persist|freshContext)\s?:\s?\w+/g;

/** A document in which every block that evaldown would evaluate asks to be run. */
export function markToRun(document: Document): Document {
  const problems = [...document.problems];
  let previous: Block | undefined;
  const items = document.items.map((item): Item => {
    if (item.kind === 'directive' && item.tool === FLAGS_TOOL) {
      return { ...item, text: item.text.replace(IMITATED_FLAGS, '') };
    }
    if (item.kind !== 'block') return item;
    const followsCode = !!previous && !!extensionOf(previous.lang);
    previous = item;
    if (item.lang === 'output') {
      const message = 'This output is not checked, because the block before it is not JavaScript or TypeScript.';
      if (!followsCode && !item.id) problems.push(problem('unchecked-block', item.place, message));
      // Prose may stand between a block and its output.
      return { ...item, followsBlock: true };
    }
    if (item.realFile || item.isCommentedOut || !/^(js|javascript|ts|typescript)$/.test(item.lang)) return item;
    // The compiler must be told of the names that earlier blocks and the `require` files have made global.
    const infers = item.lang.startsWith('t') && !item.attributes.twoslash;
    return { ...item, attributes: { run: true, ...(infers && { infer: true }), ...item.attributes } };
  });
  return { ...document, items, problems };
}
