/** Red, green and blue, from 0 to 255. */
export type Rgb = number[];

/** A hex colour as it shows on a backdrop. Other notations, such as `var()`, are unknown until a browser sees them. */
export function parseColor(color: string, backdrop: Rgb = [255, 255, 255]): Rgb | undefined {
  if (!/^#([\da-f]{3,4}|[\da-f]{6}|[\da-f]{8})$/i.test(color)) return undefined;
  const digits = color.length < 7 ? color.replace(/\w/g, '$&$&') : color;
  const channels = digits.match(/\w\w/g)!.map((pair) => parseInt(pair, 16));
  return mix(backdrop, channels, (channels[3] ?? 255) / 255);
}

export function toHex(color: Rgb): string {
  return `#${color.map((channel) => channel.toString(16).padStart(2, '0')).join('')}`;
}

export function mix(from: Rgb, to: Rgb, amount: number): Rgb {
  return from.map((channel, index) => Math.round(channel + (to[index]! - channel) * amount));
}

function luminance(color: Rgb): number {
  const [r, g, b] = color.map((value) => (value <= 10 ? value / 3294.6 : ((value / 255 + 0.055) / 1.055) ** 2.4));
  return 0.2126 * r! + 0.7152 * g! + 0.0722 * b!;
}

/** The contrast ratio of WCAG 2. */
export function contrast(a: Rgb, b: Rgb): number {
  const ratio = (luminance(a) + 0.05) / (luminance(b) + 0.05);
  return Math.max(ratio, 1 / ratio);
}

export function isDark(color: Rgb): boolean {
  return luminance(color) < 0.18;
}

/** The colour, darkened or lightened just enough to meet WCAG AA on every backdrop. */
export function legible(color: Rgb, backdrops: Rgb[]): Rgb {
  const extreme = isDark(backdrops[0]!) ? [255, 255, 255] : [0, 0, 0];
  for (let amount = 0; amount < 1; amount += 0.02) {
    const candidate = mix(color, extreme, amount);
    if (backdrops.every((backdrop) => contrast(candidate, backdrop) >= 4.55)) return candidate;
  }
  return extreme;
}
