import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import type { Leaf, Token } from '../../../src/core/documents/readers/markdown/leaves.js';
import { parseLeaves } from '../../../src/core/documents/readers/markdown/outline.js';
import { leavesByLine } from '../../../src/core/documents/readers/markdown/plain-blocks.js';
import { withoutPlainText } from '../../../src/core/documents/readers/markdown/sections.js';
import { mdxSyntax, parseMarkdown } from '../../../src/core/documents/readers/markdown/tree.js';

/** The leaves, with those of their parts that the readers use. */
function described(leaves: Leaf[]) {
  const describe = ({ type, start, end }: Token) =>
    [type, ...[start, end].map(({ line, column, offset }) => `${line}:${column}@${offset}`)].join(' ');
  const isUsed = ({ type }: Token) => /^(codeFencedFence|codeFlowValue|\w+Heading(Line)?(Sequence|Text))$/.test(type);
  return leaves.map(({ token, parts }) => [token, ...parts.filter(isUsed)].map(describe));
}

test('only what is not plain goes to micromark', () => {
  const parse = vi.fn(parseLeaves);
  const text =
    '# Tea\n`brew` makes **tea**.\n```ts\n- brew();\n```\n\n- A list\n  - goes on.\n\nSo:\n\n1. Count\n\n   too.\n\n_Enjoy._\n';
  expect(described(leavesByLine(text, parse))).toEqual(described(parseLeaves(text)));
  expect(parse.mock.calls).toEqual([['1. Count\n\n   too.\n\n']]);
});

const PREFIXES = [' ', '  ', '   ', '    ', '\t', '> ', '>', '- ', '* ', '1. ', '2) ', '\u00a0'];
const LINES = [
  ...['', '', '', '', '', '', ' ', 'text', 'text', 'é 😀', 'text  ', '\\#', '| a |', '[a]: b', '[a]:', '"title"', '\0'],
  ...[
    '```',
    '```',
    '```ts',
    '````',
    '``` ',
    '```a`',
    '~~~',
    '~~~ a`',
    '~~~~',
    '``',
    '`a`',
    '``a``',
    '~a~',
    '\ufeff# a',
  ],
  ...['# a', '## a b', '#', '#a', '# a #', '# a ', '#  a', '#\ta', '####### a', '# a#', '# a\u2028b', '# \u00a0'],
  ...['---', '===', '-', '***', '* * *', '___', '_ _ _', '**a**', '*a', '_a_', '__a', '***a', '+', '1', '1.', '10 a'],
  ...[
    '<div>',
    '</div>',
    '<!--',
    '-->',
    '<!-- a -->',
    '<!-- a --> b -->',
    '<!-- --->',
    '<pre>',
    '</pre>',
    '<?',
    '?>',
    '<a b>',
    '<![CDATA[',
    ']]>',
  ],
];

const LIST_PREFIXES = ['', ' ', '  ', '    ', '      ', '- ', '* ', '  - ', '   - ', '    - ', '       - ', '-  '];
const MDX_LINES = [
  ...['<A b="c" d />', '<A b={[1]}/>', '<A b={`}>', '`} />', '<A b={/* }>', '*/ 1} />', '<A /> a'],
  ...['', '', 'text', 'text', '# a', '```', '```', '      ```', '~~~', '| a |\n| - |', '`<`', '[a]: b', '==='],
  ...['<A>', '</A>', '<A />', '<A', '/>', 'a <b>', 'a </b>', 'a < b', '{1}', '{', '}', '{/*', '*/}', 'a {', 'a {1 +}'],
  ...["import a from 'a'", 'export const b = {', 'export { a }', 'important', 'import it', '<!-- a -->', ':-'],
];

function documentsOf(prefixes: string[], lines: string[], maxLength = 14) {
  const prefix = fc.oneof({ arbitrary: fc.constant(''), weight: 4 }, fc.constantFrom(...prefixes));
  const line = fc.tuple(prefix, fc.constantFrom(...lines), fc.constantFrom('\n', '\n', '\n\n'));
  return fc
    .tuple(fc.array(line, { maxLength, size: 'max' }), fc.constantFrom(...lines))
    .map((parts) => parts.flat(2).join(''));
}

const lists = fc
  .array(fc.tuple(fc.constantFrom(...LIST_PREFIXES), fc.constantFrom('a\n', 'a b \n', '`a`\n\n', '[a]: b\n')))
  .map((parts) => parts.flat().join(''));

test.each([
  ['any blocks', documentsOf(PREFIXES, LINES)],
  ['lists', lists],
])('the leaves of %s are those of micromark', (_, documents) => {
  const property = fc.property(documents, (text) => {
    expect(described(leavesByLine(text, parseLeaves))).toEqual(described(parseLeaves(text)));
  });
  fc.assert(property, { seed: 11, numRuns: 2000 });
});

test('the leaves of MDX are those of micromark, and it is valid without its plain text only if it is with it', async () => {
  const extensions = [await mdxSyntax()];
  const parse = (text: string) => parseLeaves(text, extensions);
  const isValid = (text: string) => parseMarkdown(text, 'mdx', false).then(Boolean, () => false);
  const seen = { valid: 0, invalid: 0 };
  const property = fc.asyncProperty(fc.oneof(documentsOf(PREFIXES, MDX_LINES, 7), lists), async (text) => {
    let leaves: Leaf[];
    try {
      leaves = leavesByLine(text, parse, true);
    } catch {
      // The reader then gives the whole text to micromark.
      return;
    }
    const isWholeValid = await isValid(text);
    seen[isWholeValid ? 'valid' : 'invalid']++;
    if (isWholeValid) expect(described(leaves)).toEqual(described(parse(text)));
    else expect(await isValid(withoutPlainText(text, leaves))).toBe(false);
  });
  await fc.assert(property, { seed: 11, numRuns: 2000 });
  expect(Math.min(seen.valid, seen.invalid)).toBeGreaterThan(100);
});
