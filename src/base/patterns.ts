/** A pattern that matches any of some named parts, tried in order. The parts' own flags are ignored. */
export function anyOf(parts: Record<string, RegExp>, flags = ''): RegExp {
  const sources = Object.values(parts).map(({ source }) => source);
  return new RegExp(sources.join('|'), flags);
}

/** The source of a pattern that matches exactly this text. */
export function escapeRegExp(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
}
