// The kinds of fragment that docs show, each with the lines that make a program of it.
import type { Program, Statement } from '@babel/types';
import { blank } from '../../../core/documents/lines.js';
import { parseAs } from './parse.js';
import { tokensOf } from './tokens.js';

export interface Fragment {
  /** `null` for plain statements. */
  name: string | null;
  /** What its first token must look like. */
  starts: RegExp;
  open: string;
  close: string;
  /** The text to compile, of the same length, or `undefined` if it is no such fragment. */
  rewrite?(text: string): string | undefined;
}

const OBJECT_MEMBER = /^[\p{ID_Start}_$'"[*]|^\.\.\./u;
const CLASS_MEMBER = /^[\p{ID_Start}_$'"[*#@]/u;
const withoutLast = (mark: string) => (text: string) => {
  const last = tokensOf(text).findLast((token) => !token.isComment);
  return last?.text === mark ? `${text.slice(0, last.start)} ${text.slice(last.start + 1)}` : text;
};

export const STATEMENTS: Fragment = { name: null, starts: /^/, open: '', close: '' };

/** In order of preference. */
export const FRAGMENTS: Fragment[] = [
  STATEMENTS,
  { name: 'a list of values', starts: /^/, open: ';void [', close: '];', rewrite: withoutLast(';') },
  { name: 'object members', starts: OBJECT_MEMBER, open: ';void ({', close: '} as any);' },
  { name: 'interface members', starts: /^[^{.]/, open: ';interface ___ {', close: '}' },
  { name: 'class members', starts: CLASS_MEMBER, open: ';void class extends (___ as any) {', close: '};' },
  { name: 'the rest of a chain', starts: /^\??\.(?!\.)/, open: ';___', close: ';' },
  { name: 'JSX siblings', starts: /^[<{]/, open: ';<>', close: '</>;', rewrite: onlyElements },
  { name: 'JSX attributes', starts: /^[\w-]+=[{"']/, open: ';<___', close: '/>;' },
  { name: 'a type', starts: /^/, open: ';void (___ as', close: ');', rewrite: withoutLast(';') },
  { name: 'object members', starts: /^[\w${]/, open: ';void ({', close: '} as any);', rewrite: labelsAsMembers },
  { name: 'cases of a switch', starts: /^(case\b|default:)/, open: ';switch (___) {', close: '}' },
  { name: 'the rest of a statement', starts: /^else\b/, open: ';if (___) {}', close: '' },
  { name: 'a signature', starts: /^[\p{ID_Start}_$.]/u, open: '', close: '', rewrite: withoutSignature },
];

/** `retries: 3` and `{ retries: 3 }` parse as statements with labels, and are not meant so. */
export function hasStrayLabel({ body }: Program): boolean {
  const isStray = (node: Statement | undefined): boolean =>
    node?.type === 'LabeledStatement' && node.label.name !== '$' && !/^(For|While|DoWhile|Switch)/.test(node.body.type);
  return body.some((node) => isStray(node.type === 'BlockStatement' ? node.body[0] : node));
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
  const plain = text.replace(/^[ \t]*\/\/.*|(?<=[>}])[ \t]*[;,]?[ \t]*(\/\/.*)?$/gm, (found) =>
    ' '.repeat(found.length),
  );
  const [statement] = parseAs(`<>${plain}</>`, true).program?.body ?? [];
  const root = statement?.type === 'ExpressionStatement' ? statement.expression : undefined;
  const children = root?.type === 'JSXFragment' ? root.children : [];
  const isMarkup = children.every((child) => child.type !== 'JSXText' || child.value.trim() === '');
  return isMarkup && children.some((child) => child.type === 'JSXElement') ? plain : undefined;
}

const RECEIVER = /^\s*(?:(?:const|let|var)\s+(?:[\w$]+|\{[^{}]*\}|\[[^[\]]*\])\s*(?::[^=]+)?=\s*)?/;
const KEYWORDS = /(?:(?:export|static|async|await|new|function)\s+)*/;
const PATH = /\.?[\w$]+(?:(?:\(\))?[.#][\w$]+)*/;
const CALLEE = new RegExp(`${RECEIVER.source}${KEYWORDS.source}${PATH.source}\\s*(?=[<(:])`);

/** A call that is written as its declaration, such as `pot.pour(cups: number[, options]) => void`, is not compiled. */
function withoutSignature(text: string): string | undefined {
  const tokens = tokensOf(text);
  const code = tokens.reduce(
    (rest, { isComment, start, text }) =>
      isComment ? rest.slice(0, start) + ' '.repeat(text.length) + rest.slice(start + text.length) : rest,
    text,
  );
  const callee = CALLEE.exec(code)?.[0];
  // `pour(cups: 2)` is a call that lacks its braces.
  if (!callee || /\(\s*[\w$]+\s*:\s*(\d|true|false|'[^']*'\s*[,)]|"[^"]*"\s*[,)])/.test(code)) return undefined;
  const declaration = code
    .slice(callee.length)
    .replace(/\[\s*,|,\s*\[(?=[\w$.]+\s*[,=:[\]])|(?<=\()\[(?=[\w$.]+\s*[,=:[\]])|\]/g, optionalMarks())
    .replace(/\(\s*,/g, '(')
    .replace(/;(?=\s*(\)|[\w$]+\??:[^{}]*\)))/g, ',')
    .replace(/^(<[^()]*>)?\(\)(?=[<(])/, '')
    .replace(/(?<=\))\s*(->|⇒|→)/, ':');
  const forms = [`declare function f${declaration}`, `type T = ${declaration}`, `function f${declaration} {}`];
  const isSignature = [...forms, `let v${declaration}`].some((form) => parseAs(form, false).program?.body.length === 1);
  return isSignature ? blank(text) : undefined;
}

/** Takes away the brackets around optional parameters, and leaves those of types. */
function optionalMarks(): (mark: string, at: number, text: string) => string {
  let open = 0;
  return (mark, at, text) => {
    if (mark !== ']') return (open++, ',');
    return open > 0 && text[at - 1] !== '[' ? (open--, '') : mark;
  };
}
