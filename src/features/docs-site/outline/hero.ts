// The `hero` and `features` of a landing page's front matter, in our spelling, Starlight's or VitePress's.
import * as z from 'zod';
import { placeOf } from '../../../core/documents/lines.js';
import type { Line } from '../../../core/documents/types.js';
import { isMarkup } from '../shared/markup.js';
import type { Hero, HeroLink, HomeFeature, Metadata, Outline, Picture } from '../shared/types.js';
import { tagsIn, urlsOf } from './tags.js';

/** YAML reads a key with no value as `null`. */
const optional = <T>(schema: z.ZodType<T>): z.ZodType<T | undefined> =>
  schema.nullish().transform((value) => value ?? undefined);
const text = z.union([z.string(), z.number().transform(String)]);
const size = optional(text);

const VARIANTS = new Map<string | undefined, Hero['actions'][number]['variant']>([
  ['primary', 'primary'],
  ['brand', 'primary'],
  ['secondary', 'secondary'],
  ['alt', 'secondary'],
  ['minimal', 'minimal'],
]);

const linkAttributes = { target: optional(text), rel: optional(text) };

const action = z
  .object({
    ...linkAttributes,
    attrs: optional(z.object(linkAttributes)),
    variant: optional(text),
    theme: optional(text),
    icon: optional(text),
  })
  .and(
    z.union([
      z.object({ label: text, url: z.string() }),
      z.object({ text, link: z.string() }).transform(({ text, link }) => ({ label: text, url: link })),
    ]),
  )
  .transform(({ attrs, variant, theme, ...rest }) => ({ ...rest, ...attrs, variant: VARIANTS.get(variant ?? theme) }));

const pictureDetails = z.object({ alt: optional(text), width: size, height: size });
const picture: z.ZodType<Picture> = z.union([
  pictureDetails.extend({ src: z.string() }),
  pictureDetails.extend({ file: z.string() }).transform(({ file, ...rest }) => ({ ...rest, src: file })),
  pictureDetails
    .extend({ light: z.string(), dark: z.string() })
    .transform(({ light, ...rest }) => ({ ...rest, src: light })),
]);

const heroImage = z.union([
  z.string().transform((image) => ({ image })),
  picture.transform(({ src, dark, alt }) => ({ image: src, darkImage: dark, imageAlt: alt })),
  z.object({ html: z.string() }).transform(({ html }) => ({ imageHtml: html })),
]);

export const heroSchema: z.ZodType<Hero> = z
  .object({
    title: optional(text),
    name: optional(text),
    text: optional(text),
    tagline: optional(text),
    image: optional(heroImage),
    actions: optional(z.array(action)),
  })
  .transform(({ name, title = name, image, actions = [], ...rest }) => ({ title, ...rest, ...image, actions }));

export const featuresSchema: z.ZodType<HomeFeature[]> = z.array(
  z
    .object({
      ...linkAttributes,
      title: optional(text),
      details: optional(text),
      icon: optional(z.union([text, picture])),
      url: optional(z.string()),
      link: optional(z.string()),
      linkText: optional(text),
    })
    .refine(({ title, details }) => title ?? details)
    .transform(({ link, url = link, ...rest }) => ({ url, ...rest })),
);

/** On a page that names no layout, `hero` may be a picture for the site's own components. One with words is ours. */
export function hasHeroText(value: unknown): boolean {
  return ['title', 'name', 'text', 'tagline', 'actions'].some((key) => key in Object(value));
}

/** The targets of the links and images in a page's hero and features, with their places in its front matter. */
export function heroLinksOf({ hero, features = [] }: Metadata, source: Line[]): Outline['links'] {
  if (!hero) return [];
  const icons = features.map(({ icon }) => icon);
  const texts = [
    hero.title,
    hero.text,
    hero.tagline,
    ...icons,
    ...features.flatMap((each) => [each.title, each.details]),
  ];
  const markup = [hero.imageHtml ?? [], texts.filter((each) => typeof each === 'string').filter(isMarkup)].flat();
  const links: Partial<HeroLink>[] = [...hero.actions, ...features];
  const urls = [
    hero.image,
    hero.darkImage,
    ...links.map(({ url }) => url),
    ...icons.flatMap((icon) => (typeof icon === 'object' ? [icon.src, icon.dark] : [])),
    ...markup.flatMap((value) => tagsIn({ type: 'html', value }).flatMap(urlsOf)),
  ];

  const words = source.flatMap((line) =>
    [...line.text.matchAll(/[^\s"'{}[\],]+/g)].map(({ 0: word, index }) => ({ word, line, index })),
  );
  return [...new Set(urls)].flatMap((url) => {
    if (url === undefined) return [];
    const whole = words.filter(({ word }) => word === url).map(({ line, index }) => placeOf(line, index));
    const line = source.find((each) => each.text.includes(url)) ?? source[0]!;
    const places = whole.length > 0 ? whole : [placeOf(line, Math.max(0, line.text.indexOf(url)))];
    return places.map((place) => ({ ...place, url, isNavigation: true }));
  });
}
