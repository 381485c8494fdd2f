// Calls that are written as their declarations. They are recognised, and not compiled.
import type { Node } from '@babel/types';
import { blank } from '../../../core/documents/lines.js';
import { parseAs } from '../../../core/samples/syntax/parse.js';
import { tokensOf } from './tokens.js';

const RECEIVER = /^\s*(?:(?:const|let|var)\s+(?:[\w$]+|\{[^{}]*\}|\[[^[\]]*\])\s*(?::[^=]+)?=\s*)?/;
const KEYWORDS = /(?:(?:export|static|async|await|new|function)\s+)*/;
const PATH = /\.?[\w$]+(?:(?:\(\))?[.#][\w$]+)*/;
const PARENTHESES = /\((?:[^()]|\((?:[^()]|\([^()]*\))*\))*\)/;
/** The head of a function type that lacks its parentheses, as in `string | (size: number) => void`. */
export const FUNCTION_IN_UNION = new RegExp(
  String.raw`(?<=[|&]\s*)(?:new )?(?:<[^()]*>)?${PARENTHESES.source} =>`,
  'g',
);
const CALLEE = new RegExp(`${RECEIVER.source}${KEYWORDS.source}${PATH.source}\\s*(?=[<(:])`);

/** Blanks a text such as `pot.pour(cups: number[, options]) => void`. */
export function withoutSignature(text: string): string | undefined {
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
    .replace(/(?<=\))\s*(->|⇒|→)/, ':')
    .replace(/(?<=[:|]\s*)function\b(?!\s*[\w$]*\()/g, 'Function')
    .replace(FUNCTION_IN_UNION, '');
  const forms = [`declare function f${declaration}`, `type T = ${declaration}`, `function f${declaration} {}`];
  // Without a type or an optional parameter, what does not parse as a call is a broken call.
  const isMarked = /\[\s*,|,\s*\[[\w$.]+\s*\[|\[\s*\.{3}|^\s*(export\s+)?(async\s+)?function\b/.test(code);
  const isSignature = [...forms, `let v${declaration}`].some((form) => {
    const [statement, ...others] = parseAs(form, false).program?.body ?? [];
    return statement && others.length === 0 && declaresTypes(statement, isMarked);
  });
  return isSignature ? blank(text) : undefined;
}

function declaresTypes(node: Node, isMarked: boolean): boolean {
  // `({ width: 3 height })` is a type too, in parentheses.
  if (node.type === 'TSTypeAliasDeclaration') return node.typeAnnotation.type === 'TSFunctionType';
  if (node.type !== 'TSDeclareFunction' && node.type !== 'FunctionDeclaration') return true;
  const isTyped = (parameter: Node): boolean =>
    parameter.type === 'AssignmentPattern'
      ? isTyped(parameter.left)
      : ('typeAnnotation' in parameter && !!parameter.typeAnnotation) ||
        ('optional' in parameter && !!parameter.optional);
  return isMarked || !!node.returnType || !!node.typeParameters || node.params.some(isTyped);
}

/** Takes away the brackets around optional parameters, and leaves those of types. */
function optionalMarks(): (mark: string, at: number, text: string) => string {
  let open = 0;
  return (mark, at, text) => {
    if (mark !== ']') return (open++, ',');
    return open > 0 && text[at - 1] !== '[' ? (open--, '') : mark;
  };
}
