// Prepares what a program printed, for comparing and for messages.
import { stripVTControlCharacters } from 'node:util';

const MAX_SHOWN_LINES = 12;
const NAMED_FRAME = /.*\((?:.*:\d+:\d+|<anonymous>|index \d+)\)/.source;
const UNNAMED_FRAME = /(?:async )?(?:\S*[/\\:]\S*|REPL\d+):\d+:\d+/.source;
const STACK_FRAME = new RegExp(String.raw`\n {4,}at (?:${NAMED_FRAME}|${UNNAMED_FRAME})( \{|,)?$`, 'gm');

export function normalizeOutput(text: string): string {
  return stripVTControlCharacters(text)
    .split(/\r?\n/)
    .map((line) => line.trimEnd())
    .join('\n')
    .replace(/^\n+/, '')
    .trimEnd();
}

/** The stack of an error changes with Node's version, so a document need not show it. */
export function withoutStack(text: string): string {
  return text.replace(STACK_FRAME, '$1');
}

export function sideBySide(claimed: string, actual: string): string {
  const show = (text: string): string => {
    const lines = (text || '(nothing)').split('\n');
    return [...lines.slice(0, MAX_SHOWN_LINES), ...(lines.length > MAX_SHOWN_LINES ? ['...'] : [])].join('\n         ');
  };
  return `Claimed: ${show(claimed)}\nActual:  ${show(actual)}`;
}
