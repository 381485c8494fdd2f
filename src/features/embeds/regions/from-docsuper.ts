// Turns the sections that docsuper generates in a document into regions.
import { findSectionTags, replaceSectionTags } from '../../../base/section-tags.js';
import { formatMeta } from '../../../core/documents/meta.js';
import { commentIn } from './markers.js';

/** What docsuper's `files` option says of one document: its sections by id, or the name of a template. */
export type Rendering = string | Record<string, unknown>;

const BUILT_IN: Record<string, string> = { head: 'head', toc: 'toc', tocx: 'toc', license: 'license' };
const TEMPLATES: Record<string, Record<string, unknown>> = {
  mini: {
    head: true,
    toc: true,
    options: [
      ['Options', 'SELF', { title: 'Options' }],
      ['Options', 'SUMMARY_PROPERTIES'],
    ],
    main: ['Main', 'FULL'],
    license: true,
  },
  full: {
    head: true,
    toc: true,
    functions: ['*', 'FULL_FUNCTIONS', { heading: true }],
    interfaces: ['*', 'SUMMARY_INTERFACES', { heading: true }],
    classes: ['*', 'FULL_CLASSES', { heading: true }],
    license: true,
  },
};
/** The converter options that are attributes of a region too. */
const ATTRIBUTES = ['level', 'title', 'link', 'heading', 'local'];

/**
 * Each generated section becomes a region that holds its old text, for `update` to refresh. The author's own sections
 * stay as they are, and so does one that no region can stand for. `notes` says what was not carried over.
 */
export function toRegions(text: string, rendering: Rendering): { text: string; notes: string[] } {
  const sections = sectionsOf(rendering);
  if (!sections)
    return { text, notes: [`${JSON.stringify(rendering)} is no template or list of sections. It is left as it is.`] };
  const notes: string[] = [];
  const regionsFor = (id: string, old: string): string | undefined => {
    const markers = markersOf(id, sections[id], notes);
    const regions = markers?.map((marker, index) =>
      [
        commentIn('markdown', `code-samples:begin ${marker}`),
        ...(index === 0 && old ? ['', old, ''] : []),
        commentIn('markdown', `code-samples:end ${marker.split(' ')[0]}`),
      ].join('\n'),
    );
    return regions?.join('\n\n');
  };

  const present = findSectionTags(text).map(({ id }) => id);
  const converted = replaceSectionTags(text, ({ id, content, start, end }) => {
    // The footer which says that docsuper made the file.
    if (id === 'attr' && content.includes('@lamnhan/')) return '';
    const regions = Object.hasOwn(sections, id) ? regionsFor(id, content.trim()) : undefined;
    if (regions === undefined) return text.slice(start, end);
    // A marker must be alone on its line.
    return `${/[^\n]/.test(text[start - 1] ?? '') ? '\n\n' : ''}${regions}${/[^\n]/.test(text[end] ?? '') ? '\n\n' : ''}`;
  });
  // A document with regions has been moved over already, and gets none twice.
  const missing = text.includes('code-samples:begin')
    ? []
    : Object.keys(sections).filter((id) => !present.includes(id));
  const parts = [converted.trimEnd(), ...missing.map((id) => regionsFor(id, ''))];
  return { text: `${parts.filter(Boolean).join('\n\n')}\n`, notes };
}

function sectionsOf(rendering: unknown): Record<string, unknown> | undefined {
  if (typeof rendering === 'string') return Object.hasOwn(TEMPLATES, rendering) ? TEMPLATES[rendering] : undefined;
  if (typeof rendering !== 'object' || rendering === null || Array.isArray(rendering)) return undefined;
  // Its later versions also take `{ template }` and `{ rendering }`, with options beside them.
  const { template, rendering: inner } = rendering as Record<string, unknown>;
  const wrapped = typeof template === 'string' ? template : Array.isArray(inner) ? undefined : inner;
  return wrapped === undefined ? (rendering as Record<string, unknown>) : sectionsOf(wrapped);
}

/** The kind and the attributes of each region that a section becomes. */
function markersOf(id: string, input: unknown, notes: string[]): string[] | undefined {
  if (input === true && Object.hasOwn(BUILT_IN, id)) return [BUILT_IN[id]!];
  // `true` also gives one of the author's own sections its place.
  if (input === true) return undefined;
  const inputs: unknown[] = Array.isArray(input) && Array.isArray(input[0]) ? input : [input];
  if (!inputs.every(Array.isArray)) {
    notes.push(`The section "${id}" is no [what, how, options] input. It is left as it is.`);
    return undefined;
  }
  return (inputs as [string?, string?, Record<string, unknown>?][]).map(([what, how = 'SELF', options = {}]) => {
    const given = Object.entries(options ?? {}).filter(([, value]) => value !== false && value !== undefined);
    for (const [key] of given.filter(([each]) => !ATTRIBUTES.includes(each))) {
      notes.push(`The section "${id}" loses its option "${key}", which regions do not have.`);
    }
    const attributes: [string, unknown][] = [
      ...(what && what !== '*' ? [['symbol', what] as [string, string]] : []),
      ['show', how],
      ...given.filter(([key]) => ATTRIBUTES.includes(key)),
    ];
    return ['api', ...attributes.map(([key, value]) => formatMeta(key, value === true || String(value)))].join(' ');
  });
}
