// Finds the `<section id="...">` blocks of a Markdown text, by which docsuper names parts of documents and comments.

export interface SectionTag {
  id: string;
  /** All between the tags, as written. */
  content: string;
  start: number;
  end: number;
}

const FENCE = /^[ \t]*(?<fence>`{3,}|~{3,})[^`\n]*\n[^]*?^[ \t]*\k<fence>/;
const CODE_SPAN = /(?<ticks>`+)[^`\n]+\k<ticks>/;
const TAG = /<(?<slash>\/?)section(?<attributes>\s(?:"[^"]*"|[^<>"])*)?>/;
const CODE_OR_TAG = new RegExp([FENCE, CODE_SPAN, TAG].map(({ source }) => source).join('|'), 'gm');

/** The outermost ones, outside code. One that is never closed is left out. */
export function findSectionTags(text: string): SectionTag[] {
  const found: SectionTag[] = [];
  const open: RegExpExecArray[] = [];
  const idOf = ({ groups }: RegExpExecArray): string | undefined =>
    /\sid=["']([^"']+)/.exec(groups!.attributes ?? '')?.[1];
  for (const tag of text.matchAll(CODE_OR_TAG)) {
    const { slash } = tag.groups!;
    if (slash === '') open.push(tag);
    const opening = slash === '/' ? open.pop() : undefined;
    const id = opening && !open.some(idOf) ? idOf(opening) : undefined;
    if (id === undefined) continue;
    const content = text.slice(opening!.index + opening![0].length, tag.index);
    found.push({ id, content, start: opening!.index, end: tag.index + tag[0].length });
  }
  return found;
}

export function replaceSectionTags(text: string, replace: (section: SectionTag) => string): string {
  return findSectionTags(text).reduceRight(
    (result, section) => result.slice(0, section.start) + replace(section) + result.slice(section.end),
    text,
  );
}
