// gatsby-remark-embed-snippet's inline code: `embed:a.ts`, `embed:a.ts#L1-3` and `embed:a.ts{snippet: "name"}`.
import type { FoundBlock } from '../collector.js';
import { placeOf } from '../lines.js';
import { formatMeta } from '../meta.js';
import type { Block, Line } from '../types.js';

const EMBED = /^`(embed:([^`]+?)(?:\{\s*"?snippet"?\s*:\s*["']([^"'`]+)["']\s*\})?)`$/;
const CODE_SPAN = /(?<![`\\])(`+)(?!`).+?(?<!`)\1(?!`)/g;
/** A file that would be a sample, with the lines that are wanted of it. */
const CHECKED_FILE = /\.([cm]?ts|tsx|json)(#.*)?$/;

/** The empty fence that a line stands for, if it holds such code and nothing else. */
export function readEmbedSnippet(line: string): Pick<Block, 'lang' | 'meta' | 'reference'> | undefined {
  const [, text, file, snippet] = EMBED.exec(line.trim()) ?? [];
  if (!text) return undefined;
  const meta = [formatMeta('file', file!), ...(snippet ? [formatMeta('region', snippet)] : [])].join(' ');
  return { lang: '', meta, reference: { tool: 'embed-snippet', text } };
}

/** The plugin embeds a file from within a sentence too. These are the embeds of a line whose files are samples. */
export function readInlineEmbeds(line: Line): FoundBlock[] {
  if (!line.text.includes('`embed:')) return [];
  return [...line.text.matchAll(CODE_SPAN)].flatMap(({ 0: code, index }) => {
    const [, text = '', file = ''] = EMBED.exec(code) ?? [];
    if (!CHECKED_FILE.test(file)) return [];
    const place = placeOf(line, index);
    const reference = { tool: 'embed-snippet', text, isInline: true } as const;
    return { ...readEmbedSnippet(code)!, reference, lines: [], place, start: place };
  });
}
