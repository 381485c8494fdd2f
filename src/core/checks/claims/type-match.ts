// Compares the texts of types by structure. White space, quotes, and the order of union members and properties
// do not count.
import { anyOf } from '../../../base/patterns.js';

type TypePart = string | { open: string; parts: TypePart[] } | { members: TypePart[][] };

const WILDCARD = '\0';
const TOKEN = anyOf(
  {
    doubleQuoted: /"(?:[^"\\]|\\.)*"/,
    singleQuoted: /'(?:[^'\\]|\\.)*'/,
    template: /`[^`]*`/,
    omittedMembers: /\.\.\. \d+ more \.\.\./,
    spread: /\.\.\.(?=[\w$[({])/,
    ellipsis: /\.\.\./,
    arrow: /=>/,
    word: /[\p{ID_Continue}$]+/u,
    other: /\S/,
  },
  'gu',
);
const CLOSERS: Record<string, string> = { '(': ')', '[': ']', '{': '}', '<': '>' };
/** A union reaches from one of these to the next. */
const SEPARATORS = new Set([',', ':', '=', '=>', '?', 'extends', 'is', 'in', 'as']);
const MAX_DEPTH = 200;

/** Whether a claimed type is the actual one. In the claim, `...` stands for anything, unless it is rest or spread. */
export function typesMatch(claimed: string, actual: string): boolean {
  const parts = parse(actual, false);
  const forms = [...new Set([claimed, claimed.replaceAll('…', '... ')])];
  return forms.some((form) => sequenceMatches(parse(form, true), parts) || isElided(form, actual));
}

function isRest(text: string, index: number): boolean {
  return /[\w$[({]/.test(text[index + 3] ?? '') && '([{,'.includes(text.slice(0, index).trimEnd().slice(-1));
}

/** Whether the claim is the actual text less one stretch, which may start or end inside a name or a string. */
function isElided(claimed: string, actual: string): boolean {
  const gap = [...claimed.matchAll(/\.\.\./g)].find(({ index }) => !isRest(claimed, index));
  if (!gap) return false;
  const squeeze = (text: string): string =>
    text.replace(/"[^"]*"?|'[^']*'?|\s+/g, (found) => found.trim() && found.replace(/^'|'$/g, '"'));
  const marked = claimed.slice(0, gap.index) + WILDCARD + claimed.slice(gap.index + 3);
  const [head = '', tail = ''] = squeeze(marked).split(WILDCARD);
  const whole = squeeze(actual);
  if (whole.length < head.length + tail.length || !whole.startsWith(head) || !whole.endsWith(tail)) return false;
  if (tail === '') return true;
  // What follows the stretch must stand in the same brackets as what precedes it.
  let depth = 0;
  for (const [mark] of whole.slice(head.length, -tail.length).matchAll(/=>|[()[\]{}<>]/g)) {
    if (mark !== '=>') depth += Object.hasOwn(CLOSERS, mark) ? 1 : -1;
    if (depth < 0) return false;
  }
  return depth === 0;
}

function parse(text: string, hasWildcards: boolean): TypePart[] {
  const tokens = [...text.matchAll(TOKEN)].map(({ 0: token, index }) => {
    if (/^["']./.test(token)) return `"${token.slice(1, -1).replace(/\\(["'])/g, '$1')}`;
    return hasWildcards && token.startsWith('...') && !isRest(text, index) ? WILDCARD : token === ';' ? ',' : token;
  });
  let next = 0;
  const sequence = (closer: string | undefined, depth: number): TypePart[] => {
    const parts: TypePart[] = [];
    let members: TypePart[][] = [[]];
    const endUnion = (): void => {
      const filled = members.filter((member) => member.length > 0);
      if (filled.length > 1) parts.push({ members: filled });
      else for (const part of filled.flat()) parts.push(part);
      members = [[]];
    };
    for (let token = tokens[next++]; token !== undefined && token !== closer; token = tokens[next++]) {
      if (token === '|') {
        members.push([]);
      } else if (SEPARATORS.has(token)) {
        endUnion();
        parts.push(token);
      } else {
        const opens = Object.hasOwn(CLOSERS, token) && depth < MAX_DEPTH;
        members.at(-1)!.push(opens ? { open: token, parts: sequence(CLOSERS[token], depth + 1) } : token);
      }
    }
    endUnion();
    if (parts.at(-1) === ',') parts.pop();
    // A claim that breaks off with `...` leaves open whatever follows its brackets.
    if (next > tokens.length && tokens.at(-1) === WILDCARD && parts.at(-1) !== WILDCARD) parts.push(WILDCARD);
    return parts;
  };
  return sequence(undefined, 0);
}

function sequenceMatches(claimed: TypePart[], actual: TypePart[]): boolean {
  let [c, a] = [0, 0];
  let retry: [number, number] | undefined;
  while (a < actual.length) {
    if (claimed[c] === WILDCARD) retry = [++c, a];
    else if (c < claimed.length && partMatches(claimed[c]!, actual[a]!)) [c, a] = [c + 1, a + 1];
    else if (retry) [c, a] = [retry[0], ++retry[1]];
    else return false;
  }
  return claimed.slice(c).every((part) => part === WILDCARD);
}

function partMatches(claimed: TypePart, actual: TypePart): boolean {
  if (typeof claimed === 'string' || typeof actual === 'string') return claimed === actual;
  if (!('open' in claimed)) return !('open' in actual) && membersMatch(claimed.members, actual.members);
  if (!('open' in actual) || claimed.open !== actual.open) return false;
  if (claimed.open !== '{') return sequenceMatches(claimed.parts, actual.parts);
  // In the printed order, a wildcard may also reach from inside one property into another.
  if (claimed.parts.includes(WILDCARD) && sequenceMatches(claimed.parts, actual.parts)) return true;
  return membersMatch(propertiesOf(claimed.parts), propertiesOf(actual.parts));
}

/** The members of an object type. Overloads stay together as one, since their order decides which is called. */
function propertiesOf(parts: TypePart[]): TypePart[][] {
  const members: TypePart[][] = [[]];
  for (const part of parts) {
    if (part === ',') members.push([]);
    else members.at(-1)!.push(part);
  }
  const byName = new Map<unknown, TypePart[]>();
  for (const member of members.filter((each) => each.length > 0)) {
    const end = member.findIndex(
      (part) => part === ':' || (typeof part === 'object' && 'open' in part && '(<'.includes(part.open)),
    );
    const key = end < 0 || member[end] === ':' ? member : JSON.stringify(member.slice(0, end));
    byName.set(key, byName.has(key) ? [...byName.get(key)!, ',', ...member] : member);
  }
  return [...byName.values()];
}

/** Whether two lists have the same members, in any order. A lone wildcard stands for any further ones. */
function membersMatch(claimed: TypePart[][], actual: TypePart[][]): boolean {
  const named = claimed.filter((member) => member.length > 1 || member[0] !== WILDCARD);
  if (named.length === claimed.length && named.length !== actual.length) return false;

  // Bipartite matching: each claimed member needs its own actual member, and a wildcard may fit several.
  const owners = new Map<TypePart[], TypePart[]>();
  const assign = (member: TypePart[], tried: Set<TypePart[]>): boolean =>
    actual.some((candidate) => {
      if (tried.has(candidate) || !sequenceMatches(member, candidate)) return false;
      tried.add(candidate);
      if (owners.has(candidate) && !assign(owners.get(candidate)!, tried)) return false;
      owners.set(candidate, member);
      return true;
    });
  return named.every((member) => assign(member, new Set()));
}
