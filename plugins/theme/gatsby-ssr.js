const { withAssetPrefix } = require('gatsby');
const { createElement } = require('react');

exports.onRenderBody = ({ setHeadComponents }) => {
  const route = process.env.CODE_SAMPLES_STYLESHEET;
  if (!route) return;
  setHeadComponents([createElement('link', { key: 'code-samples', rel: 'stylesheet', href: withAssetPrefix(route) })]);
};
