// Syntax highlighting: wraps Shiki so that tokens get CSS classes instead of inline colours.
import type { Root } from 'hast';
import type { BundledLanguage, Highlighter, ShikiTransformer, ThemedToken } from 'shiki';
import type { RenderSettings } from '../../../config/render.js';
import { wholeComments } from './notation.js';
import { loadPalettes, type Palette, type Scheme } from './palette.js';
import type { ColoredToken } from './runs.js';

const ALIASES = new Map([
  ['node-repl', 'js'],
  ['output', 'ansi'],
  ['markup', 'html'],
]);
/** Each is a class for the light theme, and with a 2 for the dark one. */
const FONT_STYLES = [
  ['I', 'font-style', 'italic'],
  ['B', 'font-weight', 'bold'],
  ['U', 'text-decoration', 'underline'],
  ['S', 'text-decoration', 'line-through'],
] as const;
const OPTIONS = {
  themes: { light: 'light', dark: 'dark' },
  defaultColor: false,
  // A limit on time would make colours depend on the machine's load.
  tokenizeTimeLimit: 0,
  tokenizeMaxLineLength: 2000,
} as const;
const MAX_CACHED_SNIPPETS = 5000;

/** Shiki, with classes for colours. */
export class Painter {
  readonly #snippets = new Map<string, ColoredToken[]>();

  constructor(
    private readonly shiki: typeof import('shiki'),
    private readonly highlighter: Highlighter,
    private readonly palettes: Record<Scheme, Palette>,
    private readonly transformers: ShikiTransformer[],
    private readonly aliases: Map<string, string>,
  ) {}

  /** A block as Shiki and the transformers make it. The element of each line has its index as `data.line`. */
  async block(code: string, lang: string, meta: string): Promise<Root> {
    const classes: ShikiTransformer = {
      enforce: 'pre',
      span: (node, _line, _column, _parent, token) => {
        delete node.properties.style;
        const names = this.#classesOf(token);
        if (names) node.properties.class = [node.properties.class ?? [], names].flat().join(' ');
      },
    };
    const numbers: ShikiTransformer = {
      enforce: 'post',
      line: (node, line) => void Object.assign(node, { data: { ...node.data, line: line - 1 } }),
    };
    return this.highlighter.codeToHast(code, {
      ...OPTIONS,
      lang: await this.#load(lang, code),
      meta: { __raw: meta },
      rootStyle: false,
      mergeWhitespaces: false,
      transformers: [classes, ...this.transformers, wholeComments, numbers],
    });
  }

  /** The tokens of a snippet, line breaks included, coloured as if `context` stood before it. */
  async tokens(code: string, lang: string, context = ''): Promise<ColoredToken[]> {
    const key = [lang, context, code].join('\0');
    const known = this.#snippets.get(key);
    if (known) return known;
    const options = { ...OPTIONS, lang: await this.#load(lang, code) };
    const tokens = this.highlighter.codeToTokens(context + code, options).tokens.flatMap((line, index) => [
      ...(index > 0 ? [{ text: '\n', classes: '' }] : []),
      ...line.map((token) => ({
        text: token.content.slice(Math.max(0, context.length - token.offset)),
        classes: this.#classesOf(token),
      })),
    ]);
    if (this.#snippets.size >= MAX_CACHED_SNIPPETS) this.#snippets.clear();
    this.#snippets.set(key, tokens);
    return tokens;
  }

  /** The name under which Shiki knows a language. One that it lacks is plain text. */
  async #load(written: string, code: string): Promise<BundledLanguage> {
    const { bundledLanguages, guessEmbeddedLanguages } = this.shiki;
    const alias = this.aliases.get(written);
    // Prism has names that Shiki lacks, such as `markup`, and an alias to one must not cost a block its colours.
    const lang = alias && Object.hasOwn(bundledLanguages, alias) ? alias : (ALIASES.get(written) ?? written);
    const loaded = (name: string): string | undefined =>
      this.highlighter.getLoadedLanguages().find((each) => each.toLowerCase() === name);
    for (const name of [lang, ...guessEmbeddedLanguages(code, lang)]) {
      if (Object.hasOwn(bundledLanguages, name) && !loaded(name)) {
        await this.highlighter.loadLanguage(name as BundledLanguage);
      }
    }
    return (lang === 'ansi' ? lang : (loaded(lang) ?? 'text')) as BundledLanguage;
  }

  #classesOf({ htmlStyle = {} }: ThemedToken): string {
    const style = (scheme: Scheme, name = ''): string | undefined =>
      htmlStyle[`--shiki-${scheme}${name && `-${name}`}`];
    // Text on a coloured ground is shown in reverse, which keeps the palette's contrast.
    const isReversed = style('light', 'bg') !== undefined;
    const [light, dark] = (['light', 'dark'] as const).map((scheme) =>
      this.palettes[scheme].indexOf(style(scheme, isReversed ? 'bg' : '')),
    );
    // Themes that come as a pair mostly agree, and then one class does for both.
    const names = light === dark ? (light ? [`C${light}`] : []) : [`L${light}`, `D${dark}`];
    if (isReversed) names.push('R1');
    for (const [letter, property, value] of FONT_STYLES) {
      if (style('light', property)?.includes(value)) names.push(`${letter}1`);
      if (style('dark', property)?.includes(value)) names.push(`${letter}2`);
    }
    return names.join(' ');
  }
}

/** The rules for the classes of font styles in one scheme. */
export function fontRules(scheme: Scheme): [selector: string, declaration: string][] {
  return FONT_STYLES.flatMap(([letter, property, value]): [string, string][] =>
    scheme === 'light'
      ? [[`.${letter}1`, `${property}:${value}`]]
      : [
          [`.${letter}1:not(.${letter}2)`, `${property}:inherit`],
          [`.${letter}2`, `${property}:${value}`],
        ],
  );
}

const painters = new WeakMap<RenderSettings, Promise<Painter>>();

export function painterFor(settings: RenderSettings): Promise<Painter> {
  if (!painters.has(settings)) painters.set(settings, createPainter(settings));
  return painters.get(settings)!;
}

async function createPainter(settings: RenderSettings): Promise<Painter> {
  const shiki = await import('shiki');
  const notation = await import('@shikijs/transformers');
  const palettes = await loadPalettes(settings);
  const highlighter = await shiki.createHighlighter({
    themes: [palettes.light.theme, palettes.dark.theme],
    langs: settings.languages,
  });
  // The site's transformers run first so that their settings win, except those that would hide or create notation.
  const mustRunLast = ({ name = '' }: ShikiTransformer): boolean => /:(render-|remove-notation-escape)/.test(name);
  const transformers = [
    ...settings.transformers.filter((each) => !mustRunLast(each)),
    notation.transformerNotationDiff(),
    notation.transformerNotationFocus(),
    notation.transformerNotationHighlight(),
    notation.transformerNotationErrorLevel(),
    notation.transformerNotationWordHighlight(),
    ...settings.transformers.filter(mustRunLast),
    notation.transformerRemoveNotationEscape(),
  ];
  return new Painter(shiki, highlighter, palettes, transformers, new Map(Object.entries(settings.aliases)));
}
