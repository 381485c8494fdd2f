import { parseDocument } from 'yaml';
import * as z from 'zod';
import { placeOf, slicer, textOf } from '../../../core/documents/lines.js';
import type { Line } from '../../../core/documents/types.js';
import type { Metadata, Outline } from '../shared/types.js';
import { featuresSchema, hasHeroText, heroSchema } from './hero.js';

const text = z.union([z.string(), z.number().transform(String)]);
const order = z.union([
  z.number(),
  z
    .string()
    .regex(/^-?\d+(\.\d+)?$/)
    .transform(Number),
]);
const flag = z.union([z.boolean(), z.enum(['', 'true', 'false']).transform((value) => value !== 'false')]);
/** Docusaurus lets a tag be an object. */
const tag = z.union([text, z.object({ label: text }).transform(({ label }) => label)]);
const commaList = z.string().transform((list) => list.split(',').map((each) => each.trim()));
const tags = z.union([z.array(tag), commaList]);
/** Ours, VitePress's and Starlight's. */
const LANDING_LAYOUTS: unknown[] = ['landing', 'home', 'splash'];
/** The order of a page for pmndrs/docs, Just the Docs and Hugo. Other sites may mean anything by these keys. */
const OTHER_ORDERS = ['nav', 'nav_order', 'weight'];

/** Each field with its form, what that is in words, and its spellings: ours, Starlight's and Docusaurus's. */
const FIELDS: [keyof Metadata, z.ZodType, string, string[]][] = [
  ['title', text, 'text', ['title']],
  ['description', text, 'text', ['description']],
  ['slug', text, 'text', ['slug']],
  ['draft', flag, 'true or false', ['draft']],
  ['tags', tags, 'a list of words', ['tags']],
  ['order', order, 'a number', ['order', 'sidebar.order', 'sidebar_position']],
  ['label', text, 'text', ['sidebar.label', 'sidebar_label']],
  ['group', text, 'text', ['group', 'sidebar.group']],
  ['hidden', flag, 'true or false', ['sidebar.hidden']],
  ['redirectFrom', z.union([z.array(text), commaList]), 'a list of routes', ['redirect_from']],
  [
    'hero',
    heroSchema,
    'a map of "title", "tagline" and "image" as text, and "actions", each with "label" and "url"',
    ['hero'],
  ],
  ['features', featuresSchema, 'a list of maps, each with "title" and "details" as text', ['features']],
];

/** Reads YAML front matter, over the attributes of an AsciiDoc header. `source` is the whole document. */
export function readMetadata(
  yaml: Line[],
  source: Line[],
  attributes: Record<string, unknown> = {},
): Pick<Outline, 'metadata' | 'faults'> {
  const parsed = parseDocument(textOf(yaml), { prettyErrors: false });
  const [error] = parsed.errors;
  if (error) {
    const [line] = slicer(yaml)(error.pos[0], error.pos[0]);
    const message = `The front matter is not valid YAML: ${error.message}. Fix the syntax.`;
    return { metadata: {}, faults: [{ ...placeOf(line ?? source[0]!), message }] };
  }

  const written = parsed.toJS() as Record<string, Record<string, unknown> | undefined> | null;
  const valueOf = (spelling: string): unknown => {
    const [outer, inner] = spelling.split('.') as [string, string?];
    return (
      (inner ? written?.[outer]?.[inner] : written?.[outer]) ?? attributes[spelling.replace('.', '-')] ?? undefined
    );
  };
  const layout = valueOf('layout') ?? valueOf('template') ?? 'doc';
  const isLanding = LANDING_LAYOUTS.includes(layout);
  const hasHero = isLanding || (layout === 'doc' && hasHeroText(valueOf('hero')));
  const metadata: Record<string, unknown> = isLanding ? { hero: { actions: [] } } : {};
  const faults: Outline['faults'] = [];
  for (const [field, schema, expected, spellings] of FIELDS) {
    const spelling = spellings.find((each) => valueOf(each) !== undefined);
    // On other pages, these may mean anything to the site's own components.
    if (spelling === undefined || ((field === 'hero' || field === 'features') && !hasHero)) continue;
    const result = schema.safeParse(valueOf(spelling));
    if (result.success) {
      metadata[field] = result.data;
    } else {
      const line = source.find((each) => each.text.includes(`${spelling.split('.').at(-1)}:`)) ?? source[0]!;
      const isWarning = field === 'features' || (field === 'hero' && !isLanding);
      faults.push({ ...placeOf(line), message: `"${spelling}" must be ${expected}. Fix its value.`, isWarning });
    }
  }
  if (metadata.hero && !isLanding) metadata.hero = { ...metadata.hero, keepsSidebar: true };
  const otherOrder = OTHER_ORDERS.map(valueOf).find((value) => typeof value === 'number');
  if (otherOrder !== undefined) metadata.order ??= otherOrder;
  return { metadata, faults };
}
