import type { SiteSettings } from '../../../config/site.js';

const EXTENSION = /\.(md|markdown|mdx|adoc|asciidoc|asc|html)$/i;
/** `01-` orders a file or folder, and is no part of its name. A date is left whole. */
const ORDER_PREFIX = /^\d{1,3}(?:[-_]|\. )(?=\D)/;

/** The start of the routes of a version and a language. `null` is the current version, or the original language. */
export function editionRoute({ basePath }: SiteSettings, version: string | null, language: string | null): string {
  return routeOf('/', [basePath, version, language?.toLowerCase()].join('/'));
}

export function routeOf(start: string, slug: string): string {
  return [start.slice(0, -1), ...slug.split('/').filter(Boolean), ''].join('/');
}

/** One part of a route. */
export function slugOf(text: string): string {
  const slug = text
    .normalize()
    .toLowerCase()
    .replace(/[^\p{L}\p{M}\p{N}_]+/gu, '-')
    .replace(/^-|-$/g, '');
  return slug || [...text].map((character) => character.codePointAt(0)!.toString(16)).join('-');
}

/** The key of a document, from its path in its folder. */
export function keyOf(name: string): string {
  const parts = name
    .replace(EXTENSION, '')
    .split('/')
    .filter((part) => part !== '' && part !== '.');
  const slugs = parts.map((part) => slugOf(part.replace(ORDER_PREFIX, '')));
  return (/^(index|readme)$/.test(slugs.at(-1) ?? '') ? slugs.slice(0, -1) : slugs).join('/');
}

export function withoutExtension(name: string): string {
  return name.replace(EXTENSION, '');
}

/** A title from the name of a file or folder. */
export function titleOf(name: string): string {
  const words = name.replace(EXTENSION, '').replace(ORDER_PREFIX, '').replace(/[-_]+/g, ' ');
  return words.charAt(0).toUpperCase() + words.slice(1);
}
