import { expect, test } from 'vitest';
import { heroOf } from '../../../../src/gatsby/features/docs-site/articles.js';
import { checkSite } from '../../../support/docs-site.js';
import { project } from '../../../support/project.js';

test("a hero's link to a heading stays on its page", async () => {
  const actions = "[{ label: Install, url: '#install' }, { label: Home, url: index.md }]";
  const root = project({
    'docs/index.md': '# Home',
    'docs/tour.md': `---\nlayout: landing\nhero: { actions: ${actions} }\n---\n## Install`,
  });
  const tour = (await checkSite(root)).pages.find(({ key }) => key === 'tour')!;
  expect(heroOf(tour, undefined)!.actions.map(({ url }) => url)).toEqual(['/tour/#install', '/']);
});
