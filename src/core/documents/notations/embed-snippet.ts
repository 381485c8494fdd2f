// gatsby-remark-embed-snippet's inline code: `embed:a.ts`, `embed:a.ts#L1-3` and `embed:a.ts{snippet: "name"}`.
import { formatMeta } from '../meta.js';
import type { Block } from '../types.js';

const EMBED = /^`(embed:([^`]+?)(?:\{\s*"?snippet"?\s*:\s*["']([^"'`]+)["']\s*\})?)`$/;

/** The empty fence that a line stands for, if it holds such code and nothing else. */
export function readEmbedSnippet(line: string): Pick<Block, 'lang' | 'meta' | 'reference'> | undefined {
  const [, text, file, snippet] = EMBED.exec(line.trim()) ?? [];
  if (!text) return undefined;
  const meta = [formatMeta('file', file!), ...(snippet ? [formatMeta('region', snippet)] : [])].join(' ');
  return { lang: '', meta, reference: { tool: 'embed-snippet', text } };
}
