const path = require('node:path');

// Gatsby loads this file before any other of the package.
const problem = require('../missing-build.js')();
if (problem) throw new Error(problem);

module.exports = (options) => ({
  plugins: [{ resolve: path.join(__dirname, '../transformer'), options }, path.join(__dirname, '../source')],
});
