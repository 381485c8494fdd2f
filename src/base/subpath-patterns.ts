/** What the best key of `paths`, `exports` or `imports` maps a name to, under any condition. */
export function targetsOf(patterns: object, name: string): string[] {
  const [best] = Object.entries(patterns)
    .flatMap(([pattern, targets]: [string, unknown]) => {
      const [prefix = '', suffix] = pattern.split('*');
      if (suffix === undefined) return pattern === name ? { rank: Infinity, targets: stringsIn(targets) } : [];
      if (!name.startsWith(prefix) || !name.slice(prefix.length).endsWith(suffix)) return [];
      const star = name.slice(prefix.length, name.length - suffix.length);
      return { rank: prefix.length, targets: stringsIn(targets).map((target) => target.replace('*', () => star)) };
    })
    .sort((a, b) => b.rank - a.rank);
  return best?.targets ?? [];
}

function stringsIn(value: unknown): string[] {
  if (typeof value === 'string') return [value];
  return value && typeof value === 'object' ? Object.values(value).flatMap(stringsIn) : [];
}
