// The sizes of a page's images, so that its text does not move as they load.
import fs from 'node:fs';
import path from 'node:path';
import { imageMeta } from 'image-meta';
import { decode } from '../../../../features/docs-site/pages/links.js';

export interface ImageSize {
  width: number;
  height: number;
}

const IMAGE = /\.(png|jpe?g|gif|webp|avif|svg)$/i;
/** An SVG without a width in pixels takes that of the page. */
const SVG_WIDTH = /<svg\s(?:[^>]*\s)?width=["'][\d.]+(?:px)?["']/;
/** The EXIF orientations from this one on turn an image on its side. */
const FIRST_SIDEWAYS = 5;

/** By URL, for those of `urls` that lead to one of `assets` or to the site's `static` folder. */
export function imageSizesOf(urls: string[], assets: Map<string, string>, root: string): Record<string, ImageSize> {
  return Object.fromEntries(
    urls.flatMap((url) => {
      const route = decode(url.replace(/[?#].*/s, ''));
      const size = IMAGE.test(route) && sizeOf(assets.get(route) ?? path.join(root, 'static', route));
      return size ? [[url, size]] : [];
    }),
  );
}

function sizeOf(file: string): ImageSize | undefined {
  try {
    const bytes = fs.readFileSync(file);
    const { width, height, type, orientation = 1 } = imageMeta(bytes);
    if (type === 'svg' && !SVG_WIDTH.test(String(bytes))) return undefined;
    return orientation >= FIRST_SIDEWAYS ? { width: height, height: width } : { width, height };
  } catch {
    // It is no file of ours, or not the image that its name says. The browser finds the size, as it would anyway.
    return undefined;
  }
}
