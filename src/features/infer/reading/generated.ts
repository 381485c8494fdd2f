// Declarations as generators of API references print them, which is nearly TypeScript: `optional size: number;`.
import { anyOf } from '../../../base/patterns.js';
import { parseAs } from '../../../core/samples/syntax/parse.js';
import { FUNCTION_IN_UNION } from './signatures.js';

const MODIFIER = '(?:optional|readonly|static|abstract|public|protected|private|override|accessor|async|get|set|new)';
const KEYWORD = '(?:type|interface|function|const|let|var)';
/** A key is printed without its quotes. It has spaces only after a modifier, so that prose is no key. */
const NAME = String.raw`(?:\[[^\]\n]+\]|"[^"\n]*"|(?<=(?:optional|readonly) )[\w -]+(?=: )|[^\s:(<?='"{}[\];,]+)\??`;
const HEAD = new RegExp(String.raw`^(?:${MODIFIER} )*(?:(?<keyword>${KEYWORD}) )?${NAME}(?=[:(<]| =)`);
/** A key of an object type, which has `;` where an object has `,`. */
const NESTED_KEY = /(?<=^ +(?:readonly )?|[{;] )[^\s:(<?'"{}[\]|;]+(?=\??(?:: |\().*[;{]$)/gm;

const ONLY_GENERATED = anyOf({
  optional: /^(\w+ )*optional /,
  modifiersOutOfOrder: /^(\w+ )*(readonly (abstract|static)|(abstract|static) (public|protected|private)) /,
  setterWithResult: /(^|\n)(\w+ )*set [^]*\): void;?\s*$/,
});

/** Whether it starts in a way that may parse as a fragment, and that the compiler would still reject. */
export function startsAsGenerated(code: string): boolean {
  return ONLY_GENERATED.test(code);
}

/** Whether the block is one declaration, or a getter and a setter, and parses once it is spelt as TypeScript. */
export function isGeneratedDeclaration(code: string): boolean {
  return code
    .trim()
    .split(/\n+(?=(?:\w+ )*set )/)
    .every(isDeclaration);
}

function isDeclaration(text: string): boolean {
  const head = HEAD.exec(text);
  if (!head) return false;
  const rest = text
    .slice(head[0].length)
    .replace(NESTED_KEY, 'key')
    .replace(FUNCTION_IN_UNION, '')
    // A tuple's rest element is printed without its dots.
    .replace(/(?<=\?: \w+, )(\w+): /g, '$1?: ')
    // A default export is called `default`, and a type that is nested too deeply is `...`.
    .replace(/\bdefault\b|\binfer \w+(?=\[)|\.{3}(?!\s*[\w$[{])/g, 'T');
  const statementOf = (form: string) => {
    const { body = [] } = parseAs(form, false).program ?? {};
    return body.length === 1 ? body[0] : undefined;
  };
  const { keyword } = head.groups!;
  if (keyword === 'type') return !!statementOf(`type T${rest.replace(/^(<[^:]*>)?:/, '$1 =')}`);
  if (rest.startsWith(':')) return rest.endsWith(';') && !!statementOf(`let value${rest}`);
  const signature = statementOf(`function f${rest}`);
  return signature?.type === 'TSDeclareFunction' && !!signature.returnType;
}
