import type { Place } from './problem.js';

/** Where the last of some words stands in a JSON, YAML or JavaScript text, each one being after the one before. */
export function findSetting(file: string, text: string, words: string[]): Place | undefined {
  let offset = -1;
  for (const word of words) {
    const pattern = new RegExp(`(?<![\\w/@-])${word.replace(/[^\w\s]/g, '\\$&')}(?![\\w/-])`, 'g');
    pattern.lastIndex = offset + 1;
    const match = pattern.exec(text);
    if (!match) return undefined;
    offset = match.index;
  }
  const lines = text.slice(0, offset).split('\n');
  return { file, line: lines.length, column: lines.at(-1)!.length + 1 };
}
