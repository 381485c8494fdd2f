// The API description of the shared site.
import { expect, inject, onTestFinished, test } from 'vitest';
import { axeViolations, launchBrowser } from '../support/e2e/browser.js';
import { pageData } from '../support/e2e/site.js';

const { root, url } = inject('sharedSite');

test('an API, its types and its endpoints are nodes', () => {
  const { ramlApi, ramlType, allRamlEndpoint } = pageData(root, 'raml').data;
  expect(ramlApi.types.map(({ name }: any) => name).join()).toBe('Item,Leaf,Kind,Tea,Tin,Stock,common.Money');
  expect(ramlApi.endpoints).toContainEqual({ method: 'GET', path: '/leaves/{id}' });
  expect(ramlType).toMatchObject({ builtinType: 'string', enumeration: ['green', 'black'] });
  expect(ramlType.enumDescriptions[0]).toEqual({ name: 'green', description: 'Not oxidised.' });
  expect(allRamlEndpoint.nodes).toHaveLength(1);
  expect(allRamlEndpoint.nodes[0].queryParameters).toContainEqual({ name: 'limit', default: 20, minimum: 1 });
});

test('<ApiType> and <ApiEndpoint> show, link to each other, and fit a phone', async () => {
  const browser = await launchBrowser();
  onTestFinished(() => browser.close());
  const page = await browser.newPage({ viewport: { width: 360, height: 740 } });
  await page.goto(`${url}/tea/`);
  const names = await page.locator('#tea-type-Leaf dt .api-card-name').allTextContents();
  expect([names[0], names.at(-1)]).toEqual(['item', 'id']);
  expect(await page.locator('#tea-type-Leaf .code-block').innerText()).toContain('"grams": 100');
  expect(await page.locator('#tea-get-leaves').getByRole('link', { name: 'Leaf' }).getAttribute('href')).toBe(
    '#tea-type-Leaf',
  );
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
  expect((await axeViolations(page)).filter((line) => line.includes('api-card'))).toEqual([]);
});
