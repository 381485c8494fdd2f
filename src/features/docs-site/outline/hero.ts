// The `hero` of a landing page's front matter, in our spelling, Starlight's or VitePress's.
import * as z from 'zod';
import type { Hero } from '../shared/types.js';

const action = z.union([
  z.object({ label: z.string(), url: z.string() }),
  z.object({ text: z.string(), link: z.string() }).transform(({ text, link }) => ({ label: text, url: link })),
]);

const image = z.union([
  z.string(),
  z.object({ file: z.string() }).transform(({ file }) => file),
  z.object({ src: z.string() }).transform(({ src }) => src),
]);

export const heroSchema: z.ZodType<Hero> = z
  .object({
    title: z.string().optional(),
    name: z.string().optional(),
    tagline: z.string().optional(),
    image: image.optional(),
    actions: z.array(action).default([]),
  })
  .transform(({ name, title = name, ...rest }) => ({ title, ...rest }));
