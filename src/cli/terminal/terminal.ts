import picocolors from 'picocolors';
import { printable, type Colors, type TextStyle } from '../../output/reporters/problems.js';

let colorFlag: boolean | undefined;

/** `--color` and `--no-color`, which win over the environment. */
export function setColor(flag: boolean | undefined): void {
  colorFlag = flag;
}

export function styleOf(stream: NodeJS.WriteStream): TextStyle {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  const forced = FORCE_COLOR ? !['0', 'false'].includes(FORCE_COLOR) : undefined;
  const color = colorFlag ?? (NO_COLOR ? false : (forced ?? (stream.isTTY === true && TERM !== 'dumb')));
  return { color, width: stream.columns || undefined };
}

export function colorsOf(stream: NodeJS.WriteStream): Colors {
  return picocolors.createColors(styleOf(stream).color);
}

export function print(text: string): void {
  process.stdout.write(`${text}\n`);
}

/** Notices and errors go to stderr, so that stdout holds a report and nothing else. */
export function printNotice(text: string): void {
  process.stderr.write(`${colorsOf(process.stderr).cyan('note')} ${printable(text)}\n`);
}

export function printError(text: string): void {
  process.stderr.write(`${colorsOf(process.stderr).red('error')} ${printable(text)}\n`);
}
