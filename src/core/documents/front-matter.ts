import type { Document, Line } from './types.js';

const ASCIIDOC_DRAFT = /^:draft:[ \t]*(true)?[ \t]*$/m;
const FRONT_MATTER = /^(---|\+\+\+) *\n[^]*?\n\1/;
const DRAFT_LINE = /^draft *[:=] *true\b/m;

/** Splits YAML front matter from the body. Front matter of either kind leaves blank lines, so numbers stay true. */
export function splitFrontMatter(lines: Line[]): { yaml: Line[]; body: Line[] } {
  const fence = lines[0]!.text.trimEnd();
  const isFence = ({ text }: Line, index: number): boolean => index > 0 && text.trimEnd() === fence;
  const end = fence === '---' || fence === '+++' ? lines.findIndex(isFence) : -1;
  if (end < 0) return { yaml: [], body: lines };
  return {
    yaml: fence === '---' ? lines.slice(1, end) : [],
    body: lines.map((line, index) => (index <= end ? { ...line, text: '' } : line)),
  };
}

/** It needs no parser, so it also serves TOML, and YAML that does not parse. */
export function saysItIsDraft({ text, format }: Document): boolean {
  return DRAFT_LINE.test(FRONT_MATTER.exec(text)?.[0] ?? '') || (format === 'asciidoc' && ASCIIDOC_DRAFT.test(text));
}
