import { expect, test } from 'vitest';
import { parseMarkdown } from '../../../src/core/documents/readers/markdown/tree.js';
import { findTags } from '../../../src/features/raml/tags.js';
import { checkSite } from '../../support/docs-site.js';
import { project } from '../../support/project.js';

test.each([
  ["import { ApiType } from 'kit';", true],
  ["import ApiType from 'kit';", true],
  ["import { Card as ApiType } from 'kit';", true],
  ['export const ApiType = () => null;', true],
  ["import { ApiType as Card, ApiEndpoint } from './ApiType';", false],
])("after %s, <ApiType> is the page's own: %s", async (statement, isOwn) => {
  expect(findTags(await parseMarkdown(`${statement}\n\n<ApiType type="A" />`, 'mdx'))).toMatchObject([{ isOwn }]);
});

test("a site's links may lead to a card", async () => {
  const root = project({
    'docs/api.mdx': '<ApiType type="Pot" />\n\n<ApiEndpoint apiKey="tea" method="GET" resource="/pots/{id}" />',
    'docs/index.md': '[a](api.mdx#type-Pot) [b](api.mdx#tea-get-pots-id)\n[c](api.mdx#type-Pit)',
  });
  expect((await checkSite(root)).failures).toEqual([expect.stringMatching(/^docs\/index.md:2:1 .* "type-Pot"/)]);
});
