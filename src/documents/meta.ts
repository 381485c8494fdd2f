/** A word, a `{1,3}` or `[title]` group, a `/word/` pattern, or a pair whose value may be quoted or in braces. */
const PART =
  /([^\s="'{[/][^\s={[]*)(?:=(?:"((?:\\.|[^"\\])*)"|'([^']*)'|(\{[^{}]*\}|\S*)))?|\{[^{}]*\}|\[[^[\]]*\]|\/(?:\\.|[^/\\])+\/\S*|"[^"]*"|'[^']*'|\S+/g;

/** The words (`true`) and `key=value` pairs of a fence's meta. A group such as `{1, 3}` or `/a b/` is one word. */
export function parseMeta(meta: string): Record<string, string | true> {
  return Object.fromEntries(
    Array.from(meta.matchAll(PART), ([whole, key, doubleQuoted, singleQuoted, bare]) => [
      key ?? whole,
      doubleQuoted?.replace(/\\(["\\])/g, '$1') ?? singleQuoted ?? bare ?? true,
    ]),
  );
}

/** One entry as `parseMeta` reads it. */
export function formatMeta(key: string, value: string | true): string {
  return value === true ? key : `${key}="${value.replace(/["\\]/g, '\\$&')}"`;
}

/** Parts a fence's info string. The language ends at a space, or at the `{`, `[`, `:` or `,` that some sites glue on. */
export function parseInfo(info: string): { lang: string; meta: string } {
  const [lang] = /^[^\s{[:,]*/.exec(info.trim())!;
  return { lang: lang.toLowerCase(), meta: info.trim().slice(lang.length).replace(/^[:,]/, '').trim() };
}
