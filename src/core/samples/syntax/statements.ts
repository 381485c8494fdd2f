// A rough outline of code, from its tokens alone: a warm run must not load the compiler.
import tokenize from 'js-tokens';
import { withoutTagSlashes } from './comments.js';

export interface CodeToken {
  text: string;
  start: number;
  isName: boolean;
  startsLine: boolean;
  /** The bracket that it stands in. A closing bracket stands in the one that it closes. */
  opener: CodeToken | undefined;
}

/** A name that a statement declares. */
export interface DeclaredName {
  token: CodeToken;
  meaning: 'value' | 'type' | 'both' | 'namespace';
}

/** A top-level statement. */
export interface TopLevelStatement {
  tokens: CodeToken[];
  /** Its first word that is no modifier, such as `import` or `class`. */
  keyword: string;
  bindings: DeclaredName[];
}

const words = (text: string): Set<string> => new Set(text.split(' '));
const MODIFIERS = words('export default declare abstract async');
const VARIABLES = words('const let var using');
/** Words that go on with the statement before them. */
const INFIXES = words('else catch finally extends implements as satisfies from in instanceof');
/** Words that cannot end a statement. */
const PREFIXES = new Set([...MODIFIERS, ...VARIABLES, ...INFIXES, ...words('new typeof keyof await import')]);
const MEANINGS = new Map<string, DeclaredName['meaning']>([
  ['function', 'value'],
  ['class', 'both'],
  ['enum', 'both'],
  ['interface', 'type'],
  ['type', 'type'],
  ['namespace', 'namespace'],
]);

function tokensOf(code: string, jsx: boolean): CodeToken[] {
  const tokens: CodeToken[] = [];
  let opener: CodeToken | undefined;
  let [start, startsLine] = [0, true];
  for (const { type, value: text } of jsx ? tokenize(code, { jsx }) : tokenize(withoutTagSlashes(code))) {
    if (/Comment$|^WhiteSpace$|^LineTerminatorSequence$/.test(type)) {
      startsLine ||= text.includes('\n');
    } else {
      const token = {
        text,
        start,
        isName: type.endsWith('Identifier') || type === 'IdentifierName',
        startsLine,
        opener,
      };
      const isPunctuator = type.endsWith('Punctuator');
      if (type === 'TemplateHead' || (isPunctuator && /^[([{]$/.test(text))) opener = token;
      else if (type === 'TemplateTail' || (isPunctuator && /^[)\]}]$/.test(text))) opener = opener?.opener;
      tokens.push(token);
      startsLine = false;
    }
    start += text.length;
  }
  return tokens;
}

export function statementsOf(code: string, jsx: boolean): TopLevelStatement[] {
  const groups: CodeToken[][] = [];
  for (const token of tokensOf(code, jsx)) {
    const current = groups.at(-1);
    if (!current || startsStatement(token, current)) groups.push([token]);
    else current.push(token);
  }
  return groups.map(describe);
}

function startsStatement(token: CodeToken, before: CodeToken[]): boolean {
  const last = before.at(-1)!.text;
  if (token.opener) return false;
  if (last === ';') return true;
  const canStart = (token.isName && !INFIXES.has(token.text)) || token.text === '@';
  const canEnd = last !== '=>' && !PREFIXES.has(last) && /[\p{ID_Continue}$)\]}>'"`!]$|\+\+|--|.\/$/u.test(last);
  const isDecorator = before[0]!.text === '@' && !before.some(({ text }) => text === 'class');
  return canStart && canEnd && !isDecorator && (token.startsLine || last === '}');
}

function describe(tokens: CodeToken[]): TopLevelStatement {
  const isKeyword = ({ text, opener }: CodeToken, index: number): boolean =>
    tokens[0]!.text === '@'
      ? text === 'class' && !opener
      : !MODIFIERS.has(text) && !(text === 'const' && tokens[index + 1]?.text === 'enum');
  const [first, ...rest] = tokens.slice(Math.max(0, tokens.findIndex(isKeyword)));
  const keyword = first!.text;
  const bind = (names: CodeToken[], meaning: DeclaredName['meaning']): TopLevelStatement => ({
    tokens,
    keyword,
    bindings: names.map((token) => ({ token, meaning })),
  });
  if (keyword === 'import') return bind(importedNames(rest), 'both');
  if (VARIABLES.has(keyword)) return bind(variableNames(rest), 'value');
  const name = rest[rest[0]?.text === '*' ? 1 : 0];
  const meaning = MEANINGS.get(keyword);
  return meaning && name?.isName && !INFIXES.has(name.text) ? bind([name], meaning) : bind([], 'value');
}

function importedNames(tokens: CodeToken[]): CodeToken[] {
  if (/^[(.]/.test(tokens[0]?.text ?? '')) return [];
  const end = tokens.findIndex(({ text, opener }) => !opener && /^['"=]/.test(text));
  return tokens.filter(({ isName }, index) => index < end && isName && /^([,}=]|from)$/.test(tokens[index + 1]!.text));
}

function variableNames(tokens: CodeToken[]): CodeToken[] {
  const names: CodeToken[] = [];
  let isPattern = true;
  /** In `Map<A, B>`, the comma starts no declaration. */
  let angles = 0;
  /** The bracket in which a default value is being read. */
  let defaultIn: CodeToken | undefined;
  tokens.forEach((token, index) => {
    const { text, opener, isName } = token;
    if (!opener) {
      if (isPattern && isName) names.push(token);
      if (/^(<|>+)$/.test(text)) angles = Math.max(0, angles + (text === '<' ? 1 : -text.length));
      isPattern = text === ',' ? angles === 0 : isPattern && /^[[{]$/.test(text);
    } else if (defaultIn) {
      if (opener === defaultIn && /^[,\]}]$/.test(text)) defaultIn = undefined;
    } else if (isPattern) {
      if (text === '=') defaultIn = opener;
      else if (isName && tokens[index + 1]?.text !== ':') names.push(token);
    }
  });
  return names;
}

/** The tokens that may refer to a declared name: all names but those of members and keys. */
export function referencesIn({ tokens }: TopLevelStatement): CodeToken[] {
  return tokens.filter((token, index) => {
    const [before, after] = [tokens[index - 1]?.text ?? '', tokens[index + 1]];
    if (!token.isName || before === '.' || before === '?.') return false;
    const startsMember =
      token.opener?.text === '{' && (/^([{},;]|readonly|static|async|get|set)$/.test(before) || token.startsLine);
    const next = after?.text === '(' ? tokenAfterBrackets(tokens, after)?.text.replace('{', ':') : after?.text;
    return !(startsMember && (next === ':' || (next === '?' && tokens[index + 2]?.text === ':')));
  });
}

/** The token that follows the bracket which closes `opener`. */
export function tokenAfterBrackets(tokens: CodeToken[], opener: CodeToken): CodeToken | undefined {
  return tokens[tokens.findLastIndex((token) => token.opener === opener) + 1];
}
