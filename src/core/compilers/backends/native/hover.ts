import type { Hover } from '../../types.js';

/** The fence is longer than any run of backticks in the code. */
const SIGNATURE = /^(`{3,})\w*\n([^]*?)\n\1(?:\n|$)/;
const TAG_START = /(?:^|\n\n)\*@([\w-]+)\*/;

/** Takes apart the Markdown of a language server's hover, into what the classic compiler gives. */
export function parseHover(markdown: string): Pick<Hover, 'text' | 'docs' | 'tags'> | undefined {
  const signature = SIGNATURE.exec(markdown);
  if (!signature?.[2]) return undefined;
  const comment = markdown.slice(signature[0].length).replace(/\[([^\]\n]*)\]\(file:[^)\n]*\)/g, '{@link $1}');
  const [description, ...rest] = comment.split(TAG_START);
  const tags: [string, string?][] = [];
  for (let index = 0; index < rest.length; index += 2) {
    const text = rest[index + 1]!.trim()
      .replace(/^(`{3,})\w*\n([^]*)\n\1$/, '$2')
      .replace(/^`([^`\n]+)`(?: —|$)/, '$1')
      .replace(/^— /, '');
    tags.push(text ? [rest[index]!, text] : [rest[index]!]);
  }
  const docs = description!.trim();
  return { text: signature[2], ...(docs && { docs }), ...(tags.length > 0 && { tags }) };
}
