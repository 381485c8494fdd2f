import { expect, test } from 'vitest';
import { javaScriptLines } from '../../../src/output/strip-types/javascript.js';
import { fence } from '../../support/project.js';
import { renderText } from '../../support/render.js';

const block = (meta: string) => fence(`ts ${meta}`, "let a: string = 'x';");
const TEXT = [
  block('one'),
  `<Both>\n\n${block('two')}\n</Both>\n`,
  block('javascript'),
  block('javascript=false'),
].join('\n');

test.each([
  [{}, [true, true, true, false]],
  [{ wrapperComponent: 'Both' }, [false, true, true, false]],
  [{ filter: ({ meta }: { meta: string }) => meta === 'one' }, [true, false, true, false]],
])('%o chooses the blocks that get the switch', async (javascript, expected) => {
  const { html } = await renderText('a.mdx', TEXT, { render: { javascript } });
  const figures = html.split('<figure').slice(1);
  expect(figures.map((figure) => figure.includes('cs-javascript'))).toEqual(expected);
});

test('prettierOptions format the JavaScript, and its lines keep their origin', async () => {
  const code = "type T = 1;\nlet a: string = 'x';\nif (a) { a = 'y'; }\nconsole.log(a);";
  expect(await javaScriptLines(code, 'ts', { semi: false })).toEqual([
    { text: 'let a = "x"', from: 1 },
    { text: 'if (a) {', from: -1 },
    { text: '  a = "y"', from: -1 },
    { text: '}', from: -1 },
    { text: 'console.log(a)', from: 3 },
  ]);
  const render = { javascript: { prettierOptions: { semi: 'never' } } };
  await expect(renderText('a.md', block(''), { render })).rejects.toThrow(/prettierOptions" is wrong.*semi/);
});
