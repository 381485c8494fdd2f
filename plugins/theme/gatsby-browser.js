// Webpack drops a branch that is not taken, and all that it loads.
exports.onInitialClientRender = () => {
  if (process.env.CODE_SAMPLES_STYLESHEET) require('../../dist/output/browser.js');
};

// Before the page renders, as one that does not compile never will.
exports.onClientEntry = () => {
  if (process.env.NODE_ENV === 'development') require('./src/status/mount.js').mountIndicator();
};
