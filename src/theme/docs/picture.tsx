import { withPrefix } from 'gatsby';
import type { ReactElement } from 'react';
import type { Picture as PictureData } from './model.js';

/** An image, which may have another for the dark theme. */
export default function Picture({ src, dark, alt = '', width, height }: PictureData): ReactElement {
  return (
    <>
      <img src={withPrefix(src)} alt={alt} width={width} height={height} data-only={dark && 'light'} />
      {dark && <img src={withPrefix(dark)} alt={alt} width={width} height={height} data-only="dark" />}
    </>
  );
}
