import type { Hover } from '../../types.js';

const SIGNATURE = /^```\w*\n([^]*?)\n```(?:\n|$)/;
const TAG_START = /(?:^|\n\n)\*@([\w-]+)\*/;

/** Takes apart the Markdown of a language server's hover, into what the classic compiler gives. */
export function parseHover(markdown: string): Pick<Hover, 'text' | 'docs' | 'tags'> | undefined {
  const signature = SIGNATURE.exec(markdown);
  if (!signature?.[1]) return undefined;
  const comment = markdown.slice(signature[0].length).replace(/\[([^\]\n]*)\]\(file:[^)\n]*\)/g, '{@link $1}');
  const [description, ...rest] = comment.split(TAG_START);
  const tags: [string, string?][] = [];
  for (let index = 0; index < rest.length; index += 2) {
    const text = rest[index + 1]!.trim()
      .replace(/^```\w*\n([^]*)\n```$/, '$1')
      .replace(/^`([^`\n]+)`(?: —|$)/, '$1')
      .replace(/^— /, '');
    tags.push(text ? [rest[index]!, text] : [rest[index]!]);
  }
  const docs = description!.trim();
  return { text: signature[1], ...(docs && { docs }), ...(tags.length > 0 && { tags }) };
}
