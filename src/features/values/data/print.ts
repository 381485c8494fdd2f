// Writes a snapshot in the style of the claim that it replaces.
import { compare } from './compare.js';
import type { Data } from './types.js';

export interface Style {
  quote: string;
  quotesKeys: boolean;
  /** What stands inside brackets and braces, and after commas and colons: a space, or nothing. */
  inBrackets: string;
  inBraces: string;
  afterComma: string;
  afterColon: string;
  /** For a claim over several lines. */
  indent: string;
  hasTrailingComma: boolean;
}

/** A number with more decimals than this is shown to as many as its claim had. */
const MAX_DECIMALS = 10;
const ESCAPES: Record<string, string> = { '\n': '\\n', '\r': '\\r', '\t': '\\t' };

/** The style of a claim. Where it has no string, the quotes are those of the code. */
export function styleOf(claim: string, code: string): Style {
  const shape = claim.replace(/(['"`])(?:\\.|(?!\1).)*\1/g, '$1$1');
  const indents = [...shape.matchAll(/\n( *)/g)].map(([, spaces]) => spaces!.length);
  const isTight = /[,:]\S/.test(shape) && !/[,:] /.test(shape);
  return {
    quote: /['"`]/.exec(shape)?.[0] ?? /['"]/.exec(code)?.[0] ?? "'",
    quotesKeys: /['"]:/.test(shape) && !/\w:/.test(shape),
    inBrackets: /\[ \S/.test(shape) ? ' ' : '',
    inBraces: /\{[^\s}]/.test(shape) ? '' : ' ',
    afterComma: isTight || (/,\S/.test(shape) && !/, /.test(shape)) ? '' : ' ',
    afterColon: /:\S/.test(shape) && !/: /.test(shape) ? '' : ' ',
    indent: ' '.repeat(Math.max(0, (indents[0] ?? 0) - (indents.at(-1) ?? 0)) || 2),
    hasTrailingComma: /,\s*\n\s*[\]}]/.test(shape),
  };
}

/** On one line. `mark` may wrap the text of any part. */
export function printData(data: Data, style: Style, mark = (text: string, _: Data): string => text): string {
  return mark(
    compose(data, undefined, style, (part) => printData(part, style, mark)),
    data,
  );
}

/** Keeps what it can of the claim: the parts that hold, the order of keys, and where lines break. */
export function printLike(data: Data, claimed: Data | undefined, style: Style): string {
  if (claimed?.source && !claimed.source.includes('\n') && !compare(claimed, data)) return claimed.source;
  return compose(data, claimed, style, (part, like) => printLike(part, like, style));
}

function compose(
  data: Data,
  claimed: Data | undefined,
  style: Style,
  print: (part: Data, like?: Data) => string,
): string {
  const enclose = (open: string, members: string[], close: string): string => {
    if (members.length === 0) return open + close;
    if (claimed?.source?.includes('\n')) {
      const body = members.join(',\n').replace(/^/gm, style.indent);
      return `${open}\n${body}${style.hasTrailingComma ? ',' : ''}\n${close}`;
    }
    const padding = close === ']' ? style.inBrackets : style.inBraces;
    return open + padding + members.join(`,${style.afterComma}`) + padding + close;
  };
  const sized = (name: string, size: number): string =>
    /^\w+ ?[{[]/.test(claimed?.source ?? '') ? name : `${name}(${size})`;

  switch (data.kind) {
    case 'string':
      return quote(data.value, style.quote);
    case 'number': {
      const shown = claimed?.kind === 'number' ? /\.(\d+)(\.{3}|…)?$/.exec(claimed.text) : null;
      const isLong = (/\.(\d+)$/.exec(data.text)?.[1]?.length ?? 0) > MAX_DECIMALS;
      const rounded =
        shown && isLong && shown[1]!.length <= MAX_DECIMALS && Number(data.text).toFixed(shown[1]!.length);
      return rounded && Number(rounded) !== 0 ? rounded + (shown[2] ?? '') : data.text;
    }
    case 'function':
      return data.name ? `[Function: ${data.name}]` : '[Function (anonymous)]';
    case 'error':
      return `[${data.name}: ${data.message}]`;
    case 'elision':
      return '...';
    case 'map': {
      const pairs = data.pairs.map(([key, value]) => `${print(key)} => ${print(value)}`);
      return enclose(`${sized('Map', pairs.length)} {`, pairs, '}');
    }
    case 'list': {
      const like = claimed?.kind === 'list' ? claimed.items : [];
      // A claim that shows only the first few goes on doing so.
      const cut = like.findIndex(({ kind }) => kind === 'elision');
      const isCut = cut >= 0 && cut === like.length - 1 && cut < data.items.length;
      const items = (isCut ? data.items.slice(0, cut) : data.items).map((item, index) =>
        print(item, cut < 0 || index < cut ? like[index] : undefined),
      );
      const members = isCut ? [...items, '...'] : items;
      if (data.name === 'Promise')
        return claimed?.source?.startsWith('Promise.')
          ? `Promise.resolve(${members[0]})`
          : enclose('Promise {', members, '}');
      if (data.name === 'Set') return enclose(`${sized('Set', data.items.length)} {`, members, '}');
      const isNamed = data.name && !(claimed?.kind === 'list' && !claimed.name);
      return enclose(isNamed ? `${sized(data.name!, data.items.length)} [` : '[', members, ']');
    }
    case 'object': {
      const like = claimed?.kind === 'object' ? claimed : undefined;
      const [wanted, fields] = [new Map(like?.entries), new Map(data.entries)];
      const kept = [...wanted.keys()].filter((key) => fields.has(key));
      const isOpen = like?.isOpen && kept.length === wanted.size;
      const members = [...new Set([...kept, ...(isOpen ? [] : fields.keys())])].map((key) => {
        const isBare = key.startsWith('[Symbol(') || (!style.quotesKeys && /^([a-z_$][\w$]*|0|[1-9]\d*)$/i.test(key));
        return `${isBare ? key : quote(key, style.quote)}:${style.afterColon}${print(fields.get(key)!, wanted.get(key))}`;
      });
      const name = data.name && (!like || like.name) ? `${data.name} ` : '';
      return enclose(`${name}{`, isOpen ? [...members, '...'] : members, '}');
    }
    default:
      return data.text;
  }
}

function quote(text: string, mark: string): string {
  const escaped = text.replace(/[\\'"`\p{Cc}\p{Cs}\u2028\u2029]/gu, (character) => {
    if (/['"`\\]/.test(character)) return character === mark || character === '\\' ? `\\${character}` : character;
    return ESCAPES[character] ?? `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  });
  return mark + escaped + mark;
}
