// Reads a value as JavaScript writes it or Node displays it. Nothing is evaluated.
import type { Data, Fields, List } from './types.js';

const MAX_DEPTH = 64;
const MAX_HOLES = 10_000;
const NAME = /[\p{ID_Start}_$][\p{ID_Continue}$]*/uy;
const SPACE = /(?:\s+|\/\/.*|\/\*.*?\*\/)*/y;
const ELISION = /(?:\.{3}|…)(?: ?\d* ?more(?: \w+)?)?/y;
const STRING = /'(?:\\.|[^'\\\n])*'|"(?:\\.|[^"\\\n])*"|`(?:\\.|[^`\\\n])*`/y;
const DATE = /(?:\d{4}|[+-]\d{6})-\d\d-\d\dT\d\d:\d\d:\d\d(?:\.\d{3})?Z|Invalid Date/y;
const NUMBER =
  /[-+]?(?:0[xob][\da-f]+|(?:(?:0|[1-9][\d_]*)(?:\.\d+)?|\.\d+)(?:e[-+]?\d+)?|Infinity|NaN)(?:\.{3}|…)?(?![\w$])/iy;
const ATOM =
  /(?:undefined|null|true|false|-?\d+n)(?![\w$])|Symbol\([^()\n]*\)|\[(?:Number|String|Boolean|BigInt): .*?\]/y;
const REGEXP = /\/(?![*/ ])(?:\\.|\[(?:\\.|[^\]\\\n])*\]|[^/\\[\n])+\/[dgimsuvy]*(?![\w/])/y;
const FUNCTION = /\[(?:(?:Async)?(?:Generator)?Function(?::? ([^\]\n]*))?|class ([^\]\s]+)[^\]\n]*)\]/y;
const STAND_IN =
  /\[(?!NaN|Infinity|Function|\w*Error)[A-Z][a-z]\w+(?:\/Setter| \*\d+|: null prototype)?\](?! *\{)|<pending>/y;
const ESCAPE = /\\(?:x([\da-f]{2})|u([\da-f]{4})|u\{(10[\da-f]{4}|[\da-f]{1,5})\}|(.))/gi;
const ESCAPES: Record<string, string> = { n: '\n', r: '\r', t: '\t', b: '\b', f: '\f', v: '\v', 0: '\0' };
const UNDEFINED: Data = { kind: 'atom', text: 'undefined' };

class NotData extends Error {}

/** The value that starts at an offset of a text, and where it ends. */
export function parseData(text: string, start = 0): { data: Data; end: number } | undefined {
  const parser = new Parser(text, start);
  try {
    return { data: parser.value(), end: parser.offset };
  } catch (error) {
    if (error instanceof NotData) return undefined;
    throw error;
  }
}

/** The value that a text holds, if it holds nothing else. */
export function parseWhole(text: string): Data | undefined {
  const parsed = parseData(text);
  return parsed && text.slice(parsed.end).trim() === '' ? parsed.data : undefined;
}

function unquote(literal: string): string {
  return literal.slice(1, -1).replace(ESCAPE, (_, byte?: string, unit?: string, point?: string, letter?: string) => {
    return letter ? (ESCAPES[letter] ?? letter) : String.fromCodePoint(parseInt((byte ?? unit ?? point)!, 16));
  });
}

class Parser {
  private depth = 0;

  constructor(
    private readonly text: string,
    public offset: number,
  ) {}

  value(): Data {
    if (++this.depth > MAX_DEPTH) throw new NotData();
    this.take(/<ref \*\d+>/y);
    this.match(SPACE);
    const start = this.offset;
    const data = this.scalar() ?? this.container();
    this.depth--;
    return { ...data, source: this.text.slice(start, this.offset) };
  }

  private match(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.offset;
    const found = pattern.exec(this.text);
    if (found) this.offset = pattern.lastIndex;
    return found;
  }

  /** Matches after any space, and moves only if it does. */
  private take(pattern: RegExp): RegExpExecArray | null {
    const { offset } = this;
    this.match(SPACE);
    const found = this.match(pattern);
    if (!found) this.offset = offset;
    return found;
  }

  private expect(pattern: RegExp): RegExpExecArray {
    const found = this.take(pattern);
    if (!found) throw new NotData();
    return found;
  }

  private scalar(): Data | undefined {
    let found: RegExpExecArray | null;
    if ((found = this.match(STRING))) {
      let value = unquote(found[0]);
      // Node breaks a long string at its line ends, and cuts a very long one.
      while (this.match(/ \+\s*\n\s*(?=['"`])/y)) value += unquote(this.expect(STRING)[0]);
      return { kind: 'string', value: this.match(/\.{3} \d+ more characters?/y) ? `${value}...` : value };
    }
    if (this.match(ELISION)) return { kind: 'elision' };
    if ((found = this.match(DATE))) return dateOf(found[0]);
    if ((found = this.match(ATOM) ?? this.match(REGEXP))) return { kind: 'atom', text: found[0] };
    if ((found = this.match(NUMBER))) {
      if (/^\W?(?!NaN|Infinity)[a-z]/i.test(found[0])) throw new NotData();
      return { kind: 'number', text: found[0].replaceAll('_', '') };
    }
    if ((found = this.match(STAND_IN))) return { kind: 'opaque', text: found[0] };
    if ((found = this.match(FUNCTION)))
      return { kind: 'function', name: (found[1] ?? found[2] ?? '').replace('(anonymous)', '') };
    if ((found = this.match(/\[(\w*Error)(?:: ([^\]\n]*))?\]/y)))
      return { kind: 'error', name: found[1]!, message: found[2] ?? '' };
    if ((found = this.match(/<Buffer((?: [\da-f]{2})*) ?(\.{3}[^>\n]*)?>/y))) {
      const bytes = found[1]!.split(' ').slice(1);
      const items = bytes.map((byte): Data => ({ kind: 'number', text: String(parseInt(byte, 16)) }));
      return { kind: 'list', name: 'Buffer', items: found[2] ? [...items, { kind: 'elision' }] : items };
    }
    return undefined;
  }

  private container(): Data {
    if (this.match(/\[(?:Object|\w+): null prototype\] *\{/y) ?? this.match(/\{/y)) return this.fields();
    if (this.match(/(?:\(\d+\) )?\[/y)) return this.list(/\]/y);
    const isConstructed = !!this.match(/new +/y);
    const [name] = this.expect(/[A-Z][\w$]*/y);
    if (name === 'Promise' && this.match(/\.resolve\(/y)) {
      const items = [this.take(/(?=\))/y) ? UNDEFINED : this.value()];
      this.expect(/\)/y);
      return { kind: 'list', name, items };
    }
    const size = isConstructed ? undefined : this.match(/\((\d+)\)(?= *[[{])/y)?.[1];
    if (this.match(/\(/y)) return this.constructed(name);
    if (/Array$|^Buffer$/.test(name) && this.match(/ *\[/y)) return sized(this.list(/\]/y, name), size);
    if (!this.match(/ *(?:\[\w+\] )?\{/y)) throw new NotData();
    if (name === 'Set' || name === 'Promise') return sized(this.list(/\}/y, name), size);
    return name === 'Map' ? this.map() : this.fields(name === 'Object' ? undefined : name);
  }

  /** What follows the `(` of `new Set([1])`, `Date('2020-01-01')` or `new TypeError('cold')`. */
  private constructed(name: string): Data {
    const argument: Data = this.take(/(?=\))/y) ? { kind: 'list', items: [] } : this.value();
    this.expect(/\)/y);
    if (argument.kind === 'string' && name.endsWith('Error')) return { kind: 'error', name, message: argument.value };
    if (argument.kind === 'string' && name === 'Date' && /^\d{4}-\d\d-\d\d(T.*Z)?$/.test(argument.value))
      return dateOf(argument.value);
    if (argument.kind !== 'list') throw new NotData();
    if (/^Set$|Array$/.test(name)) return { kind: 'list', name, items: argument.items };
    const pairs = argument.items.map((pair): [Data, Data] => {
      if (pair.kind !== 'list' || pair.items.length !== 2) throw new NotData();
      return [pair.items[0]!, pair.items[1]!];
    });
    if (name !== 'Map') throw new NotData();
    return { kind: 'map', pairs };
  }

  /** Reads members up to `close`. A line break or an elision does for a comma. */
  private members(close: RegExp, onElision: () => void, read: () => void): void {
    while (!this.take(close)) {
      const isElision = !!this.take(ELISION);
      if (isElision) onElision();
      else read();
      if (this.take(/,/y) || isElision || this.take(/(?=\.{3}|…)/y) || this.match(/(?= *\n)/y)) continue;
      return void this.expect(close);
    }
  }

  private list(close: RegExp, name?: string): List {
    const items: Data[] = [];
    const entries: [string, Data][] = [];
    const read = (): void => {
      const holes = this.take(/<(\d+) empty items?>|empty(?: [×x] (\d+))?|(?=,)/y);
      const key = !holes && this.take(/([a-z]\w*):/iy);
      const count = Math.min(Number(holes?.[1] ?? holes?.[2] ?? 1), MAX_HOLES);
      if (holes) items.push(...Array<Data>(count).fill(UNDEFINED));
      else if (key) entries.push([key[1]!, this.value()]);
      else items.push(this.value());
    };
    this.members(close, () => items.push({ kind: 'elision' }), read);
    return { kind: 'list', name: name === 'Array' ? undefined : name, items, entries };
  }

  private map(): Data {
    const pairs: [Data, Data][] = [];
    let isOpen = false;
    const read = (): void => {
      const key = this.value();
      this.expect(/=>|:/y);
      pairs.push([key, this.value()]);
    };
    this.members(/\}/y, () => (isOpen = true), read);
    return { kind: 'map', pairs, isOpen };
  }

  private fields(name?: string): Fields {
    const entries: [string, Data][] = [];
    let isOpen = false;
    const read = (): void => {
      const key = this.key();
      this.expect(/:/y);
      entries.push([key, this.value()]);
    };
    this.members(/\}/y, () => (isOpen = true), read);
    return { kind: 'object', name, entries, isOpen };
  }

  private key(): string {
    const symbol = this.take(/\[?(Symbol\([^()\n]*\))\]?/y);
    if (symbol) return `[${symbol[1]}]`;
    const isComputed = !!this.take(/\[(?=['"])/y);
    const quoted = this.take(STRING);
    if (isComputed) this.expect(/\]/y);
    return quoted ? unquote(quoted[0]) : (this.take(NAME) ?? this.expect(/-?\d+(?:\.\d+)?/y))[0];
  }
}

function dateOf(text: string): Data {
  const date = new Date(text);
  return { kind: 'date', text: Number.isNaN(date.getTime()) ? 'Invalid Date' : date.toISOString() };
}

/** `Set(3) { 1, 2 }` leaves one out. */
function sized(list: List, size: string | undefined): List {
  const isShort = list.items.length < Number(size) && !list.items.some(({ kind }) => kind === 'elision');
  const missing = isShort ? Math.min(Number(size) - list.items.length, MAX_HOLES) : 0;
  return { ...list, items: [...list.items, ...Array<Data>(missing).fill({ kind: 'opaque', text: '...' })] };
}
