// Webpack drops this branch, and all that it loads, from production bundles.
if (process.env.NODE_ENV === 'development') {
  exports.onInitialClientRender = () => require('./src/status/mount.js').mountIndicator();
}
