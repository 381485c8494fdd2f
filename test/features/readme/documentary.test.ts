import fs from 'node:fs';
import path from 'node:path';
import { afterEach, expect, test, vi } from 'vitest';
import { loadConfig } from '../../../src/config/load.js';
import { ResultCache } from '../../../src/core/cache/cache.js';
import { textOf } from '../../../src/core/documents/lines.js';
import { compileSources } from '../../../src/features/readme/compile.js';
import { run } from '../../support/cli.js';
import { fence, project } from '../../support/project.js';

afterEach(() => void vi.unstubAllEnvs());

async function compile(root: string, flags = {}, options = {}) {
  const context = { config: await loadConfig(root, options), cache: new ResultCache(root, '.cache') };
  const compiled = await compileSources({ source: path.join(root, 'a.md'), ...flags }, context);
  return { ...compiled, text: textOf(compiled.lines) };
}

const TYPES = `<types namespace="_ship">
  <type name="Deck" type="_ship.Plank[]" />
  <type name="Hull" desc="A hull.">
    <prop type="Array<_ship.Deck|_dock._ship.Crane>" name="decks">All of them.</prop>
    <prop number name="knots" default="3">How fast.</prop>
  </type>
  <method name="launch" return="_ship.Hull"><arg type="..._ship.Deck" name="decks" /></method>
</types>`;

test.each([
  ['<Footer/>', '<Footer> is no known component'],
  ['<footer client="x" />', '<footer> is no known component'],
  ['<Note title="a > b">Text</Note>', '<Note> is no known component'],
  ['<typdef>types.xml</typdef>', 'Did you mean "typedef"?'],
  ['<typedef flatten>types.xml</typedef>', '<typedef> has no attribute "flatten"'],
  ['%SPONSOR name%', '%SPONSOR is no known marker'],
  ['%CARD name\ntext\n%', '%CARD is no known marker'],
  ['%MACRO m\n<Footer/>\n%\n\n%USE-MACRO m\n%', '<Footer> is no known component'],
  ['Array<Item>, <your name>, <https://example.com/>, <br/>, <a name="x"/> and <kbd>K</kbd>', undefined],
  ['`<Footer/>` \\<Footer/> <!-- <Footer/> -->\n\n```\n%CARD%\n```', undefined],
  ['<svg><path d="M0"/></svg> and %PATH% or 5%\n\n%TOC%\n\n<TABLE><TR></TR></TABLE>', undefined],
])('%j is warned of: %s', async (text, expected) => {
  const { problems, warnings } = await compile(project({ 'a.md': text, 'types.xml': TYPES }));
  expect(problems).toEqual([]);
  expect(warnings.map(({ message }) => message)).toEqual(expected ? [expect.stringContaining(expected)] : []);
});

test('a program gets the variables that are named and no others, and runs again when one changes', async () => {
  const root = project({
    'show.js': 'const { SEA, TZ, SECRET } = process.env;\nconsole.log([SEA, TZ, SECRET, __filename].join());',
    'a.md': `%/FORK show%\n\n${fence(`text fork=show.js env="SEA='Red Sea' TZ=Asia/Aden"`)}`,
  });
  const outputs = async () => (await compile(root, {}, { capture: { env: ['SEA', 'UNSET'] } })).text;
  vi.stubEnv('SECRET', 'hidden');
  vi.stubEnv('SEA', 'North');
  expect(await outputs()).toBe(
    `${fence('', 'North,UTC,,./show.js')}\n${fence('text', 'Red Sea,Asia/Aden,,./show.js')}`.trim(),
  );
  vi.stubEnv('SEA', 'Baltic');
  expect(await outputs()).toContain('Baltic,UTC');
});

test('an env= that sets nothing is refused', async () => {
  const { problems } = await compile(project({ 'a.md': '<fork env="SEA">a.js</fork>', 'a.js': '' }));
  expect(problems).toMatchObject([{ message: expect.stringContaining('"SEA" sets no variable') }]);
});

test('--namespace leaves that namespace out and keeps the links, and `narrow` joins two columns', async () => {
  const root = project({ 'a.md': '<typedef narrow>types.xml</typedef>', 'types.xml': TYPES });
  const { text } = await compile(root, { namespace: '_ship' });
  expect(text).toMatch(/\| Name +\| Type & Description +\| Default \|/);
  expect(text).toContain('[Deck](#type-deck)\\|\\_dock.\\_ship.Crane\\></em><br/>All of them.');
  expect(text.match(/_ship/g)).toHaveLength(1);
  expect(text).toContain('decks: ...Deck');
});

test("components come from the home folder too, and the project's win", async () => {
  const home = project({ '.documentary/index.jsx': "export const A = () => 'home';\nexport const B = A;" });
  for (const name of ['HOME', 'USERPROFILE']) vi.stubEnv(name, home);
  const root = project({ 'a.md': '<A/> and <B/>', '.documentary.jsx': "export const B = () => 'project';" });
  expect((await compile(root)).text).toBe('home and project');
});

test.each(['notes.md', 'types.xml', 'show.js', '.documentary.jsx'])(
  'the source %s is never the output',
  async (name) => {
    const root = project({
      'a.md': '%EXAMPLE: notes.md%\n\n%TYPEDEF types.xml%\n\n%EXAMPLE: show%',
      'notes.md': 'Notes',
      'types.xml': TYPES,
      'show.js': '1;',
      '.documentary.jsx': '',
    });
    await expect(compile(root, { output: path.join(root, name) })).rejects.toThrow(`${name} is one of the sources`);
  },
);

test("the command takes documentary's short flags, and only --strict fails on a warning", () => {
  const root = project({ 'a.md': '# Ship\n\n<Footer/>\n' });
  expect(run(root, 'compile', 'a.md', '-tc', '-h1', '-n', '_ship')).toMatchObject({
    status: 0,
    stdout: '- [Ship](#ship)\n',
    stderr: expect.stringContaining('a.md:3:1 warning bad-directive'),
  });
  expect(run(root, 'compile', 'a.md', '--strict')).toMatchObject({ status: 1, stdout: '' });
  expect(run(root, 'compile', '-v').stdout).toMatch(/^code-samples \d/);
});

test('-e writes a types.xml from which -g restores the same comment', () => {
  const comment = [
    '/* documentary types.xml */',
    '/**',
    " * @typedef {import('http').Server} Server",
    ' *',
    ' * @typedef {Object} Hull A hull.',
    ' * @prop {Array<string>} decks All of them.',
    ' * @prop {number} [knots=3] How fast. Default `3`.',
    ' * @prop {boolean} [afloat]',
    ' */',
  ].join('\n');
  const rest = '\n/** Sails. */\nexport function sail() {}\n';
  const root = project({ 'a.js': comment + rest, 'b.js': comment.replace('A hull', 'Stale') + rest });
  expect(run(root, 'compile', 'a.js', '-e', 'types.xml').status).toBe(0);
  expect(run(root, 'compile', 'a.js', '-e', 'types.xml').stderr).toContain('types.xml exists');
  expect(run(root, 'compile', 'b.js', '-g').status).toBe(0);
  expect(fs.readFileSync(path.join(root, 'b.js'), 'utf8')).toBe(comment + rest);
});
