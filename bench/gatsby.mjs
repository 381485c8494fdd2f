// How much longer a cold and a warm `gatsby build` take with the plugin: node bench/gatsby.mjs FOLDER [ROUNDS]
// All sites make a page of each Markdown file with gatsby-transformer-remark. Their builds take turns.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { here, inRounds, printRow, scratchFolder } from './measure.mjs';

const checkout = here('..');
const [folder, rounds = '3'] = process.argv.slice(2);
if (!folder) {
  console.error('Usage: node bench/gatsby.mjs FOLDER [ROUNDS]');
  process.exit(2);
}

const PAGES = `exports.createPages = async ({ graphql, actions }) => {
  const { data } = await graphql('{ allMarkdownRemark { nodes { id } } }');
  for (const { id } of data.allMarkdownRemark.nodes)
    actions.createPage({ path: '/' + id, component: require.resolve('./src/page.js'), context: { id } });
};`;
const TEMPLATE = `import React from 'react';
import { graphql } from 'gatsby';
export default function Page({ data }) {
  return <main dangerouslySetInnerHTML={{ __html: data.markdownRemark.html }} />;
}
export const query = graphql\`query ($id: String) { markdownRemark(id: { eq: $id }) { html } }\`;`;

function makeSite(root, extraPlugins) {
  const modules = path.join(root, 'node_modules');
  fs.cpSync(folder, path.join(root, 'docs'), { recursive: true });
  fs.mkdirSync(modules);
  fs.mkdirSync(path.join(root, 'src'));
  for (const name of fs.readdirSync(path.join(checkout, 'node_modules')).filter((name) => !name.startsWith('.'))) {
    fs.symlinkSync(path.join(checkout, 'node_modules', name), path.join(modules, name), 'junction');
  }
  for (const name of ['package.json', 'dist', 'plugins']) {
    fs.cpSync(path.join(checkout, name), path.join(modules, 'gatsby-plugin-code-samples', name), { recursive: true });
  }
  const config = path.join(folder, 'code-samples.config.json');
  if (fs.existsSync(config)) fs.copyFileSync(config, path.join(root, 'code-samples.config.json'));
  const source = { resolve: 'gatsby-source-filesystem', options: { name: 'docs', path: 'docs' } };
  const plugins = [source, 'gatsby-transformer-remark', ...extraPlugins];
  fs.writeFileSync(path.join(root, 'package.json'), '{ "private": true, "dependencies": { "gatsby": "*" } }');
  fs.writeFileSync(path.join(root, 'gatsby-config.js'), `module.exports = ${JSON.stringify({ plugins })};`);
  fs.writeFileSync(path.join(root, 'gatsby-node.js'), PAGES);
  fs.writeFileSync(path.join(root, 'src/page.js'), TEMPLATE);
  return root;
}

function build(cwd) {
  const env = { ...process.env, GATSBY_TELEMETRY_DISABLED: '1', GATSBY_ADAPTERS_MANIFEST: 'module.exports=[]' };
  const start = performance.now();
  execFileSync(process.execPath, [path.join(checkout, 'node_modules/gatsby/cli.js'), 'build'], { cwd, env });
  return { seconds: (performance.now() - start) / 1000 };
}

const pluginWith = (typescript) => ({
  resolve: 'gatsby-plugin-code-samples',
  options: { failOnError: false, typescript },
});
const sites = {
  without: makeSite(scratchFolder(), []),
  'TypeScript 7.1': makeSite(scratchFolder(), [pluginWith('typescript-7.1')]),
  'TypeScript 6': makeSite(scratchFolder(), [pluginWith('typescript')]),
};

async function compare(name, run) {
  const work = Object.fromEntries(Object.entries(sites).map(([site, root]) => [site, () => run(root)]));
  const { without, ...withPlugin } = await inRounds(Number(rounds), work);
  for (const [compiler, figures] of Object.entries(withPlugin)) {
    const percent = (100 * (figures.seconds / without.seconds - 1)).toFixed(1);
    printRow(`${name}, ${compiler}, ${percent}% longer`, figures, `${without.seconds.toFixed(2)} s without`, without);
  }
}

await compare('cold build', (root) => {
  for (const folder of ['.cache', 'public', 'node_modules/.cache'])
    fs.rmSync(path.join(root, folder), { recursive: true, force: true });
  return build(root);
});
// Webpack's cache takes two builds to settle.
for (const root of Object.values(sites)) build(root);
await compare('warm build', build);
