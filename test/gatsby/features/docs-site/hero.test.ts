import { expect, test } from 'vitest';
import { heroOf } from '../../../../src/gatsby/features/docs-site/hero.js';
import { checkSite } from '../../../support/docs-site.js';
import { project } from '../../../support/project.js';

const asset = (name: string) => expect.stringMatching(new RegExp(`^/static/docs/[^/]+/${name}$`));

async function homeOf(yaml: string) {
  const root = project({
    'docs/index.md': `---\n${yaml.trim()}\n---\n## Install`,
    'docs/guide/start.md': '# Start',
    'docs/public/day.svg': '<svg/>',
    'docs/night.svg': '<svg></svg>',
    'src/pages/team.js': '',
  });
  const { pages, documents } = await checkSite(root);
  const problems = documents
    .flatMap((document) => document.problems)
    .map(({ line, column, severity, message }) => `${line}:${column} ${severity} ${message}`);
  const next = { label: 'Start', url: '/guide/start/' };
  return {
    hero: await heroOf(
      pages.find(({ key }) => key === '')!,
      next,
      '/prefix',
    ),
    problems,
  };
}

test("a hero's link to a heading stays on its page", async () => {
  const { hero } = await homeOf("layout: landing\nhero: { actions: [{ label: Install, url: '#install' }] }");
  expect(hero!.actions.map(({ url }) => url)).toEqual(['/#install']);
});

test("VitePress's home page is read whole", async () => {
  const { hero, problems } = await homeOf(`
layout: home
hero:
  name: Kettle
  text: Returns a Promise<Tea>
  tagline:
  image: { light: /day.svg, dark: night.svg, alt: A kettle }
  actions:
    - { theme: alt, text: Team, link: /team, target: _blank }
    - { theme: brand, text: Begin, link: /guide/start }
features:
  - { icon: ⚡, title: Fast, details: 'See <a href="guide/start">how</a>.' }
  - { icon: { src: /day.svg, width: 32 }, title: Quiet, link: guide/start.md, linkText: More }`);
  expect(problems).toEqual([]);
  expect(hero).toMatchObject({
    html: { title: 'Kettle', text: expect.stringMatching(/^Returns a Promise&(lt|#60);Tea/), tagline: undefined },
    image: asset('day.svg'),
    darkImage: asset('night.svg'),
    imageAlt: 'A kettle',
    actions: [
      { label: 'Team', url: '/team', variant: 'secondary', target: '_blank' },
      { label: 'Begin', url: '/guide/start/', variant: 'primary' },
    ],
    features: [
      { icon: '⚡', title: 'Fast', details: 'See <a href="/prefix/guide/start/">how</a>.' },
      { icon: { src: asset('day.svg'), width: '32' }, title: 'Quiet', url: '/guide/start/', linkText: 'More' },
    ],
  });
});

test("Starlight's hero needs no layout, and the page then keeps its sidebar", async () => {
  const { hero } = await homeOf(`
hero:
  title: Hot<br>water
  image: { html: '<img src="night.svg">' }
  actions:
    - { text: Code, link: 'https://git.example/', icon: external, variant: minimal, attrs: { rel: me } }`);
  expect(hero).toMatchObject({
    keepsSidebar: true,
    html: { title: 'Hot<br>water' },
    imageHtml: expect.stringContaining('src="/prefix/static/docs/'),
    actions: [{ label: 'Code', icon: 'external', variant: 'minimal', rel: 'me' }],
  });
});

test.each(['hero: night.png', 'hero: { image: night.png }', 'layout: post\nhero: { title: A }', 'features: [a]'])(
  "%j is left to the site's own components",
  async (yaml) => expect(await homeOf(yaml)).toEqual({ hero: null, problems: [] }),
);

test('each dead link is found at its place, and a route that the site may make itself is a warning', async () => {
  const { problems } = await homeOf(`
layout: home
features:
  - { title: A, link: gone.md }
  - { title: B, link: gone.md }
  - { title: C, link: /nowhere }
  - { title: D, details: '<a href="#instal">Here</a>' }`);
  expect(problems.sort()).toEqual([
    expect.stringMatching(/^4:23 error There is no page or file at "gone.md"/),
    expect.stringMatching(/^5:23 error /),
    expect.stringMatching(/^6:23 warning There is no page or file at "\/nowhere"/),
    expect.stringMatching(/^7:36 error This page has no anchor "#instal"/),
  ]);
});

test('features that cannot be shown are a warning', async () => {
  expect((await homeOf('layout: home\nfeatures: [fast]')).problems).toEqual([
    expect.stringMatching(/^3:1 warning "features" must be a list of maps/),
  ]);
});
