/** Whether a link leads to a page, rather than to a script or data. */
export function isSafeUrl(url: string): boolean {
  const base = 'https://localhost/';
  return URL.canParse(url, base) && /^(https?|mailto):$/.test(new URL(url, base).protocol);
}
