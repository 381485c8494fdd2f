import path from 'node:path';
import type { GatsbyNode } from 'gatsby';

/** Below the manual's page on GraphQL stands one whose template queries the manual's own samples. */
export const onCreatePage: GatsbyNode['onCreatePage'] = ({ page, actions }) => {
  if (page.path !== '/graphql/') return;
  const route = '/graphql/samples/';
  const frame = { ...(page.context!.frame as object), route };
  actions.createPage({
    path: route,
    component: path.resolve('content/templates/samples.tsx'),
    context: { frame, lang: 'ts' },
  });
};
