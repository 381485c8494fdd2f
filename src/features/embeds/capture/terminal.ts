// What a terminal is left showing: progress bars and spinners overwrite themselves.

interface Cell {
  character: string;
  /** The colour codes in force. */
  style: string;
}

/** Moves the cursor, erases or sets colours. The groups are its parameters and its command. */
const CONTROL_SEQUENCE = String.raw`\x1b\[([0-?]*)[ -/]*([@-~])`;
/** Such as a window title or a hyperlink. */
const OS_COMMAND = String.raw`\x1b\][^\x07\x1b]*(?:\x07|\x1b\\)?`;
const OTHER_ESCAPE = String.raw`\x1b[ -/]*[0-~]?`;
/** With its combining marks. */
const CHARACTER = String.raw`\P{M}\p{M}*|[^]`;
const TOKEN = new RegExp([CONTROL_SEQUENCE, OS_COMMAND, OTHER_ESCAPE, CHARACTER].join('|'), 'gu');
/** Programs move the cursor far away to find the size of the screen. */
const SCREEN = { rows: 100, columns: 500 };
/** Each attribute's codes; the last one ends it. */
const ATTRIBUTES = [
  /^(3[0-8]|9[0-7])\b|^(39)$/,
  /^(4[0-8]|10[0-7])\b|^(49)$/,
  /^(1)$|^(22)$/,
  /^(2)$|^(22)$/,
  /^(3)$|^(23)$/,
  /^(4)\b|^(24)$/,
  /^(7)$|^(27)$/,
  /^(9)$|^(29)$/,
];

/** With `keepsColor`, each line sets and resets its own colours. No other control code is left. */
export function emulateTerminal(output: string, keepsColor: boolean): string {
  const screen: (Cell | undefined)[][] = [];
  let [row, column] = [0, 0];
  let saved = { row, column };
  let codes: string[] = [];
  let style = '';

  for (const [token, parameters = '', command] of output.matchAll(TOKEN)) {
    const line = (screen[row] ??= []);
    const [first = 0, second = 0] = parameters.split(';').map((part) => Number(part) || 0);
    const [down, across] = [Math.min(first || 1, SCREEN.rows), Math.min(first || 1, SCREEN.columns)];
    if (token === '\n') [row, column] = [row + 1, 0];
    else if (token === '\r') column = 0;
    else if (token === '\b') column = Math.max(0, column - 1);
    else if (token === '\t') column += 8 - (column % 8);
    else if (command === 'm' && keepsColor)
      style = (codes = applyStyleCodes(codes, parameters)).filter(Boolean).join(';');
    else if (command === 'A' || command === 'F') row = Math.max(0, row - (first || 1));
    else if (command === 'B' || command === 'E') row += down;
    else if (command === 'C') column += across;
    else if (command === 'D') column = Math.max(0, column - (first || 1));
    else if (command === 'G') column = across - 1;
    else if (command === 'H' || command === 'f') [row, column] = [down - 1, Math.min(second || 1, SCREEN.columns) - 1];
    else if (command === 's' || token === '\x1b7') saved = { row, column };
    else if (command === 'u' || token === '\x1b8') ({ row, column } = saved);
    else if (token === '\x1bc') [screen.length, row, column] = [0, 0, 0];
    else if (command === 'K' || command === 'J') erase(screen, row, column, first, command === 'J');
    else if (!/^\p{Cc}/u.test(token)) line[column++] = { character: token, style };
    if (command === 'E' || command === 'F') column = 0;
  }
  return Array.from(screen, (line = []) => renderLine(line))
    .join('\n')
    .trimEnd();
}

/** Mode 0 erases from the cursor on, 1 up to it, and any other both. */
function erase(screen: (Cell | undefined)[][], row: number, column: number, mode: number, isScreen: boolean): void {
  const line = screen[row]!;
  if (mode !== 1) line.splice(column);
  if (mode !== 0) line.fill(undefined, 0, column + 1);
  if (isScreen && mode !== 1) screen.splice(row + 1);
  if (isScreen && mode !== 0) for (let above = 0; above < row; above++) screen[above] = [];
}

/** The code in force for each of `ATTRIBUTES`. */
function applyStyleCodes(before: string[], parameters: string): string[] {
  let codes = [...before];
  for (const code of parameters.match(/[34]8;5;\d+|[34]8;2;\d+;\d+;\d+|[\d:]+/g) ?? ['0']) {
    if (Number(code) === 0) codes = [];
    ATTRIBUTES.forEach((pattern, index) => {
      const found = pattern.exec(code.replace(/^0/, ''));
      if (found) codes[index] = found[1] ? code : '';
    });
  }
  return codes;
}

function renderLine(line: (Cell | undefined)[]): string {
  const end = line.findLastIndex((cell) => cell !== undefined && cell.character !== ' ') + 1;
  let [text, current] = ['', ''];
  for (const { character, style } of [
    ...Array.from(line.slice(0, end), (cell) => cell ?? { character: ' ', style: '' }),
    { character: '', style: '' },
  ]) {
    if (style !== current) text += (current && '\x1b[0m') + (style && `\x1b[${style}m`);
    text += character;
    current = style;
  }
  return text;
}
