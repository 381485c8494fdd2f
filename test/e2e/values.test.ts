import { expect, inject, onTestFinished, test } from 'vitest';
import { launchBrowser } from '../support/e2e/browser.js';
import { pageData } from '../support/e2e/site.js';

const { root, url } = inject('sharedSite');

test('value claims are in GraphQL, on their page and on the report page', async () => {
  const { claims, codeSampleSummary } = pageData(root, 'index').data;
  expect(codeSampleSummary.values).toEqual({ passed: 2, failed: 0, unchecked: 1 });
  expect(claims.values).toMatchObject([
    { line: 5, status: 'PASSED', claimed: '2', reason: null },
    { line: 7, status: 'PASSED' },
    { line: 11, status: 'UNCHECKED', reason: 'It follows a use of randomness.' },
  ]);

  const browser = await launchBrowser();
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  await page.goto(`${url}/values/`);
  expect(await page.locator('.cs-verified').allTextContents()).toEqual(['2', ']']);

  await page.goto(`${url}/code-samples/?file=docs/values.md`);
  const rows = page.locator('.code-samples-row');
  await expect.poll(() => rows.count(), { timeout: 30_000 }).toBe(1);
  expect(await page.locator('header').textContent()).toContain('3 value claims: 2 verified, 1 unchecked.');
  await rows.locator('summary').click();
  await expect
    .poll(() => page.locator('.code-samples-values .code-samples-badge').allTextContents())
    .toEqual(['Verified', 'Verified', 'Unchecked']);
});
