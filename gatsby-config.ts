import type { GatsbyConfig } from 'gatsby';

// The options are in code-samples.config.json, where the command finds them too.
const config: GatsbyConfig = { jsxRuntime: 'automatic', plugins: ['gatsby-plugin-code-samples'] };

export default config;
