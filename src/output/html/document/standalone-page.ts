import { h } from 'hastscript';
import { formatOf } from '../../../core/documents/format.js';
import { serialize } from '../serialize.js';
import type { RenderedDocument } from '../types.js';

export const STYLESHEET_FILE = 'code-samples.css';
export const SCRIPT_FILE = 'code-samples.js';

/** A page of its own for a document. `toRoot` leads from its folder to that of the stylesheet and the script. */
export function standalonePage({ html, title, headings }: RenderedDocument, toRoot: string): string {
  const head = h('head', [
    h('meta', { charset: 'utf-8' }),
    h('meta', { name: 'viewport', content: 'width=device-width, initial-scale=1' }),
    h('title', title),
    h('link', { rel: 'stylesheet', href: toRoot + STYLESHEET_FILE }),
    // It is not deferred, so the reader's choice of language holds from the first paint.
    h('script', { src: toRoot + SCRIPT_FILE }),
  ]);
  const heading = headings.some(({ depth }) => depth === 1) ? '' : serialize(h('h1', title));
  return `<!doctype html>\n<html lang="en">${serialize(head)}<body><main>${heading}\n${linkPages(html)}\n</main></body></html>\n`;
}

/** A relative link to a document leads to its page. Code and hover data hold no `<`, so only real links match. */
function linkPages(html: string): string {
  return html.replace(/(<a (?:[^<>]* )?href=")([^/"#?:][^"#?:]*)(?=["#?])/g, (whole, lead: string, file: string) =>
    formatOf(file) ? lead + file.replace(/\.\w+$/, '.html') : whole,
  );
}
