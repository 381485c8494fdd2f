import fc from 'fast-check';
import { expect, test } from 'vitest';
import { emulateTerminal } from '../../../src/features/embeds/capture/terminal.js';

test.each([
  ['...\r!!\r?\r\nnext\n', '?!.\nnext'],
  ['abc\b\bX', 'aXc'],
  ['a\tb', 'a       b'],
  ['loading\r\x1b[Kok', 'ok'],
  ['loading\x1b[2K\x1b[1Gok', 'ok'],
  ['one\ntwo\n\x1b[2A\x1b[Jthree', 'three'],
  ['old\n\x1b[2J\x1b[Hnew', 'new'],
  ['\x1b[?25l\x1b]8;;https://example.com\x07link\x1b]8;;\x07', 'link'],
  ['\x1b[31mred\x1b[39m', 'red'],
])('shows %j as %j', (output, shown) => {
  expect(emulateTerminal(output, false)).toBe(shown);
});

test('keeps the colour of each cell, line by line', () => {
  expect(emulateTerminal('\x1b[31mabc\r\x1b[1;38;5;2mX\nY\x1b[22;39mZ', true)).toBe(
    '\x1b[38;5;2;1mX\x1b[0m\x1b[31mbc\x1b[0m\n\x1b[38;5;2;1mY\x1b[0mZ',
  );
});

test('leaves no control code, whatever is printed', () => {
  const pieces = fc.constantFrom(
    '\x1b',
    '[',
    ']',
    '\r',
    '\n',
    '\b',
    '\x07',
    '9',
    ';',
    'A',
    'H',
    'J',
    'K',
    'm',
    'x',
    '\u0301',
  );
  fc.assert(
    fc.property(
      fc.array(pieces, { size: 'medium' }),
      (parts) => !/[^\P{Cc}\n]/u.test(emulateTerminal(parts.join(''), false)),
    ),
    { seed: 1, numRuns: 500 },
  );
});
