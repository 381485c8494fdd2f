// The words that authors put around the type in a claim.

/** A string, an arrow or a bracket, or else what starts an aside. */
const MARK =
  /"[^"]*"|'[^']*'|`[^`]*`|=>|(?<aside>[,;]|\.(?= )(?<!\.\.)| [-–]+ | ?—| \/\/| ?\p{Extended_Pictographic}|(?<![|&:=?]|=>|new) \((?=\p{L}))|[()[\]{}<>]/gu;
/** These go on with the claim. */
const NO_ASIDE = /^\W*(or|equivalent to)\b/;

/** Parts `string, not "a"` or `1 (a literal)` into the type and the aside, which may be empty. */
export function splitAside(claim: string): [type: string, aside: string] {
  let depth = 0;
  for (const { 0: mark, index, groups } of claim.matchAll(MARK)) {
    if (groups!.aside && depth === 0) {
      return index === 0 || NO_ASIDE.test(claim.slice(index))
        ? [claim, '']
        : [claim.slice(0, index), claim.slice(index)];
    }
    if (/^ ?[([{<]$/.test(mark)) depth++;
    else if (/^[)\]}>]$/.test(mark)) depth--;
  }
  return [claim, ''];
}

/** What a claim may mean: all of it, or its type without an aside, a leading `=` or `:`, or Markdown's backticks. */
export function readingsOf(claim: string): string[] {
  const type = splitAside(claim)[0].replace(/^[=:] /, '');
  return [...new Set([claim, type, type.replace(/^`([^`]+)`$/, '$1')])];
}
