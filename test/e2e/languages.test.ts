// Samples in other languages, on the shared site. `gate.test.ts` shows that they fail a build.
import { expect, inject, onTestFinished, test } from 'vitest';
import { launchBrowser } from '../support/e2e/browser.js';

const { url, output } = inject('sharedSite');

test("C# has hovers, and queries are checked against the site's finished schema", async () => {
  expect(output).toContain('Cannot query field "slogan" on type "CmsPost"');
  const browser = await launchBrowser();
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  await page.goto(`${url}/languages/`);
  expect(await page.locator('#statuses').textContent()).toBe('PASSED FAILED PASSED FAILED');

  await page.locator('[data-lang=csharp] [data-h]', { hasText: /^Pot$/ }).first().hover();
  await page.getByText('Brews tea in a').waitFor();
  await page.locator('[data-lang=graphql] [data-h]', { hasText: 'slugLength' }).hover();
  await page.getByText('CmsPost.slugLength: Int').waitFor();
});
