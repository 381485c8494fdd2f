// Parses a block with Babel, which loads in a tenth of the compiler's time, and serves every version of that.
import { parse as parseWithBabel, type ParserPlugin } from '@babel/parser';
import type { Comment, Program } from '@babel/types';
import { blank } from '../../documents/lines.js';
import { nodesIn } from '../../../base/syntax-tree.js';

export type Parsed =
  { program: Program; comments: Comment[]; hasJsx: boolean } | { program: null; hasJsx: boolean; errorAt: number };

/** Babel's errors that are about meaning. The compiler finds these itself. */
const NOT_SYNTAX = new RegExp(
  `^(${[
    'VarRedeclaration',
    'AwaitNotInAsyncContext',
    'InvalidCoverInitializedName',
    'Duplicate(Export|DefaultExport|Constructor|Proto)',
    'DeclarationMissingInitializer',
    'IllegalBreakContinue',
    'InvalidPrivateFieldResolution',
    'ModuleExportUndefined',
    'NonAbstractClassHasAbstractMethod',
    'OverrideNotInSubClass',
    'ImportAttributesUseAssert',
    'ParamDupe',
    'Strict\\w+',
  ].join('|')})$`,
);

const ANNOTATED_ITEM = /[([,]\s*[\w$]+\??\s*:.*\s=\s/;

/** With JSX, `<T>(value: T) => value` is an element, so code is tried both ways. */
export function parse(text: string, prefersJsx: boolean): Parsed {
  const first = parseAs(text, prefersJsx);
  if (first.program || !text.includes('<')) return first;
  const second = parseAs(text, !prefersJsx);
  if (second.program) return second;
  // Without JSX, `<b>text</i>` gets as far as a regular expression that never ends.
  const withJsx = prefersJsx ? first : second;
  if (text.startsWith('</', withJsx.errorAt)) return withJsx;
  return second.errorAt > first.errorAt ? second : first;
}

export function parseAs(text: string, hasJsx: boolean): Parsed {
  const parsed = parseWith(text, hasJsx, ['typescript']);
  if (parsed.program) {
    const errorAt = ANNOTATED_ITEM.test(text) ? misplacedAnnotationIn(parsed.program) : undefined;
    return errorAt === undefined ? parsed : { program: null, hasJsx, errorAt };
  }
  // Babel stops at `for await` in a plain function. The compiler reports it along with the other errors.
  const [before, after] = [text.slice(0, parsed.errorAt), text.slice(parsed.errorAt)];
  const isLoop = after.startsWith('await') && before.trimEnd().endsWith('for');
  return isLoop ? parseAs(before + after.replace('await', blank), hasJsx) : parsed;
}

/** Whether it is JavaScript for another compiler: with Flow's types, or with a proposal that Babel supports. */
export function isOtherDialect(text: string): boolean {
  const { program } = parseWith(text, true, ['flow', 'exportDefaultFrom', 'doExpressions', 'functionBind']);
  return program !== null && parseAs(text, true).program === null;
}

function parseWith(text: string, hasJsx: boolean, dialect: ParserPlugin[]): Parsed {
  const plugins: ParserPlugin[] = [...dialect, 'decorators-legacy', 'decoratorAutoAccessors'];
  // Many attempts fail, and nobody reads their stacks.
  const { stackTraceLimit } = Error;
  Error.stackTraceLimit = 0;
  try {
    const { program, comments, errors } = parseWithBabel(text, {
      sourceType: 'module',
      plugins: hasJsx ? [...plugins, 'jsx'] : plugins,
      errorRecovery: true,
      attachComment: false,
      allowReturnOutsideFunction: true,
      allowYieldOutsideFunction: true,
      allowSuperOutsideMethod: true,
      allowUndeclaredExports: true,
    });
    const error = errors?.find(({ reasonCode }) => !NOT_SYNTAX.test(reasonCode));
    return error
      ? { program: null, hasJsx, errorAt: positionOf(error) }
      : { program, comments: comments ?? [], hasJsx };
  } catch (error) {
    return { program: null, hasJsx, errorAt: positionOf(error) };
  } finally {
    Error.stackTraceLimit = stackTraceLimit;
  }
}

/** Code that is nested too deeply for the parser has no position. */
function positionOf(error: unknown): number {
  return (error as { pos?: number }).pos ?? 0;
}

/** Babel takes `size: number = 3` for an assignment where it is an argument or an item. The compiler does not. */
function misplacedAnnotationIn(program: Program): number | undefined {
  for (const node of nodesIn(program)) {
    const target = node.type === 'AssignmentExpression' ? node.left : undefined;
    if (target && 'typeAnnotation' in target && target.typeAnnotation?.type === 'TSTypeAnnotation') {
      return target.typeAnnotation.start!;
    }
  }
  return undefined;
}
