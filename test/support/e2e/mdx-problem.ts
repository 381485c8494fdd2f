import type { Page } from 'playwright-core';
import { expect } from 'vitest';

const eventually = <T>(get: () => T) => expect.poll(get, { timeout: 120_000, interval: 200 });

/** Waits until a page of `gatsby develop` and its indicator both show a problem, at a place in a document. */
export async function expectMdxProblem(page: Page, place: string, message: string) {
  // What stops webpack shows in Gatsby's overlay.
  const shown = page.locator('.code-samples-mdx-problems, [data-gatsby-overlay="root"]');
  const onPage = async () => (await shown.allTextContents()).join('');
  await eventually(onPage).toContain(message);
  expect(await onPage()).toContain(place);
  expect(await onPage()).not.toContain('.cache');

  const indicator = page.locator('.code-samples-indicator');
  const button = indicator.locator('> button');
  await eventually(() => button.textContent()).toMatch(/\b\d+ errors?$/);
  await button.click();
  await eventually(() => indicator.textContent()).toContain(place);
  expect(await indicator.textContent()).toContain(message);
}
