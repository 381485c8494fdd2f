// Finds symbol links, `[[Symbol]]` and `{@link Symbol}`, in plain text.
import type { Span } from '../../base/problem.js';

/** A `[[Symbol]]` or `{@link Symbol}` in a text. */
export interface Mention extends Span {
  target: string;
  label: string | null;
}

/** A name, perhaps behind a quoted or scoped module: `Engine.start`, `Engine#ctor`, `"a/b".f`, `@scope/pkg!Engine`. */
const TARGET = String.raw`(?:"[^"\n\[\]{}]+"|[\p{L}_$@])(?:[\p{L}\p{N}_$.#~/!:@-]|"[^"\n\[\]{}]+")*(?:\(\))?`;
const MENTION = new RegExp(
  String.raw`(?<!\[)\[\[(${TARGET})(?: *\\?\|([^\[\]]+))?\]\]|\{@link(?:code|plain)?\s+(${TARGET})(?:[\s|]([^{}]*))?\}`,
  'gu',
);

/** Whether a text is worth a closer look. */
export function mayMention(text: string): boolean {
  return text.includes('[[') || text.includes('{@link');
}

/** The mentions in a piece of plain prose. It is for the caller to keep code and comments away. */
export function findMentions(text: string): Mention[] {
  return Array.from(text.matchAll(MENTION), (found) => ({
    start: found.index,
    length: found[0].length,
    target: (found[1] ?? found[3])!,
    label:
      (found[2] ?? found[4])
        ?.replace(/^\s*\|/, '')
        .replace(/\s+/g, ' ')
        .trim() || null,
  })).filter(({ target }) => isSymbolName(target));
}

/** The text as it reads once its mentions are links. */
export function withLabels(written: string): string {
  return findMentions(written).reduceRight(
    (text, { start, length, label, target }) => text.slice(0, start) + (label ?? target) + text.slice(start + length),
    written,
  );
}

/** Leaves out URLs, and wiki pages or anchors such as `getting-started`. Only a module's name has hyphens. */
function isSymbolName(target: string): boolean {
  return !target.includes('://') && !/-[^./!"#]*$/.test(target);
}
