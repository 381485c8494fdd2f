import { h } from 'hastscript';
import { serialize } from './render.js';
import type { RenderedDocument } from './types.js';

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
  return `<!doctype html>\n<html lang="en">${serialize(head)}<body><main>${heading}\n${html}\n</main></body></html>\n`;
}
