import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import type { Leaf, Token } from '../../../src/core/documents/readers/markdown/leaves.js';
import { parseLeaves } from '../../../src/core/documents/readers/markdown/outline.js';
import { leavesByLine } from '../../../src/core/documents/readers/markdown/plain-blocks.js';

/** The leaves, with those of their parts that the readers use. */
function described(leaves: Leaf[]) {
  const describe = ({ type, start, end }: Token) =>
    [type, ...[start, end].map(({ line, column, offset }) => `${line}:${column}@${offset}`)].join(' ');
  const isUsed = ({ type }: Token) => /^(codeFencedFence|codeFlowValue|\w+Heading(Line)?(Sequence|Text))$/.test(type);
  return leaves.map(({ token, parts }) => [token, ...parts.filter(isUsed)].map(describe));
}

test('only what is not plain goes to micromark', () => {
  const parse = vi.fn(parseLeaves);
  const text = '# Tea\n`brew` makes **tea**.\n```ts\n- brew();\n```\n\n- A list\n\n  goes on.\n\n_Enjoy._\n';
  expect(described(leavesByLine(text, parse))).toEqual(described(parseLeaves(text)));
  expect(parse.mock.calls).toEqual([['- A list\n\n  goes on.\n\n']]);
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

test('the leaves are those of micromark', () => {
  const prefix = fc.oneof({ arbitrary: fc.constant(''), weight: 4 }, fc.constantFrom(...PREFIXES));
  const line = fc.tuple(prefix, fc.constantFrom(...LINES), fc.constantFrom('\n', '\n', '\n\n'));
  const document = fc.tuple(fc.array(line, { maxLength: 14, size: 'max' }), fc.constantFrom(...LINES));
  const property = fc.property(document, (parts) => {
    const text = parts.flat(2).join('');
    expect(described(leavesByLine(text, parseLeaves))).toEqual(described(parseLeaves(text)));
  });
  fc.assert(property, { seed: 11, numRuns: 3000 });
});
