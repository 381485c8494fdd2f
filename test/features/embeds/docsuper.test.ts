import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { toRegions } from '../../../src/features/embeds/regions/from-docsuper.js';
import { SymbolNames } from '../../../src/features/typedoc/names.js';
import { apiSection, type SectionRequest } from '../../../src/features/typedoc/sections.js';
import { run } from '../../support/cli.js';
import { project } from '../../support/project.js';
import { checkLibrary, tsconfig } from '../../support/typedoc.js';

describe('sections', () => {
  const files = {
    'src/index.ts': "export * from './motor.js';\nexport * from './lib/fuel.js';",
    'src/other.ts':
      '/** Needs [[Motor.start | a start]], not `[[Motor]]`, \\[[Motor]] or [[Call]]. */\nexport function tow(): void {}\n' +
      '/** See [[fill | `fill(a[])`]] and [[Motor  |  it]], not [[Call | `a`]]. */\nexport const hint = 1;',
    'src/lib/fuel.ts': '/** Fills a [[Motor]]. */\nexport function fill(): void {}',
    'src/motor.ts': [
      '/**\n * Turns.\n *\n * <section id="Care">\n *\n * Oil it.\n *\n * </section>\n *\n * Loudly.\n */',
      'export class Motor {\n/** Before [[stop]]. */\nstart(): void {}\nstop(): void {} }',
      '/** Makes one. */\nexport function build(): void {}',
    ].join('\n'),
  };
  let loading: Promise<SymbolNames> | undefined;
  const sectionOf = async (request: SectionRequest) => {
    const typedoc = { entryPoints: ['src/index.ts', 'src/other.ts'] };
    const names = await (loading ??= checkLibrary(files, typedoc).then(({ api }) => new SymbolNames(api)));
    const section = apiSection(names, { depth: 2, ...request });
    return 'fault' in section ? section.fault : section.markdown;
  };
  const list = (_: unknown, { members }: { members: { name: string }[] }) => members.map(({ name }) => name).join();

  test.each<[SectionRequest, string | RegExp]>([
    [{ target: 'fill', parts: ['DESCRIPTION'] }, 'Fills a [Motor](</api/classes/index.Motor.html>).'],
    [{ target: 'Motor.start', parts: ['DESCRIPTION'] }, 'Before [stop](</api/classes/index.Motor.html#stop>).'],
    [
      { target: 'tow', parts: ['DESCRIPTION'] },
      /^Needs \[a start]\(.*#start>\), not `\[\[Motor]]`, \\\[\[Motor]] or \[\[Call]]/,
    ],
    [
      { target: 'hint', parts: ['DESCRIPTION'] },
      /^See \[`fill\(a\[]\)`]\(<[^>]*>\) and \[it]\(<[^>]*>\), not \[\[Call \| `a`]]\.$/,
    ],
    [{ target: '@motor.ts', parts: ['list'], converters: { LIST: list } }, 'Motor,build'],
    [{ target: '@lib/fuel.ts+src/other.ts', parts: ['LIST'], converters: { LIST: list } }, 'fill,hint,tow'],
    [{ target: '@moter.ts' }, 'The API has nothing from the file "@moter.ts". Did you mean "@motor.ts"?'],
    [{ target: '@motor.ts', parts: ['DETAIL_FUNCTIONS'], hasHeading: true }, /^## Functions\n\n### `build`/],
    [{ target: 'Motor', parts: ['SELF'], title: 'The motor', link: '/m' }, '## [The motor](</m>)\n\nTurns.\n\nLoudly.'],
    [{ target: 'Motor', parts: ['SECTION:Care'], title: 'Care' }, '## Care\n\nOil it.'],
    [
      { target: 'Motor', parts: ['SECTION:Cure'] },
      'The comment of "Motor" has no section "Cure". Did you mean "Care"?',
    ],
    [{ target: 'Motor' }, /^## `Motor`\n[^]*Turns\.\n\nOil it\.\n\nLoudly\.[^]*### `start`/],
    [{ target: 'Motor', parts: ['SUMMARY_METHODS'], linksLocally: true }, /\| \[`stop`]\(#stop\) \|/],
    [
      { target: 'Motor', parts: ['X'], converters: { X: () => JSON.parse('{') } },
      /^The converter "X" failed on "Motor"/,
    ],
  ])('%j', async (request, expected) => {
    expect(await sectionOf(request)).toEqual(typeof expected === 'string' ? expected : expect.stringMatching(expected));
  });
});

const region = (marker: string, ...lines: string[]) =>
  [`<!-- code-samples:begin ${marker} -->`, ...lines, `<!-- code-samples:end ${marker.split(' ')[0]} -->`].join('\n');

test('generated sections become regions, and all that the author wrote stays', () => {
  const own = '<section id="own">\n\nMine.\n\n</section>\n\n```md\n<section id="head">x</section>\n```';
  const before = [
    '<section id="head" data-note="AUTO-GENERATED">\n\n# Old\n\n</section>',
    own,
    '<section id="attr">\n\nGenerated using [@lamnhan/docsuper](x).\n\n</section>\n',
  ].join('\n\n');
  const rendering = { head: true, own: true, api: ['Main', 'FULL', { title: 'The "main" one', raw: true }], odd: 1 };
  const { text, notes } = toRegions(before, rendering);
  const added = region('api symbol="Main" show="FULL" title="The \\"main\\" one"');
  expect(text).toBe(`${region('head', '', '# Old', '')}\n\n${own}\n\n${added}\n`);
  expect(notes).toEqual([expect.stringContaining('option "raw"'), expect.stringContaining('"odd"')]);
  expect(toRegions(text, rendering).text).toBe(text);
});

test('`migrate docsuper` and `update` bring a README up to date, in its own line ends', () => {
  const docsuper = { apiUrl: 'https://example.com/api', files: { 'README.md': 'mini' } };
  const root = project({
    'package.json': JSON.stringify({ name: 'motor', license: 'MIT', '@lamnhan/docsuper': docsuper }),
    'tsconfig.json': tsconfig,
    'src/index.ts': 'export interface Options {\n/** Of a [[Main]]. */\nspeed: number }\nexport class Main {}',
    'README.md': 'Mine.\r\n\r\n<section id="options">\r\n\r\nStale.\r\n\r\n</section>\r\n',
  });
  const readme = () => fs.readFileSync(path.join(root, 'README.md'), 'utf8');
  expect(run(root, 'migrate', 'docsuper', '--dry-run').stdout).toContain('-<section id="options">');
  expect(readme()).toContain('<section');
  expect(run(root, 'migrate', 'docsuper').status).toBe(0);
  expect(run(root, 'update')).toMatchObject({ status: 0, stdout: expect.stringContaining('Updated 1 file') });
  expect(readme()).toMatch(/^Mine\.\r\n[^]*## Options\r\n[^]*Of a \[Main]\(<https:\/\/example\.com\/api\/classes/);
  expect(readme()).not.toMatch(/Stale|<section|[^\r]\n/);
});

test.each([
  ['docsuper.config.js', 'module.exports = OPTIONS;', 'render'],
  ['.ayedocsrc.js', 'module.exports = OPTIONS;', 'fileRender'],
  ['autodocs.json', 'OPTIONS', 'files'],
  ['package.json', '{ "ayedocsrc": OPTIONS }', 'fileRender'],
])('`migrate docsuper` reads %s (%s) with the key %s', (file, form, key) => {
  const options = {
    url: 'https://motor.example',
    srcPath: 'lib',
    webRender: { files: { 'a.html': true } },
    [key]: { 'README.md': { rendering: { head: true } } },
  };
  const root = project({ [file]: form.replace('OPTIONS', JSON.stringify(options)), 'lib/index.ts': '' });
  const read = (name: string) => fs.readFileSync(path.join(root, name), 'utf8');
  expect(run(root, 'migrate', 'docsuper')).toMatchObject({ status: 0, stderr: expect.stringContaining('"webRender"') });
  expect(read('README.md')).toContain('code-samples:begin head');
  expect(JSON.parse(read('code-samples.config.json')).typedoc).toEqual({
    entryPoints: ['lib/index.ts'],
    basePath: 'https://motor.example/reference',
  });
});
