import { bundledThemes } from 'shiki';
import { expect, test } from 'vitest';
import { validateOptions } from '../../../src/config/validate.js';
import { contrast, mix, parseColor } from '../../../src/output/html/highlight/color.js';
import { loadPalettes, TINT } from '../../../src/output/html/highlight/palette.js';
import { stylesheet } from '../../../src/output/html/styles/stylesheet.js';

test('contrast is that of WCAG', () => {
  expect(contrast([0, 0, 0], [255, 255, 255])).toBeCloseTo(21);
  expect(contrast(parseColor('#767676')!, parseColor('#fff')!)).toBeCloseTo(4.54, 2);
});

test.each(Object.keys(bundledThemes))('every colour of %s meets AA on plain and on tinted lines', async (name) => {
  const { light } = await loadPalettes({ themes: { light: name, dark: name } } as any);
  const { background, surface, muted, accent, error, warning, success } = light.variables;
  const plain = parseColor(background)!;
  const tones = [accent, error, warning, success];
  const backdrops = [plain, parseColor(surface)!, ...tones.map((tone) => mix(plain, parseColor(tone)!, TINT))];
  const colors = [...light.colors, muted, ...tones].flatMap((color) =>
    color.startsWith('#') ? [parseColor(color)!] : [],
  );
  const worst = Math.min(...colors.flatMap((color) => backdrops.map((backdrop) => contrast(color, backdrop))));
  expect(worst).toBeGreaterThanOrEqual(4.5);
});

test('a misspelt theme gets a suggestion', async () => {
  const config = validateOptions({ render: { themes: { light: 'nord', dark: 'dracola' } } }, 'the options');
  await expect(stylesheet(config)).rejects.toThrow('Did you mean "dracula"?');
});
