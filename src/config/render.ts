import type { LanguageInput, ShikiTransformer, ThemeRegistrationAny } from 'shiki';
import * as z from 'zod';
import { SCRIPT_LABELS } from '../base/script-labels.js';

const isObject = (value: unknown): boolean => typeof value === 'object' && value !== null;
const theme = z.union([z.string(), z.custom<ThemeRegistrationAny>(isObject, 'expected a Shiki theme')]);
const label = (text: string): z.ZodDefault<z.ZodString> => z.string().default(text);

export const blockLabels = z.strictObject({
  copy: label('Copy'),
  copied: label(SCRIPT_LABELS.copied),
  playground: label('Open in the Playground'),
  fullCode: label('Show hidden code'),
  showJavaScript: label('Show JavaScript'),
  showTypeScript: label('Show TypeScript'),
  verified: label('Verified with'),
  verifiedValue: label('Verified by running the sample'),
  partlyChecked: label('Partly checked'),
  suppliedContext: label('Imports and setup that are not shown were added'),
  assumedNames: label('Not checked, as the sample does not define them:'),
  syntaxOnly: label('As JavaScript, it is held only to the types of the library and the platform'),
  source: label('Source'),
  output: label('Output'),
  error: label('Error'),
  warning: label('Warning'),
  keys: label(SCRIPT_LABELS.keys),
});

/** The node around a block in a Markdown tree. `name` is that of a component. */
export interface BlockParent {
  type: string;
  name?: string | null;
}

type BlockFilter = (block: { lang: string; meta: string; value: string }, parent: BlockParent | undefined) => unknown;

const javascript = z.strictObject({
  prettierOptions: z
    .record(z.string(), z.unknown())
    .optional()
    .describe('Prettier options to format the JavaScript with. Without them, it keeps the layout of the TypeScript.'),
  wrapperComponent: z.string().optional().describe('Only blocks directly inside this MDX component get the switch.'),
  filter: z
    .custom<BlockFilter>((value) => typeof value === 'function', 'expected a function')
    .optional()
    .describe('`({ lang, meta, value }, parent) => boolean`: which blocks get the switch. Default: all.'),
});

const settings = z.strictObject({
  themes: z
    .strictObject({ light: theme, dark: theme })
    .default({ light: 'github-light-default', dark: 'github-dark-default' })
    .describe('The Shiki themes, by name or as objects. Default: `github-light-default` and `github-dark-default`.'),
  darkSelector: z
    .string()
    .default('[data-theme="dark"], .dark')
    .describe('Blocks are dark inside an element that matches this selector.'),
  lightSelector: z
    .string()
    .default('[data-theme="light"], .light')
    .describe('Blocks are light inside an element that matches this selector.'),
  followSystem: z
    .boolean()
    .default(true)
    .describe("Whether blocks follow the system's dark mode where neither selector matches."),
  languages: z
    .array(z.custom<LanguageInput>((value) => isObject(value) || typeof value === 'function', 'expected a grammar'))
    .default([])
    .describe('TextMate grammars for languages that Shiki lacks.'),
  transformers: z
    .array(z.custom<ShikiTransformer>(isObject, 'expected a Shiki transformer; call the function that makes it'))
    .default([])
    .describe('Shiki transformers for every block.'),
  lineNumbers: z.boolean().default(false).describe('Whether every block has line numbers.'),
  prompt: z
    .strictObject({
      user: z.string().default('root'),
      host: z.string().default('localhost'),
      global: z.boolean().default(false),
    })
    .prefault({})
    .describe('The user and host in the prompt of shell blocks. With `global`, every shell block gets a prompt.'),
  aliases: z
    .record(z.string(), z.string())
    .default({})
    .describe('Other names for languages, such as `{ "es6": "js" }`.'),
  inlineCodeMarker: z
    .string()
    .min(1)
    .optional()
    .describe('A separator for naming the language of inline code, such as the `›` in `css›a {}`.'),
  javascript: z
    .union([z.boolean(), javascript])
    .default(false)
    .describe('Whether TypeScript blocks have a switch to JavaScript: `true` for all, or settings.'),
  colors: z
    .enum(['spans', 'highlights'])
    .default('spans')
    .describe('How code is coloured: with `span` elements, or with the CSS Custom Highlight API.'),
  labels: blockLabels.prefault({}).describe('The text of the buttons and labels on a block.'),
});

export const renderSchema = z
  .union([z.boolean(), settings])
  .default(true)
  .describe("How code blocks look, or `false` to leave them to the site's own highlighter.");

export type RenderSettings = z.output<typeof settings>;
export type Labels = RenderSettings['labels'];

const DEFAULTS = settings.parse({});

/** `render: false` only keeps us out of pages. HTML that is asked for by name gets the defaults. */
export function renderSettings({ render }: { render: z.output<typeof renderSchema> }): RenderSettings {
  return typeof render === 'boolean' ? DEFAULTS : render;
}

export function prettierOptionsOf({ javascript }: RenderSettings): object | undefined {
  return typeof javascript === 'object' ? javascript.prettierOptions : undefined;
}
