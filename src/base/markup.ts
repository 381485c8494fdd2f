// Writes text as Markdown or HTML in which it stays text.

function longestRun(text: string, pattern: RegExp): number {
  return (text.match(pattern) ?? []).reduce((longest, run) => Math.max(longest, run.length), 0);
}

export function fenced(info: string, code: string): string {
  const mark = info.includes('`') ? '~' : '`';
  const fence = mark.repeat(Math.max(3, longestRun(code, new RegExp(`${mark}+`, 'g')) + 1));
  return [fence + info, ...(code === '' ? [] : [code]), fence].join('\n');
}

export function codeSpan(code: string): string {
  const ticks = '`'.repeat(longestRun(code, /`+/g) + 1);
  const space = /^`|`$/.test(code) ? ' ' : '';
  return ticks + space + code + space + ticks;
}

/** Safe in MDX too. */
export function escapeMarkdown(text: string): string {
  return text.replace(/[\\`*[\]<{}~]|&(?=#?\w+;)|(?<![\p{L}\d])_|_(?![\p{L}\d])|^[#>]/gu, '\\$&');
}

export function escapeHtml(text: string): string {
  return text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;').replaceAll('"', '&quot;');
}

/** Puts the lines after the first in the list item or quote that `before`, the start of the first line, opens. */
export function continueIn(before: string, text: string): string {
  const prefix = /^(?:[\s>]|[-+*] |\d+[.)] )*/.exec(before)![0].replace(/[^\s>]/g, ' ');
  return text.replace(/\n(.?)/g, (_, next: string) => `\n${next ? prefix : prefix.trimEnd()}${next}`);
}
