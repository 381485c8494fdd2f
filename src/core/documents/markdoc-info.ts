// Respells Markdoc's annotation on a fence, `{% title="a.ts" %}`, as a plain meta.
export const MARKDOC_TAG = /\{%(?:(?!\{%|%\}).)*%\}/g;
const PAIR = /([\w-]+)=("(?:\\.|[^"\\])*"|[^\s"]+)/g;
/** A site names its attributes freely, so its `file` or `id` need not mean what ours do. */
const SHARED_ATTRIBUTES = new Set(['title', 'filename', 'process', 'ignore', 'skip', 'infer', 'twoslash']);

export function fromMarkdocAnnotation(meta: string): string {
  return meta.replace(MARKDOC_TAG, (annotation) => {
    const pairs = Array.from(annotation.slice(2, -2).matchAll(PAIR), ([, key, value]) => {
      const name = key!.toLowerCase();
      if (name === 'meta') return value!.replace(/^"|"$|\\(?=")/g, '');
      return SHARED_ATTRIBUTES.has(name) ? `${name}=${value}` : '';
    });
    return ` ${pairs.filter(Boolean).join(' ')}`;
  });
}
