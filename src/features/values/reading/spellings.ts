// Decides whether a line of a comment claims a value, and what it claims.
import { blank } from '../../../core/documents/lines.js';
import { parseData } from '../data/parse.js';
import type { Data } from '../data/types.js';
import type { Claim, Expectation } from './types.js';

const PATH = String.raw`\x60?[\p{ID_Start}_$][\p{ID_Continue}$]*(?:\.[\w$]+|\[\d+\])*\x60?`;
const ARROW = /^(?:={1,2}>|-{1,2}>|~>|[→⇒])/;
const REPEATED_ARROW = new RegExp(String.raw`(?<=\n *)${ARROW.source.slice(1)}`, 'g');
const RESOLVES = /(?:resolves (?:to|with)(?::|(?= ))|resolve[sd]?:)/i;
const MARKERS: [Claim['spelling'], RegExp][] = [
  ['arrow', ARROW],
  ['output', /^(?:(?:expected |console )?outputs?|prints|logs)(?::|(?= ))/i],
  ['label', /^(?:returns|results in|result(?=:)|gives|yields|evaluates to)(?::|(?= ))/i],
  ['label', new RegExp(`^${RESOLVES.source}`, 'i')],
];
const NAMED = new RegExp(
  String.raw`^(?:[Bb]oth |[Nn]ow,? |[Tt]he )?(${PATH})(?: and (${PATH}))? (?:(?:is|are)(?: now| still)?|(?:now )?(?:becomes?|equals?)|remains?|stays?|will be):?(?=\s)`,
  'u',
);
const KEYED = new RegExp(String.raw`^(${PATH}):(?=\s)`, 'u');
/** These mean the statement's value, unless a variable has that name. */
const VALUE_WORDS = /^(result|value|output)$/i;
const THROWS = /^(?:(?:this |will )?throws?|raises)\b:? *(?:an? |new )?/i;
/** Unlike `throws`, these words also start prose, as in `// rejects blank names`. */
const REJECTS = /^(?:reject(?:s|ed)?(?::| with\b|\.?$)|Promise\.reject\(|Promise \{ <rejected>) *(?:an? |new )?/i;
/** What may stand between a marker and its value. */
const BEFORE_VALUE = new RegExp(String.raw`^\s*(?:${RESOLVES.source} *)?(?:[~≈] ?)?`, 'i');
const ERROR_NAME = /^(?:Uncaught )?((?:[A-Z]\w*)?(?:Error|Exception))\b/;
const CONDITION = /\b(if|when|unless|on|in|for|otherwise|only|at|may|might)\b/i;
/** What may follow a value on its line. */
const ASIDE =
  /^[.;)]?\s*$|^[.;]?\s+(\(|[-–—]+ |<-|←|\/\/|\[!code|<\d+>|because\b|since\b|\p{Extended_Pictographic}|[✓✗])|^[,;] +\p{L}/u;
const EXAMPLE = /\be\.g\.|\b(example|for instance|something like|random(ly)?|varies|vary|depend(s|ing))\b/i;
const ROUGH = /\b(approx\w*|about|roughly|rounded|or|simplified|truncated)\b/i;
const TYPE_WORD = /\b(string|number|boolean|bigint|symbol|object|any|unknown|never|void)\b/;

export interface CommentSurroundings {
  /** The statement may print, so a claim may be text without quotes. */
  mayPrint: boolean;
  isVariable(name: string): boolean;
}

/** `comments` is a run of comments with spaces in place of their marks, and `from` is where a line's words start. */
export function readClaim(
  comments: string,
  from: number,
  around: CommentSurroundings,
): Omit<Claim, 'start'> | undefined {
  const lineEnd = (offset: number): number => offset + /^.*/.exec(comments.slice(offset))![0].trimEnd().length;
  const line = comments.slice(from, lineEnd(from));
  const { spelling, marker, names } = markerOf(line, around);
  const markerEnd = from + marker.length;
  // A long value may have the arrow on each of its lines.
  const text = spelling === 'arrow' ? comments.replace(REPEATED_ARROW, blank) : comments;
  const valueStart = markerEnd + BEFORE_VALUE.exec(text.slice(markerEnd))![0].length;
  const rest = text.slice(valueStart, lineEnd(valueStart));
  const lines = text
    .slice(valueStart)
    .trimEnd()
    .split('\n')
    .map((each) => each.trim().replace(ARROW, '').trim());
  const claim = (expects: Expectation, valueEnd: number, isTentative = false): Omit<Claim, 'start'> => {
    const start = Math.min(valueStart, valueEnd);
    return {
      valueStart: start,
      valueEnd,
      spelling,
      expects,
      written: text.slice(start, valueEnd),
      lines,
      names,
      isTentative,
    };
  };

  if (rest === '') return spelling === 'arrow' ? claim({ kind: 'empty' }, markerEnd) : undefined;
  const thrown = spelling === 'name' ? undefined : readThrows(rest);
  if (thrown) return claim(thrown.expects, lineEnd(valueStart), thrown.isTentative);

  const list = readValues(text, valueStart, around.mayPrint);
  const aside = list ? text.slice(list.end, lineEnd(list.end)) : rest;
  if (EXAMPLE.test(aside) && (list || /^\W*(e\.g|for |some|an? |random)/i.test(rest))) return undefined;
  if (list && ASIDE.test(aside)) {
    if (/^(elision|opaque)$/.test(list.values[0]!.kind)) return undefined;
    const isRough = ROUGH.test(aside) || /[~≈]/.test(text.slice(markerEnd, valueStart));
    const isWhole = list.values.some((value) => value.kind === 'number' && !value.text.includes('.'));
    return claim({ kind: 'data', values: list.values }, list.end, /^\W*or\b/.test(aside) || (isRough && isWhole));
  }
  // Without an arrow or a colon, all else is prose.
  if (spelling !== 'arrow' && (spelling === 'name' || !marker.endsWith(':'))) return undefined;
  const unquoted = rest.replace(/(['"`]).*?\1/g, '');
  const isType = TYPE_WORD.test(list ? '' : /^[[{(]/.test(rest) ? lines.join(' ') : (/^\S+/.exec(unquoted)?.[0] ?? ''));
  if (isType && !(around.mayPrint && /^\w+( |$)/.test(rest))) return undefined;
  if (around.mayPrint || spelling === 'output') return claim({ kind: 'text' }, lineEnd(valueStart), isType);
  return list || /^[[{'"\d]/.test(rest) ? claim({ kind: 'unreadable' }, lineEnd(valueStart)) : undefined;
}

function markerOf(
  line: string,
  { isVariable }: CommentSurroundings,
): Pick<Claim, 'spelling' | 'names'> & { marker: string } {
  const [phrase, ...paths] = NAMED.exec(line) ?? [];
  const names = paths.filter(Boolean).map((path) => path.replaceAll('`', ''));
  if (phrase && names.every((name) => isVariable(rootOf(name)))) return { spelling: 'name', marker: phrase, names };
  if (phrase && VALUE_WORDS.test(names.join())) return { spelling: 'label', marker: phrase, names: [] };
  for (const [spelling, pattern] of MARKERS) {
    const [marker] = pattern.exec(line) ?? [];
    if (marker) return { spelling, marker, names: [] };
  }
  const [key, path] = KEYED.exec(line) ?? [];
  if (key && isVariable(rootOf(path!))) return { spelling: 'name', marker: key, names: [path!] };
  return { spelling: 'bare', marker: '', names: [] };
}

/** `user` of `user.tags[0]`. */
export function rootOf(path: string): string {
  return path.split(/[.[]/, 1)[0]!;
}

/** One value, or several on a line. */
function readValues(text: string, start: number, mayPrint: boolean): { values: Data[]; end: number } | undefined {
  const values: Data[] = [];
  let end = start;
  for (let next = parseData(text, start); next;) {
    values.push(next.data);
    end = next.end;
    const [separator] = (mayPrint ? /^,? (?=[^\s/])/ : /^, (?=[^\s/])/).exec(text.slice(end)) ?? [];
    next = separator ? parseData(text, end + separator.length) : undefined;
  }
  return values.length > 0 ? { values, end } : undefined;
}

function readThrows(line: string): { expects: Expectation; isTentative: boolean } | undefined {
  const rejects = REJECTS.exec(line)?.[0];
  const verb = rejects ?? THROWS.exec(line)?.[0] ?? '';
  const [named = '', name] = ERROR_NAME.exec(line.slice(verb.length)) ?? [];
  // `// Error: ...` speaks of the compiler.
  if (!verb && (!name || named === 'Error')) return undefined;
  const after = line.slice(verb.length + named.length).replace(/^error\b/, '');
  const rest = rejects?.startsWith('Promise') ? after.replace(/ *[)}];?$/, '') : after;
  const quoted = /^(?::|\(| with(?: message)?:?)? *(?=['"`])/.exec(rest);
  const literal = quoted && parseData(rest, quoted[0].length);
  const isWhole = literal && /^\)?[.;]?\s*($|\(|- )/.test(rest.slice(literal.end));
  const plain = /^: *(.+?)(?: +\(.*\)| *\/\/.*)?$/.exec(rest)?.[1];
  const message = isWhole && literal.data.kind === 'string' ? literal.data.value : plain;
  const isTentative = !verb || (message === undefined && CONDITION.test(rest.replace(/\(.*|\bbecause\b.*/, '')));
  return { expects: { kind: 'throws', name, message, ...(rejects && { isRejection: true }) }, isTentative };
}
