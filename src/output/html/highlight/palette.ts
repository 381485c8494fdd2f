// A token's class is its colour's index in the theme's palette, so the stylesheet follows from the themes alone.
import type { ThemeRegistrationAny, ThemeRegistrationResolved } from 'shiki';
import { UsageError } from '../../../base/problem.js';
import { didYouMean } from '../../../base/suggest.js';
import type { RenderSettings } from '../../../config/render.js';
import { isDark, legible, mix, parseColor, toHex, type Rgb } from './color.js';

export type Scheme = 'light' | 'dark';

/** For light and for dark backgrounds. */
const TONES = {
  accent: ['#0b5fd0', '#6cb0ff'],
  error: ['#c4202f', '#ff8a8f'],
  warning: ['#946200', '#e8b84f'],
  success: ['#17773a', '#56d37f'],
};
/** The strongest tint that the stylesheet puts behind text. */
export const TINT = 0.12;
/** So that a theme with no terminal colours still has a near one for each. */
const TERMINAL = ['#cd3131', '#0dbc79', '#e5e510', '#2472c8', '#bc3fbc', '#11a8cd', '#666666'];

export class Palette {
  /** The theme's colours, made legible. The first is that of plain text. */
  readonly colors: string[];
  /** The colours of the frame, by the name of their CSS variable. */
  readonly variables: Record<string, string>;
  readonly #written: string[];
  readonly #background: Rgb;

  constructor(readonly theme: ThemeRegistrationResolved) {
    const resolve = (color: string): string => theme.colorReplacements?.[color] ?? color;
    const background = parseColor(resolve(theme.bg)) ?? (theme.type === 'light' ? [255, 255, 255] : [17, 17, 17]);
    const shade = isDark(background) ? 1 : 0;
    const text = parseColor(resolve(theme.fg), background) ?? (shade ? [230, 230, 230] : [30, 30, 30]);
    const surface = mix(background, text, 0.04);
    // A tone is read on a tint of itself, or of any other. None of those is further from the background than this.
    const strongest = mix(background, shade ? [255, 255, 255] : [0, 0, 0], TINT);
    const tones = Object.entries(TONES).map(
      ([name, pair]) => [name, legible(parseColor(pair[shade]!)!, [background, strongest])] as const,
    );
    const backdrops = [background, surface, ...tones.map(([, tone]) => mix(background, tone, TINT))];
    const readable = (color: Rgb): string => toHex(legible(color, backdrops));

    const terminal = Object.entries(theme.colors ?? {}).filter(([name]) => name.startsWith('terminal.ansi'));
    const written = [
      theme.fg,
      ...theme.settings.flatMap((rule) => rule.settings?.foreground ?? []),
      ...terminal.flatMap(([, color]) => color ?? []),
      ...TERMINAL,
    ];
    this.#background = background;
    this.#written = [...new Set(written.map((color) => normalize(resolve(color))))];
    this.colors = this.#written.map((color) => {
      const parsed = parseColor(color, background);
      return parsed ? readable(parsed) : color;
    });
    this.variables = {
      background: resolve(theme.bg),
      text: this.colors[0]!,
      surface: toHex(surface),
      border: toHex(mix(background, text, 0.16)),
      muted: readable(mix(text, background, 0.4)),
      ...Object.fromEntries(tones.map(([name, tone]) => [name, toHex(tone)])),
    };
  }

  /** A colour that the theme lacks, as terminals and transformers give, takes the nearest that it has. */
  indexOf(color: string | undefined): number {
    const exact = this.#written.indexOf(normalize(color ?? ''));
    const wanted = exact < 0 && parseColor(color ?? '', this.#background);
    if (!wanted) return Math.max(exact, 0);
    const distances = this.#written.map((each) => {
      const channels = parseColor(each, this.#background);
      return channels ? Math.hypot(...channels.map((value, index) => value - wanted[index]!)) : Infinity;
    });
    return distances.indexOf(Math.min(...distances));
  }
}

function normalize(color: string): string {
  return color.startsWith('#') ? color.toLowerCase() : color;
}

export async function loadPalettes({ themes }: RenderSettings): Promise<Record<Scheme, Palette>> {
  const { bundledThemes, normalizeTheme } = await import('shiki');
  const load = async (scheme: Scheme): Promise<Palette> => {
    let theme: string | ThemeRegistrationAny = themes[scheme];
    if (typeof theme === 'string') {
      if (!Object.hasOwn(bundledThemes, theme)) {
        const hint = didYouMean(theme, Object.keys(bundledThemes)) || " Name one of Shiki's, or give a theme object.";
        throw new UsageError(`The option "render.themes.${scheme}" names no theme: "${theme}".${hint}`);
      }
      theme = (await bundledThemes[theme as keyof typeof bundledThemes]()).default;
    }
    // Shiki changes the theme that it is given, and knows it by its name.
    return new Palette(normalizeTheme({ type: scheme, ...structuredClone(theme), name: scheme }));
  };
  return { light: await load('light'), dark: await load('dark') };
}
