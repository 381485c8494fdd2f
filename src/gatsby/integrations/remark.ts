// The one place where the trees of MDX and Markdown pages are changed.
import type { Root } from 'mdast';
import { renderedBlocksOf } from '../state/rendered-blocks.js';
import { componentPath, renderOptions, site } from '../state/site.js';
import { readResult } from '../state/store.js';

export async function transformTree(tree: Root, source: string, documentPath: string, mdx: boolean): Promise<void> {
  const { config, basePath } = site();
  const result = readResult(documentPath) ?? null;
  if (config.render !== false) {
    const { replaceSourceComments } = await import('../../output/html/document/source-comments.js');
    await replaceSourceComments(tree, source, config, { mdx });
  }
  if (result?.tagContents) {
    const { replaceApiTags } = await import('../../output/html/document/api-tags.js');
    const apiCardComponent = componentPath('raml/api-card.js');
    await replaceApiTags(tree, result, config, { mdx, pathPrefix: basePath, apiCardComponent });
  }
  if (config.render === false) {
    if (result)
      await (
        await import('../../output/html/document/unrendered.js')
      ).fillWithoutRendering(tree, result, source, basePath);
    return;
  }
  const { replaceCode } = await import('../../output/html/document/mdast.js');
  const { withoutDiagrams } = await import('./diagrams.js');
  const component = componentPath('code-block.js');
  const rendered = result ? renderedBlocksOf(result) : undefined;
  const replace = (): Promise<void> =>
    replaceCode(tree, result, config, { ...renderOptions(), mdx, source, component, rendered });
  await (config.site ? replace() : withoutDiagrams(tree, replace));
}

/** The remark plugin for gatsby-plugin-mdx. It shows the results of the Gatsby plugin, and checks nothing itself. */
function remarkCodeSamples(): (tree: Root, file: { path: string }) => Promise<void> {
  return (tree, file) => transformTree(tree, String(file), file.path, true);
}

/** The mark tells that a site has listed the plugin itself, in either of its module forms. */
export default Object.assign(remarkCodeSamples, { showsCodeSamples: true });
