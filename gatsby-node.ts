import path from 'node:path';
import type { GatsbyNode } from 'gatsby';

interface Documents {
  allCodeSampleDocument: { nodes: { id: string; file: string; format: string }[] };
}

/** A page for each document of the manual. */
export const createPages: GatsbyNode['createPages'] = async ({ graphql, actions }) => {
  const { data, errors } = await graphql<Documents>('{ allCodeSampleDocument { nodes { id file format } } }');
  if (!data) throw errors;
  for (const { id, file, format } of data.allCodeSampleDocument.nodes) {
    const isMdx = format === 'mdx';
    actions.createPage({
      path: file.replace(/^content|(\/index)?\.\w+$/g, '') + '/',
      component: path.resolve('manual/page.tsx') + (isMdx ? `?__contentFilePath=${path.resolve(file)}` : ''),
      context: { id, isMdx },
    });
  }
};
