const { withAssetPrefix } = require('gatsby');
const { createElement } = require('react');

exports.onRenderBody = ({ setHeadComponents }) => {
  if (process.env.CODE_SAMPLES_STYLESHEET) {
    const href = withAssetPrefix(process.env.CODE_SAMPLES_STYLESHEET);
    setHeadComponents([createElement('link', { key: 'code-samples', rel: 'stylesheet', href })]);
  }
  if (process.env.CODE_SAMPLES_SITE) {
    const script = { __html: require('./src/docs/theme.js').THEME_SCRIPT };
    setHeadComponents([createElement('script', { key: 'code-samples-theme', dangerouslySetInnerHTML: script })]);
  }
};
