// Git holds no dist/, so an install from it that skips the "prepare" script has no code to run.
const fs = require('node:fs');
const path = require('node:path');

/** What to tell the user if the package is not built. */
module.exports = function missingBuild() {
  const root = path.dirname(__dirname);
  if (fs.existsSync(path.join(root, 'dist/cli/main.js'))) return undefined;
  return [
    `gatsby-plugin-code-samples is not built: ${path.join(root, 'dist')} is missing.`,
    'An install from git builds it with the "prepare" script, and that script was skipped, as it is with --ignore-scripts.',
    'Remove the package and install it with scripts allowed, or install a tarball from `npm pack`.',
    'In a checkout, run `npm run compile`.',
  ].join('\n');
};
