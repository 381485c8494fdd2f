// Webpack follows every import of a plugin that has this API, to key its cache. It cannot see into this one, which
// would lead it through the compiler and every parser. What they make reaches webpack as files that it does watch.
exports.onCreateWebpackConfig = async (args) =>
  (await import('../../dist/gatsby/integrations/webpack.js')).configureWebpack(args);
