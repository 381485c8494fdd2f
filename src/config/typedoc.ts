import * as z from 'zod';

type TitleMessage = (symbolPath: string, missing: boolean) => string;

/** What a converter may rely on. */
export interface ConvertedSymbol {
  name: string;
  qualifiedName: string;
  kind: string;
  url: string;
  value: string | null;
  comment: { summary: string; tags: { name: string; text: string }[] } | null;
}

/** Makes the Markdown of a part of an API section. */
export type Converter = (symbol: ConvertedSymbol, context: { members: ConvertedSymbol[]; level: number }) => string;

const projectSchema = z
  .strictObject({
    id: z
      .string()
      .regex(/^[\w@/-]+$/, 'Use letters, digits, "_", "-", "@" and "/".')
      .default('default')
      .describe('A name for this project. Queries get it as `typedocId`, and links can use it as `[[id!Name]]`.'),
    entryPoints: z
      .array(z.string())
      .optional()
      .describe('Files, globs or package folders to document. Default: those of `typedoc.json` or `package.json`.'),
    tsconfig: z.string().optional().describe("The library's tsconfig. Default: the one that TypeDoc finds."),
    json: z.string().optional().describe('A JSON file that TypeDoc wrote, to read in place of the source.'),
    options: z
      .record(z.string(), z.unknown())
      .default({})
      .describe("TypeDoc's own options. They override `typedoc.json`."),
    basePath: z
      .string()
      .regex(/^(\/(?!\/)|https?:\/\/)/, 'Start it with "/", or with "https://" for a reference hosted elsewhere.')
      .refine((value) => !value.split(/[\\/]/).includes('..'), 'It cannot hold "..".')
      .default('/api/')
      .describe('The route of the reference, or its URL if it is hosted elsewhere.'),
    pages: z
      .union([z.boolean(), z.literal('typedoc'), z.strictObject({ template: z.string() })])
      .default(false)
      .describe('Publishes the reference: `true` or `{ template }` as Gatsby pages, `"typedoc"` as TypeDoc\'s HTML.'),
    examples: z.boolean().default(true).describe('Whether `@example` blocks in doc comments are samples.'),
    converters: z
      .record(
        z.string(),
        z.custom<Converter>((value) => typeof value === 'function', 'It must be a function'),
      )
      .optional()
      .describe(
        'Your own parts for `api` fences and regions, by name. Each is `(symbol, { members, level }) => markdown`.',
      ),
    linkClassName: z.string().default('tsdoc-link').describe('The class of every symbol link.'),
    linkMissingClassName: z.string().default('tsdoc-link--missing').describe('The extra class of a broken link.'),
    linkAliasedClassName: z.string().default('tsdoc-link--aliased').describe('The extra class of a link with a label.'),
    linkTitleMessage: z
      .any()
      .refine((value) => typeof value === 'function', 'It must be a function.')
      .optional()
      .describe("`(symbolPath, missing) => string`: a link's title.") as z.ZodOptional<
      z.ZodType<TitleMessage, TitleMessage>
    >,
  })
  .refine(({ json, entryPoints }) => !json || !entryPoints, 'Give "json" or "entryPoints", not both.')
  .refine(({ pages, basePath }) => !pages || basePath.startsWith('/'), 'With "pages", "basePath" must be a route.');

export const typedocSchema = z.union([
  projectSchema,
  z
    .array(projectSchema)
    .min(1)
    .refine((list) => areDistinct(list.map(({ id }) => id)), 'Give each project an "id" of its own.')
    .refine(
      (list) => areDistinct(list.filter(({ pages }) => pages).map(baseOf)),
      'Give each project that has "pages" a "basePath" of its own.',
    ),
]);

export type TypedocProject = z.output<typeof projectSchema>;

/** Separates a project's `id` from the name of its version, in a version other than the current one. */
export const VERSION_MARK = '~';

/** The `basePath`, ending in a slash. */
export function baseOf({ basePath }: { basePath: string }): string {
  return basePath.replace(/\/?$/, '/');
}

function areDistinct(values: string[]): boolean {
  return new Set(values).size === values.length;
}
