import type { GatsbyConfig } from 'gatsby';
import remarkGfm from 'remark-gfm';

const config: GatsbyConfig = {
  jsxRuntime: 'automatic',
  plugins: [
    { resolve: 'gatsby-source-filesystem', options: { name: 'manual', path: 'content' } },
    { resolve: 'gatsby-plugin-mdx', options: { mdxOptions: { remarkPlugins: [remarkGfm] } } },
    'gatsby-plugin-code-samples',
  ],
};

export default config;
