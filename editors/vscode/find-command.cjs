const fs = require('node:fs');
const path = require('node:path');

const BIN = 'node_modules/gatsby-plugin-code-samples/bin/code-samples.js';

/** The words that start the server which is installed nearest to a folder, or `undefined` if none is. */
function findCommand(folder) {
  const bin = path.join(folder, BIN);
  if (fs.existsSync(bin)) return ['node', bin, 'lsp', '--stdio'];
  return folder === path.dirname(folder) ? undefined : findCommand(path.dirname(folder));
}

module.exports = { findCommand };
