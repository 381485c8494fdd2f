import fs from 'node:fs';
import { distPath } from '../../../base/paths.js';
import { renderSettings, type RenderSettings } from '../../../config/render.js';
import type { Config } from '../../../config/schema.js';
import { fontRules } from '../highlight/painter.js';
import { loadPalettes, type Palette, type Scheme } from '../highlight/palette.js';

const ROOTS = ':is(.code-block,.code-inline,.cs-code-group)';

/** All the CSS that blocks need. It depends on the options alone, not on any document. */
export async function stylesheet(config: Pick<Config, 'render' | 'raml'>): Promise<string> {
  const settings = renderSettings(config);
  const { light, dark } = await loadPalettes(settings);
  const { darkSelector, lightSelector, followSystem } = settings;
  const darkRules = (condition: string): string => rules('dark', dark, `${ROOTS}:where(${condition})`, settings);
  return [
    ...['frame', 'code', 'notes', 'popup', 'tabs', ...(config.raml ? ['api-card'] : [])].map((name) =>
      fs.readFileSync(distPath(`output/html/styles/${name}.css`), 'utf8'),
    ),
    rules('light', light, ROOTS, settings),
    // Paper is light, whatever the screen is.
    `@media screen {\n${darkRules(`:is(${darkSelector}) *`)}\n}`,
    followSystem
      ? `@media screen and (prefers-color-scheme: dark) {\n${darkRules(`:not(:is(${lightSelector}) *)`)}\n}\n`
      : '',
  ].join('\n');
}

function rules(scheme: Scheme, palette: Palette, root: string, { colors }: RenderSettings): string {
  const letter = scheme === 'light' ? 'L' : 'D';
  // A site sets --code-NAME on any ancestor; the theme's value is the fallback.
  const variables = Object.entries(palette.variables).map(
    ([name, value]) => `--cs-${name}:var(--code-${name},${value})`,
  );
  return [
    `${root}{color-scheme:${palette.theme.type};${variables.join(';')}}`,
    ...palette.colors.flatMap((color, index) => [
      `${root} :is(.C${index},.${letter}${index}){color:${color}}`,
      ...(colors === 'highlights'
        ? ['C', letter].map((name) => `${root} ::highlight(cs-${name}${index}){color:var(--cs-dimmed,${color})}`)
        : []),
    ]),
    ...fontRules(scheme).map(([selector, declaration]) => `${root} ${selector}{${declaration}}`),
  ].join('\n');
}
