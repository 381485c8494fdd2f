// The fence languages that are checked without an option.

/** The extension of a file in a fence's language, if that is TypeScript or JavaScript. */
export function extensionOf(lang: string): string | undefined {
  if (lang === 'typescript' || lang === 'javascript') return `${lang[0]}s`;
  return /^([cm]?[jt]s|[jt]sx)$/.test(lang) ? lang : undefined;
}

export function isScriptOrJson(lang: string): boolean {
  return lang === 'json' || extensionOf(lang) !== undefined;
}
