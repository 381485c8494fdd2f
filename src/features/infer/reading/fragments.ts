// The kinds of fragment that docs show, each with the lines that make a program of it.
import type { Program } from '@babel/types';
import { blank } from '../../../core/documents/lines.js';
import { hasBrokenObject, hasGenericType, isMisread, listsUnion } from './misreadings.js';
import { parseAs } from '../../../core/samples/syntax/parse.js';
import { withoutSignature } from './signatures.js';
import { codeTokensOf, tokensOf } from './tokens.js';

export interface Fragment {
  /** `null` for plain statements. */
  name: string | null;
  /** What its first token must look like. */
  starts: RegExp;
  open: string;
  /** A function gives `undefined` if the text is no such fragment. */
  close: string | ((text: string) => string | undefined);
  /** It is unfinished, so it ends the block. Anywhere else, it would hide what is missing. */
  isUnfinished?: true;
  /** Whether a program that parses is something else all the same. */
  rejects?(program: Program, text: string): boolean;
  /** The text to compile, of the same length, or `undefined` if it is no such fragment. */
  rewrite?(text: string): string | undefined;
}

const OBJECT_MEMBER = /^[\p{ID_Start}_$'"[*]|^\.\.\./u;
const CLASS_MEMBER = /^[\p{ID_Start}_$'"[*#@]/u;
const withoutLast = (mark: string) => (text: string) => {
  const last = codeTokensOf(text).at(-1);
  return last?.text === mark ? `${text.slice(0, last.start)} ${text.slice(last.start + 1)}` : text;
};

export const STATEMENTS: Fragment = { name: null, starts: /^/, open: '', close: '', rejects: isMisread };
export const SIGNATURE: Fragment = {
  name: 'a signature',
  starts: /^[\p{ID_Start}_$.]/u,
  open: '',
  close: '',
  rewrite: withoutSignature,
};

const SUBCLASS = ';void class extends (___ as any) {';
/** Its constructor need not call `super`. */
const BASE_CLASS = ';void class { [name: string]: any; static [name: string]: any;';
const CONSTRUCTOR = /^((public|protected|private) )?constructor\s*\(/;

/** In order of preference. */
export const FRAGMENTS: Fragment[] = [
  STATEMENTS,
  {
    name: 'a list of values',
    starts: /^/,
    open: ';void [',
    close: '];',
    rewrite: withoutLast(';'),
    rejects: listsUnion,
  },
  { name: 'class members', starts: CONSTRUCTOR, open: BASE_CLASS, close: '{} };', rewrite: withoutLast(';') },
  { name: 'class members', starts: CLASS_MEMBER, open: BASE_CLASS, close: '};', rewrite: onlyBaseClass },
  { name: 'object members', starts: OBJECT_MEMBER, open: ';void ({', close: '} as any);', rejects: hasGenericType },
  { name: 'interface members', starts: /^[^{.]/, open: ';interface ___ {', close: '}', rejects: hasBrokenObject },
  { name: 'class members', starts: CLASS_MEMBER, open: SUBCLASS, close: '};', rejects: hasBrokenObject },
  {
    name: 'parameters',
    starts: /^(@|(public|protected|private|readonly) )/,
    open: ';void class { constructor(',
    close: ') {} };',
  },
  { name: 'the rest of a chain', starts: /^\??\.(?!\.)/, open: ';___', close: ';' },
  { name: 'JSX siblings', starts: /^[<{]/, open: ';<>', close: '</>;', rewrite: onlyElements },
  { name: 'JSX attributes', starts: /^[\w-]+=[{"']/, open: ';<___', close: '/>;' },
  {
    name: 'a type',
    starts: /^/,
    open: ';void (___ as',
    close: ');',
    rewrite: withoutLast(';'),
    rejects: hasBrokenObject,
  },
  {
    name: 'type parameters',
    starts: /^(const )?[A-Z][\w$]* extends\b/,
    open: ';void function <',
    close: '>() {};',
    rewrite: withoutLast(';'),
  },
  { name: 'object members', starts: /^[\w${]/, open: ';void ({', close: '} as any);', rewrite: labelsAsMembers },
  { name: 'cases of a switch', starts: /^(case\b|default:)/, open: ';switch (___) {', close: '}' },
  { name: 'the rest of a statement', starts: /^else\b/, open: ';if (___) {}', close: '' },
  SIGNATURE,
  { name: 'decorators', starts: /^@/, open: SUBCLASS, close: '___() {} };', isUnfinished: true },
  { name: 'an opening tag', starts: /^<[\w.]/, open: ';', close: closingTags, isUnfinished: true },
  {
    name: 'the start of a statement',
    starts: /^(export |default |declare |abstract )*(class|interface) /,
    open: '',
    close: '{}',
    isUnfinished: true,
  },
  {
    name: 'the start of a statement',
    starts: /^/,
    open: '',
    close: closingBrackets,
    rejects: isMisread,
    isUnfinished: true,
  },
];

function onlyBaseClass(text: string): string | undefined {
  return /\bconstructor\s*\(/.test(text) && !/\b(super|override)\b/.test(text) ? text : undefined;
}

/** For tags that are shown for their attributes, with nothing in them. */
function closingTags(text: string): string | undefined {
  const tags = text
    .replace(/^\s*\/\/.*/gm, '')
    .trim()
    .split(/\n(?=<)/);
  const names = tags.map((tag) => /^<([\w.]+)[^<]*(?<!\/)>\s*$/.exec(tag)?.[1]);
  return names.includes(undefined)
    ? undefined
    : `${names
        .reverse()
        .map((name) => `</${name}>`)
        .join('')};`;
}

const CLOSERS: Record<string, string> = { '(': ')', '[': ']', '{': '}' };

/** For code that trails off in an elision, or ends with an arrow, a comma or the opening of a function's body. */
function closingBrackets(text: string): string | undefined {
  const end = tokensOf(`${text}\n;`).at(-1)!;
  const last = codeTokensOf(text).at(-1);
  if (!last) return undefined;
  // An ellipsis is blank by now.
  const isElided = /\.\.\.|…| {3}$/.test(text.slice(last.start + last.text.length).replace(/\n+$/, ''));
  if (!isElided && !/(=>|,|\)(\s*:[^=]+|\s*=>)?\s*\{)$/.test(text.slice(0, last.start + last.text.length)))
    return undefined;
  const closers = [...end.openBrackets].reverse().map((bracket) => CLOSERS[bracket]);
  return `${last.text === '=>' ? '___' : ''}${closers.join('')};`;
}

/** A formatter takes `retries: 3` for a statement with a label, and ends it with a semicolon. */
function labelsAsMembers(text: string): string | undefined {
  const { body = [] } = parseAs(text, /<\/|\/>/.test(text)).program ?? {};
  const block = body.length === 1 && body[0]!.type === 'BlockStatement' ? body[0] : undefined;
  const members = block?.body ?? body;
  if (members.length === 0 || members.some(({ type }) => type !== 'LabeledStatement')) return undefined;
  const characters = text.split('');
  for (const { end } of members) if (characters[end! - 1] === ';') characters[end! - 1] = ',';
  if (block) characters[block.start!] = characters[block.end! - 1] = ' ';
  return characters.join('');
}

/** Any text would parse between `<>` and `</>`. */
function onlyElements(text: string): string | undefined {
  const plain = text
    .replace(/(?<=^|^<.*> +)<!--.*-->/gm, blank)
    .replace(/^[ \t]*\/\/.*|(?<=[>}])[ \t]*[;,]?[ \t]*(\/\/.*)?$/gm, blank);
  const [statement] = parseAs(`<>${plain}</>`, true).program?.body ?? [];
  const root = statement?.type === 'ExpressionStatement' ? statement.expression : undefined;
  const children = root?.type === 'JSXFragment' ? root.children : [];
  const isMarkup = children.every((child) => child.type !== 'JSXText' || child.value.trim() === '');
  return isMarkup && children.some((child) => child.type === 'JSXElement') ? plain : undefined;
}
