import { expect, test } from 'vitest';
import { createEngine } from '../../../src/engine/engine.js';
import { findInputs } from '../../../src/engine/inputs.js';
import { failuresOf } from '../../../src/engine/report.js';
import { withSiteSchema } from '../../../src/gatsby/check/site-schema.js';
import { openSite, site } from '../../../src/gatsby/state/site.js';
import { fence, project } from '../../support/project.js';

test("the queries of every version are checked against the site's schema", async () => {
  const page = fence('graphql', '{ title }') + fence('graphql', '{ author }');
  const root = project({
    '.cache/code-samples/schema.graphql': 'type Query { title: String }',
    'docs/a.md': page,
    'old/docs/a.md': page,
  });
  await openSite(root, { checkers: { graphql: true }, site: { versions: [{ name: 'v1', folder: 'old' }] } }, '');
  const config = withSiteSchema(site().config);
  const engine = createEngine(config);
  const result = await engine.check(await findInputs([], config)).finally(() => engine.close());
  expect(failuresOf(result).map(({ file, codeName }) => `${file} ${codeName}`)).toEqual([
    'docs/a.md GQL2',
    'old/docs/a.md GQL2',
  ]);
});
