// A real build with the `site` option: three versions, two languages, a demo and an API reference.
import fs from 'node:fs';
import path from 'node:path';
import type { Browser, BrowserContextOptions, Page } from 'playwright-core';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { axeViolations, launchBrowser } from '../support/e2e/browser.js';
import { deadLinks } from '../support/e2e/crawl.js';
import { makeDocsSite } from '../support/e2e/docs-site.js';
import { PRIVATE, publishedWith } from '../support/e2e/published.js';
import { build, CHECKOUT, pageData, removeSite, serve } from '../support/e2e/site.js';
import { writeFiles } from '../support/project.js';

let root: string;
let built: Awaited<ReturnType<typeof build>>;
let server: Awaited<ReturnType<typeof serve>>;
let browser: Browser;

beforeAll(async () => {
  root = makeDocsSite();
  built = await build(root, ['--prefix-paths']);
  if (!fs.existsSync(path.join(root, 'public/index.html'))) throw new Error(built.output);
  [server, browser] = await Promise.all([serve(root, ['--prefix-paths']), launchBrowser()]);
});

afterAll(async () => {
  await Promise.all([browser?.close(), server?.stop()]);
  removeSite(root);
});

const read = (file: string) => fs.readFileSync(path.join(root, file), 'utf8');
const routeOf = (page: Page) => page.url().replace(`${server.url}/prefix`, '');
const eventually = <T>(get: () => T) => expect.poll(get, { timeout: 20_000 });

/** A page that is ready for use, and fails its test on any error or any request to another host. */
async function open(route: string, options: BrowserContextOptions = {}) {
  const context = await browser.newContext(options);
  const page = await context.newPage();
  const errors: string[] = [];
  page.on('pageerror', (error) => errors.push(error.message));
  await context.route(
    (url) => url.origin !== server.url,
    (request) => (errors.push(request.request().url()), request.abort()),
  );
  onTestFinished(async () => {
    await context.close();
    expect(errors).toEqual([]);
  });
  await page.goto(`${server.url}/prefix${route}`);
  if (options.javaScriptEnabled !== false)
    await page.waitForFunction(() => '___navigate' in window && !!document.querySelector('#gatsby-announcer'));
  await page.waitForLoadState('networkidle');
  return page;
}

async function choose(page: Page, switcher: string, choice: string) {
  await page.locator('header').getByLabel(switcher).click();
  await page.locator('header').getByRole('link', { name: choice }).click();
}

async function search(page: Page, query: string) {
  if (!(await page.getByRole('dialog').isVisible())) await page.keyboard.press('Control+k');
  await page.getByRole('textbox').fill('');
  await eventually(() => page.getByRole('dialog').getByRole('status').textContent()).toBe('');
  await page.keyboard.type(query, { delay: 0 });
  await eventually(() => page.getByRole('dialog').getByRole('status').textContent()).toMatch(/^(Results|Nothing)/);
  return page.locator('dialog li a').evaluateAll((links) => links.map((link) => link.getAttribute('href')));
}

test('only the version whose library broke its sample fails', () => {
  expect(built.exitCode).toBe(1);
  expect(built.output.match(/^\S+:\d+:\d+ error .*/gm)).toEqual([
    '.cache/code-samples/versions/v2/docs/guides/01-start.md:7:13 error unexpected-error',
  ]);
  expect(JSON.parse(read('query.json')).data.allCodeSample.nodes).toEqual([{ version: 'v2', line: 6 }]);
});

test('the build has no warning about a stylesheet', () => {
  expect(built.output).not.toMatch(/autoprefixer|postcss|mini-css-extract/);
});

test('no link or anchor is dead, and symbol links stay in their version', () => {
  expect(deadLinks(root, '/prefix')).toEqual([]);
  for (const version of ['v1', 'v2']) {
    expect(read(`public/${version}/guides/start/index.html`)).toContain(
      `href="/prefix/${version}/api/classes/Motor.html#crank"`,
    );
  }
  expect(read('public/v1/api/index.html')).toContain('TypeDoc');
});

test('drafts and hidden samples are nowhere in public/', () => {
  expect(publishedWith(root, /flywheel/)).toContainEqual(expect.stringContaining('public/static/search/'));
  expect(publishedWith(root, PRIVATE)).toEqual([]);
});

test('the API and the demos are nodes', () => {
  const { data, errors } = JSON.parse(read('query.json'));
  expect(errors).toBeUndefined();
  expect(JSON.parse(data.typedoc.internal.content).name).toBe('Motor');
  expect(data.apiSymbol).toMatchObject({
    kind: 'Method',
    url: '/api/classes/Motor.html#start',
    signatures: ['start(speed: Speed): boolean', 'start(settings: Settings): boolean'],
    comment: 'Starts it.',
    parentSymbol: { name: 'Motor' },
    parent: { members: expect.arrayContaining([{ name: 'run' }]) },
    source: { file: 'lib/index.ts', line: 20 },
    samples: expect.arrayContaining([{ file: 'docs/index.mdx' }, { file: 'lib/index.ts' }]),
  });
  expect(data.allSymbolLink.nodes).toContainEqual({ line: 9, target: 'Motor', symbol: { kind: 'Class' } });
  expect(data.allCodeSampleDemo.nodes).toEqual([
    {
      file: 'demos/gauge.ts',
      title: 'gauge.ts',
      page: '/guides/gauge/',
      sample: {
        status: 'PASSED',
        symbols: ['Motor', 'Speed', 'Motor.start', 'Speed.Fast'].map((qualifiedName) => ({ qualifiedName })),
      },
    },
  ]);
});

test("an API page holds its own symbol alone, and a comment's markup stays text", () => {
  expect(JSON.stringify(pageData(root, 'api/classes/Part.html'))).not.toContain('Starts it.');
  expect(read('public/api/classes/Part.html')).not.toMatch(/<script>alert|javascript:alert/);
  expect(read('public/api/classes/Motor.html')).toMatch(
    /Inherited from <a href="\/prefix\/api\/classes\/Part.html#name"/,
  );
});

test("a constant's page shows its import, its calls and its unexported type", async () => {
  const page = await open('/api/variables/fit.html');
  expect(await page.locator('.code-samples-api-import').textContent()).toBe("import { fit } from 'motor';");
  expect(await page.locator('.code-samples-api-signature pre').allTextContents()).toEqual([
    'fit(part: Part): Part',
    'fit(parts: Part[], spare: boolean): Part[]',
  ]);
  await page.locator('pre').getByRole('link', { name: 'Fit', exact: true }).click();
  await eventually(() => routeOf(page)).toBe('/api/variables/fit.html#type:fit');
  expect(await page.locator('[id="type:fit"] pre').textContent()).toMatch(/^type Fit = /);
  expect(await axeViolations(page)).toEqual([]);
});

test('the head names the page, its language and its translations', () => {
  const headOf = (route: string) =>
    read(`public/${route}/index.html`).replace(/ data-gatsby-head="true"|<body[^]*/g, '');
  expect(headOf('de/guides/start')).toMatch(/<html lang="de"[^]*<title>Anlassen · Motor<\/title>/);
  expect(headOf('guides/start').match(/hrefLang="[^"]+" href="[^"]+"/gi)).toEqual([
    'hrefLang="en" href="https://motor.example/prefix/guides/start/"',
    'hrefLang="de" href="https://motor.example/prefix/de/guides/start/"',
    'hrefLang="x-default" href="https://motor.example/prefix/guides/start/"',
  ]);
  expect(headOf('de/guides/speed')).toContain('rel="canonical" href="https://motor.example/prefix/guides/speed/"');
  expect(headOf('de/guides/speed')).not.toMatch(/hreflang/i);
});

test('links, the sidebar and the pager navigate without a new load', async () => {
  const page = await open('/');
  await page.evaluate(() => Object.assign(window, { isSameLoad: true }));
  await page.getByRole('button', { name: 'Turns: 0' }).click();
  await page.getByRole('button', { name: 'Turns: 1' }).waitFor();
  expect(await page.locator('[data-badge], [data-shadowed=passed], article em').count()).toBe(4);
  expect(await page.getByRole('link', { name: 'the first turn' }).getAttribute('href')).toBe(
    '/prefix/guides/start/#a-first-turn',
  );

  await page.getByRole('link', { name: 'start one' }).click();
  await eventually(() => page.locator('h1').textContent()).toBe('Starting');
  expect(routeOf(page)).toBe('/guides/start/#a-first-turn');
  expect(await page.getByRole('link', { name: 'Edit this page' }).getAttribute('href')).toBe(
    'https://git.example/motor/edit/main/docs/guides/01-start.md',
  );
  await page.locator('[rel=next]').click();
  await eventually(() => page.locator('h1').textContent()).toBe('Speeds');
  await page.getByRole('link', { name: 'tuning' }).click();
  await eventually(() => page.locator('.docs-cards strong').allTextContents()).toEqual(['Speeds']);
  await page.getByRole('navigation', { name: 'Pages' }).getByRole('link', { name: 'Starting' }).click();
  await page.locator('a[data-h]').getByText('Speed', { exact: true }).first().click();
  await eventually(() => routeOf(page)).toBe('/api/enums/Speed.html');
  expect(await page.evaluate(() => 'isSameLoad' in window)).toBe(true);
});

test('the version switcher keeps the page where it exists', async () => {
  const page = await open('/guides/start/');
  await choose(page, 'Version', '1.0');
  await page.getByText('This page is for version 1.0.').waitFor();
  expect(routeOf(page)).toBe('/v1/guides/start/');
  await page.getByRole('link', { name: 'Go to the latest version' }).click();
  await page.getByRole('link', { name: 'speeds', exact: true }).click();
  await eventually(() => page.locator('h1').textContent()).toBe('Speeds');
  await choose(page, 'Version', '2.0');
  await eventually(() => routeOf(page)).toBe('/v2/');
});

test("a link to TypeDoc's own HTML loads it", async () => {
  const page = await open('/v1/guides/start/');
  await page.getByRole('link', { name: 'a crank' }).click();
  await page.getByText('Generated using').waitFor();
  expect(routeOf(page)).toBe('/v1/api/classes/Motor.html#crank');
});

test('the language switcher translates the interface, and falls back with a notice', async () => {
  const page = await open('/guides/start/');
  await choose(page, 'Language', 'Deutsch');
  await eventually(() => page.locator('html').getAttribute('lang')).toBe('de');
  expect(await page.getByRole('button', { name: 'Kopieren' }).count()).toBe(2);
  await page.getByRole('link', { name: 'Drehzahlen' }).click();
  await page.getByText('Diese Seite ist noch nicht übersetzt.').waitFor();
  expect([routeOf(page), await page.locator('article').getAttribute('lang')]).toEqual(['/de/guides/speed/', 'en']);
});

test('search opens from the keyboard, keeps to its version and language, and knows no hover', async () => {
  const page = await open('/');
  expect(await search(page, 'flywheel')).toEqual(['/prefix/guides/start/']);
  expect(await search(page, 'Schwungrad')).toEqual([]);
  // Only the hovers of the demo have this word.
  expect(await search(page, 'HTMLButtonElement')).toEqual([]);
  expect(await search(page, 'anything with a name')).toContain('/prefix/api/classes/Part.html');
  expect((await search(page, 'Motor'))[0]).toMatch(/^\/prefix\/api\/(classes\/Motor.html)?$/);
  await search(page, 'governor');
  await page.keyboard.press('ArrowDown');
  await page.keyboard.press('Enter');
  await eventually(() => page.locator('h1').textContent()).toBe('Speeds');

  expect(await search(await open('/v1/'), 'flywheel')).toEqual(['/prefix/v1/guides/start/']);
  expect(await search(await open('/de/'), 'Schwungrad')).toEqual(['/prefix/de/guides/start/']);
});

test('search shows that it loads, puts an exact title or name first, and has no empty hit', async () => {
  const page = await open('/');
  let release!: () => void;
  const held = new Promise<void>((resolve) => (release = resolve));
  await page.route('**/pagefind.js', (route) => held.then(() => route.continue()));
  await page.keyboard.press('/');
  await page.keyboard.type('speed');
  await eventually(() => page.getByRole('dialog').getByRole('status').textContent()).toBe('Searching…');
  expect(await axeViolations(page)).toEqual([]);
  release();

  for (const [query, url] of [
    ['Speeds', '/guides/speed/'],
    ['Speed', '/api/enums/Speed.html'],
    ['start()', '/api/classes/Motor.html#start'],
    ['a first turn', '/guides/start/#a-first-turn'],
  ]) {
    expect((await search(page, query))[0]).toBe(`/prefix${url}`);
    expect(await page.locator('dialog li span').allTextContents()).not.toContain('');
  }
});

test("the sidebar is the configured one, and a site's own page stands in the layout", async () => {
  const page = await open('/guides/start/');
  const sidebar = page.getByRole('navigation', { name: 'Pages' });
  expect((await sidebar.innerText()).match(/Workshop/g)).toHaveLength(1);
  await sidebar.locator('summary[aria-label=Workshop]').click();
  expect(await sidebar.locator('a[href$="/workshop/wiring/"]').isVisible()).toBe(false);
  expect(await sidebar.getByRole('link', { name: 'Workshop' }).isVisible()).toBe(true);

  expect(await sidebar.getByText('Team').isVisible()).toBe(false);
  await sidebar.getByText('About').click();
  expect(await sidebar.getByRole('link', { name: 'Forum' }).getAttribute('href')).toBe('https://forum.example/');
  await sidebar.getByRole('link', { name: 'Team' }).click();
  await eventually(() => page.title()).toBe('The team · Motor');
  expect(await sidebar.locator('[aria-current=page]:visible').textContent()).toBe('Team');
  expect(await search(page, 'flywheel')).toEqual(['/prefix/guides/start/']);
  expect(read('public/team/index.html')).toMatch(/aria-current="page"><bdi>Team[^]*We wind the coils/);
  expect(read('public/llms.txt')).not.toMatch(/team|forum/i);
});

test('a demo runs in a sandbox, on its page and in the gallery', async () => {
  for (const route of ['/guides/gauge/', '/demos/']) {
    const page = await open(route);
    const frame = page.frameLocator('iframe[sandbox=allow-scripts][loading=lazy]');
    await frame.getByRole('button', { name: 'Start' }).click();
    expect(await frame.getByRole('log').textContent()).toBe('true');
    expect(await page.frames()[1]!.evaluate(() => origin)).toBe('null');
  }
  const page = await open('/guides/gauge/');
  expect(
    await page
      .locator('form')
      .evaluateAll((forms: HTMLFormElement[]) => forms.map(({ action }) => new URL(action).host)),
  ).toEqual(['stackblitz.com', 'codepen.io', 'codesandbox.io']);
});

test('the theme switch wins over the system, and holds from the first paint', async () => {
  const page = await open('/', { colorScheme: 'light' });
  const ground = () => page.locator('.code-samples-docs').evaluate((node) => getComputedStyle(node).backgroundColor);
  expect(await ground()).toBe('rgb(255, 255, 255)');
  await page.locator('header').getByRole('button', { name: 'Dark' }).click();
  await page.route('**/*.js', (route) => route.abort());
  await page.reload();
  expect(await ground()).toBe('rgb(11, 14, 19)');
});

test('on a phone the menu opens, and without scripts the pages are listed', async () => {
  const phone = { viewport: { width: 360, height: 700 }, hasTouch: true, isMobile: true };
  const page = await open('/', phone);
  const link = page.getByRole('link', { name: 'A gauge' });
  expect(await link.isVisible()).toBe(false);
  await page.getByRole('button', { name: 'Menu' }).tap();
  await link.tap();
  await page.getByRole('heading', { name: 'A gauge' }).waitFor();
  expect(
    await (await open('/', { ...phone, javaScriptEnabled: false })).getByRole('link', { name: 'A gauge' }).isVisible(),
  ).toBe(true);
});

test('the report is split by version, and lists drift and exports with no sample', async () => {
  const page = await open('/code-samples/');
  expect(await page.locator('.code-samples-versions button').allTextContents()).toEqual([
    '3.0 13 passed',
    '2.0 1 failed',
    '1.0 1 passed',
  ]);
  await page.getByRole('button', { name: /^1\.0/ }).click();
  await page.getByText('Showing 1 of 1').waitFor();
  expect(await page.locator('.code-samples-drift summary').allTextContents()).toEqual([
    'Differsdocs/de/guides/01-start.md:16',
  ]);
  await page.getByText('Exports with no sample: 2 of 5').click();
  await page.getByRole('link', { name: 'Part' }).waitFor();
});

const selectedTabs = (page: Page) => page.getByRole('tab', { selected: true }).allTextContents();

test('a tab is chosen by pointer or keys, in every group and on later pages', async () => {
  const page = await open('/workshop/fitting/');
  expect(await selectedTabs(page)).toEqual(['npm', 'Bench']);
  await page.getByRole('tab', { name: 'Wall' }).click();
  await page.getByRole('tab', { name: 'npm', exact: true }).press('ArrowLeft');
  expect(await page.locator(':focus').textContent()).toBe('bun');
  await page.keyboard.press('Home');
  await page.keyboard.press('ArrowRight');
  await page.keyboard.press('Tab');
  expect(await page.locator('pre:focus').textContent()).toBe('pnpm add --save-dev motor');
  expect(await page.getByText('Clamp it').isVisible()).toBe(false);

  await page.locator('[rel=next]').click();
  await page.getByRole('tabpanel', { name: 'pnpm' }).getByText('wire').waitFor();
  expect(await selectedTabs(page)).toEqual(['pnpm', 'Wall']);
  await page.goto(`${server.url}/prefix/workshop/care/`);
  await eventually(() => selectedTabs(page)).toEqual(['Wall', 'pnpm']);
});

test('a link to an anchor opens its tab, and without scripts every tab is shown', async () => {
  expect(await selectedTabs(await open('/workshop/fitting/#anchors'))).toEqual(['npm', 'Wall']);
  const page = await open('/workshop/wiring/', { javaScriptEnabled: false });
  expect(await page.getByRole('tab').count()).toBe(0);
  expect((await page.locator('article').innerText()).replace(/\s+/g, ' ')).toContain(
    'npm npx motor wire pnpm pnpm dlx motor wire Bench Use the short lead. Wall Use the long lead',
  );
});

test('a landing page has a hero in place of the sidebar, and a whole card is a link', async () => {
  const page = await open('/workshop/');
  expect(await page.locator('.docs-sidebar').isVisible()).toBe(false);
  expect(await page.locator('.docs-hero img:visible').evaluate((image: HTMLImageElement) => image.naturalWidth)).toBe(
    64,
  );
  await page.getByRole('link', { name: 'Fit one' }).click();
  await page.locator('.docs-card', { hasText: 'Which wire' }).click({ position: { x: 8, y: 8 } });
  await eventually(() => routeOf(page)).toBe('/workshop/wiring/');
});

test("a hero has its headline and the theme's image, and a whole feature is a link", async () => {
  const page = await open('/workshop/', { colorScheme: 'dark' });
  const image = () => page.getByRole('img', { name: 'A dial' }).getAttribute('src');
  expect(await page.locator('h1').textContent()).toBe('All that a motor needs');
  expect(await image()).toMatch(/dial-dark.svg$/);
  await page.locator('header').getByRole('button', { name: 'Light' }).click();
  expect(await image()).toMatch(/dial.svg$/);
  expect(await page.locator('.docs-features :is(h2, code)').allTextContents()).toEqual([
    'Quiet',
    '50 Hz',
    'Lasting',
    'Safe',
  ]);
  await page.locator('.docs-features li', { hasText: 'Upkeep' }).click({ position: { x: 8, y: 8 } });
  await eventually(() => routeOf(page)).toBe('/workshop/care/');
});

test("the manual's recipes draw math and diagrams", async () => {
  const page = await open('/workshop/');
  await page.getByRole('link', { name: 'Fit one' }).click();
  await page.locator('.mermaid svg').getByText('Running').waitFor();
  await page.locator('[rel=next]').click();
  expect(await page.locator('math mfrac').textContent()).toBe('2πn60');
  for (const file of ['gatsby-browser.js', 'remark-mermaid.mjs']) {
    expect(fs.readFileSync(path.join(CHECKOUT, 'content/components.mdx'), 'utf8')).toContain(read(file));
  }
});

test('on a phone a wide table shows every cell, and does not scroll', async () => {
  const page = await open('/workshop/wiring/', { viewport: { width: 360, height: 700 } });
  expect(await page.locator('table').evaluate((table) => table.scrollWidth - table.clientWidth)).toBe(0);
  expect(await page.locator('td:visible').count()).toBe(7);
});

test('an old route leads to the new one, with its anchor', async () => {
  const page = await open('/');
  await page.evaluate(() => (window as any).___navigate('/prefix/mounting/'));
  await eventually(() => routeOf(page)).toBe('/workshop/fitting/');
  await page.goto(`${server.url}/prefix/begin/#before`, { waitUntil: 'commit' });
  await eventually(() => routeOf(page)).toBe('/guides/start/#before');
});

test('the sitemap, llms.txt and the Markdown copies list what is published', () => {
  const sitemap = read('public/sitemap.xml');
  expect(sitemap).toMatch(/<loc>https:\/\/motor.example\/prefix\/guides\/start\/<\/loc><lastmod>\d{4}-\d\d-\d\d</);
  expect(sitemap).toContain('/prefix/api/classes/Motor.html');
  expect(sitemap).not.toMatch(/de\/guides\/speed|404|code-samples|mounting/);

  for (const index of ['llms.txt', 'de/llms.txt', 'v2/llms.txt']) {
    const listed = Array.from(read(`public/${index}`).matchAll(/\(https:\/\/motor.example\/prefix\/(.*?)\)/g));
    expect(listed.length).toBeGreaterThan(5);
    expect(listed.filter(([, file]) => !fs.existsSync(path.join(root, 'public', file!)))).toEqual([]);
  }
  expect(read('public/index.md')).toContain('[start one](https://motor.example/prefix/guides/start/#a-first-turn)');
  expect(read('public/guides/speed.md')).toContain('const usual: Speed = Speed.Fast;\n```');
});

test('a page has its date, its images have sizes, and the report has the frame', async () => {
  expect(read('public/guides/start/index.html')).toMatch(/<time dateTime="[\d-]+">Last updated on \w+ \d+, \d{4}</i);
  for (const file of ['index.html', 'guides/speed/index.html']) {
    expect(read(`public/${file}`)).toMatch(/<img [^>]*dial.svg[^>]* width="64" height="64"/);
  }
  const page = await open('/code-samples/');
  expect(await page.locator('.docs-sidebar [aria-current]').textContent()).toBe('Sample report');
});

test.each([
  ['light', 1300],
  ['dark', 360],
] as const)('axe finds nothing in %s at %i pixels, and every page fits', async (colorScheme, width) => {
  const routes = [
    '/',
    '/guides/start/',
    '/de/guides/speed/',
    '/guides/gauge/',
    '/v2/guides/start/',
    '/api/',
    '/api/classes/Motor.html',
    '/api/variables/fit.html',
    '/workshop/',
    '/workshop/fitting/',
    '/workshop/wiring/',
    '/workshop/care/',
    '/team/',
    '/demos/',
    '/tags/',
    '/404/',
    '/code-samples/',
  ];
  const page = await open('/', { colorScheme, viewport: { width, height: 800 } });
  await search(page, 'start');
  expect(await axeViolations(page)).toEqual([]);
  for (const route of routes) {
    await page.goto(`${server.url}/prefix${route}`);
    expect([route, await axeViolations(page), await page.evaluate(() => document.documentElement.scrollWidth)]).toEqual(
      [route, [], width],
    );
  }
});

test('a page that becomes a draft leaves nothing behind after a warm build', async () => {
  const traces = /A gauge|gauge\.(mdx|ts)/;
  expect(publishedWith(root, traces)).toContainEqual(expect.stringMatching(/\.js: /));
  writeFiles(root, {
    'docs/guides/gauge.mdx': `---\ndraft: true\n---\n\n${read('docs/guides/gauge.mdx')}`,
    'docs/index.mdx': read('docs/index.mdx').replace(', or [see it run](guides/gauge)', ''),
  });
  await build(root, ['--prefix-paths']);
  expect(publishedWith(root, traces)).toEqual([]);
  expect(deadLinks(root, '/prefix')).toEqual([]);
});
