// The identifiers that stand where an author left something out. Nothing declares them, so they can be anything.

export function filler(length: number): string {
  return length === 1 ? 'ø' : '_'.repeat(length);
}

export function isFiller(name: string): boolean {
  return /^(ø|_{2,})$/.test(name);
}
