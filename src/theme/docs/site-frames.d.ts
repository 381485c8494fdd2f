/** The frames of a site's own pages. Webpack is given their file, or an empty module without the `site` option. */
declare module '#site-frames' {
  const frames: unknown;
  export default frames;
}
