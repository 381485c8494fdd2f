// Respells what gatsby-remark-prismjs and gatsby-remark-code-titles glue to a fence's language, as a plain meta.
const OPTION = /\{\s*(numberLines|outputLines|promptUser|promptHost)\s*:([^{}]*)\}/g;
const RANGES = String.raw`\{[\d\s,.-]+\}`;
/** What follows the language with no space between, such as `{1, 3}:title=a.ts`. */
const GLUED = /^(?:\{[^{}]*\}|"[^"]*"|'[^']*'|\S)+/;
const QUOTED_OR_PART = new RegExp(String.raw`"[^"]*"|'[^']*'|(?<!=|showLineNumbers)(${RANGES})|(?:(?<=\})|^):`, 'g');

/** `rest` is all that follows the language. `diff-ts` becomes `ts diff`. */
export function fromPrismInfo(lang: string, rest: string): { lang: string; rest: string } {
  const spaced = rest
    .replace(GLUED, (glued) =>
      glued.replace(QUOTED_OR_PART, (part, ranges?: string) => {
        if (ranges) return ` ${ranges.replace(/(?<=\d)\.\.(?=\d)/g, '-')} `;
        return part === ':' ? ' ' : part;
      }),
    )
    .replace(OPTION, (_, name: string, value: string) => ` ${optionOf(name, value.replace(/[\s"]/g, ''))} `);
  const meta = spaced === rest ? rest : spaced.replace(/("[^"]*"|'[^']*')| +/g, (_, quoted?: string) => quoted ?? ' ');
  // Expressive Code writes `diff lang="ts"`.
  const inner = /^diff-(.+)/.exec(lang)?.[1] ?? (lang === 'diff' && /\blang=["']?([\w#+-]+)/.exec(meta)?.[1]);
  return inner ? { lang: inner.toLowerCase(), rest: `diff ${meta.trim()}` } : { lang, rest: meta };
}

function optionOf(name: string, value: string): string {
  if (name !== 'numberLines') return `${name}="${value}"`;
  if (/^\d+$/.test(value)) return `showLineNumbers=${value}`;
  return value === 'true' ? 'showLineNumbers' : '';
}
