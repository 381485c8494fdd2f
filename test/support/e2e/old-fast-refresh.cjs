// Preloaded into Gatsby, this gives it the Fast Refresh plugin that the lockfile of Gatsby's starter blog pins.
const Module = require('node:module');

const resolve = Module._resolveFilename;
Module._resolveFilename = (request, ...rest) =>
  resolve(request.replace(/^@pmmmwh\/react-refresh-webpack-plugin/, 'react-refresh-webpack-plugin-0.5.10'), ...rest);
