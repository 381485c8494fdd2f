// Fits the preamble to one sample.
import { blank, textOf } from '../documents/lines.js';
import type { Line } from '../documents/types.js';
import {
  referencesIn,
  statementsOf,
  tokenAfterBrackets,
  type DeclaredName,
  type TopLevelStatement,
  type CodeToken,
} from './syntax/statements.js';

/** New text for some tokens. */
type Changes = Map<CodeToken, string>;

/** The preamble without the names that `code`, the rest of its file, declares. Every line keeps its place. */
export function fitPreamble<T extends Line>(preamble: T[], code: string, extension: string): T[] {
  const text = textOf(preamble);
  const statements = statementsOf(text, extension.endsWith('x'));
  const own = statementsOf(code, /x$|js$/.test(extension));
  const changes: Changes = new Map();
  for (const statement of statements) {
    for (const binding of statement.bindings) {
      const hider = own.find((each) => shadows(each, binding));
      if (hider) removeOrRename(binding, statement, hider, statements, changes);
    }
    if (extension.includes('js')) remove(typeArgumentsIn(statement), changes);
  }

  const changed = [...changes]
    .sort(([a], [b]) => b.start - a.start)
    .reduce((all, [token, next]) => all.slice(0, token.start) + next + all.slice(token.start + token.text.length), text)
    .split('\n');
  return preamble.map((line, index) => ({ ...line, text: changed[index]! }));
}

function shadows({ bindings, tokens }: TopLevelStatement, { token: { text: name }, meaning }: DeclaredName): boolean {
  const own = bindings.find(({ token }) => token.text === name)?.meaning;
  // Namespaces add to what has their name, and `type A = typeof A` builds on the value.
  if (!own || own === 'namespace') return false;
  if (own === 'type' && tokens.some(({ text }, index) => text === 'typeof' && tokens[index + 1]?.text === name))
    return false;
  return meaning === 'namespace' ? own !== 'type' : own === meaning || own === 'both' || meaning === 'both';
}

function removeOrRename(
  { token, meaning }: DeclaredName,
  statement: TopLevelStatement,
  hider: TopLevelStatement,
  all: TopLevelStatement[],
  changes: Changes,
): void {
  const name = token.text;
  const declares = ({ bindings }: TopLevelStatement): boolean => bindings.some((each) => each.token.text === name);
  const isUsed = all.some((other) => !declares(other) && referencesIn(other).some(({ text }) => text === name));
  // The preamble runs first, so it cannot use the sample's variable. Imports and types hold in the whole file.
  const isNeeded = isUsed && meaning !== 'type' && hider.keyword !== 'import';
  if (!isNeeded && statement.keyword === 'import') removeImport(token, statement, changes);
  else if (!isNeeded && statement.bindings.length === 1) removeStatement(statement, changes);
  else for (const each of all) rename(name, each, changes);
}

function remove(tokens: CodeToken[], changes: Changes): void {
  for (const token of tokens) changes.set(token, blank(token.text));
}

function removeStatement({ tokens, keyword }: TopLevelStatement, changes: Changes): void {
  remove(tokens, changes);
  // The file stays a module.
  changes.set(tokens[0]!, keyword === 'import' || tokens[0]!.text === 'export' ? 'export {};' : ';');
}

function removeImport(name: CodeToken, statement: TopLevelStatement, changes: Changes): void {
  const { tokens, bindings } = statement;
  if (bindings.every(({ token }) => token === name || changes.get(token)?.trim() === '')) {
    return removeStatement(statement, changes);
  }
  const index = tokens.indexOf(name);
  const start = tokens.findLastIndex(({ text }, at) => at < index && /^([,{]|import)$/.test(text));
  const hasNext = tokens[index + 1]!.text === ',';
  remove(tokens.slice(!hasNext && tokens[start]!.text === ',' ? start : start + 1, index + (hasNext ? 2 : 1)), changes);
}

function rename(name: string, statement: TopLevelStatement, changes: Changes): void {
  const { tokens, keyword } = statement;
  for (const token of referencesIn(statement).filter(({ text }) => text === name)) {
    const index = tokens.indexOf(token);
    const [before, after] = [tokens[index - 1]?.text ?? '', tokens[index + 1]?.text ?? ''];
    if (changes.has(token) || (keyword === 'import' && after === 'as')) continue;
    const isShorthand = token.opener?.text === '{' && /^([{,]|type)$/.test(before) && /^[,}]$/.test(after);
    const key = !isShorthand ? '' : keyword === 'import' ? `${name} as ` : `${name}: `;
    changes.set(token, `${key}${name}_preamble`);
  }
}

/** The `<T>` of each call. It is the one piece of TypeScript that the compiler misreads in a JavaScript file. */
function typeArgumentsIn({ tokens }: TopLevelStatement): CodeToken[] {
  return tokens.flatMap((token, start) => {
    if (token.text !== '<' || !tokens[start - 1]?.isName || tokens[start - 2]?.text === 'function') return [];
    let depth = 0;
    for (let end = start; end < tokens.length; end++) {
      const { text, opener } = tokens[end]!;
      if (opener !== token.opener) continue;
      if (/^(;|=|&&|\|\||[)\]}])$/.test(text)) break;
      if (/^(<|>+)$/.test(text)) depth += text === '<' ? 1 : -text.length;
      if (depth > 0) continue;
      const next = tokens[end + 1];
      const isCall = next?.text === '(' && !/^[{:]$/.test(tokenAfterBrackets(tokens, next)?.text ?? '');
      return isCall ? tokens.slice(start, end + 1) : [];
    }
    return [];
  });
}
