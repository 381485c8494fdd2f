// Replaces TypeScript's types with spaces, as Node does, so that all other code stays in its place. Unlike Node and
// ts-blank-space, it also blanks the imports that the compiler drops, and it loads no compiler.
import { parse } from '@babel/parser';
import type { ImportDeclaration, Node } from '@babel/types';
import { childrenOf } from '../../base/syntax-tree.js';

const TYPE_PARTS = /^TSType(Annotation|ParameterDeclaration|ParameterInstantiation)$/;
const TYPE_DECLARATIONS =
  /^TS(InterfaceDeclaration|TypeAliasDeclaration|DeclareFunction|DeclareMethod|IndexSignature)$/;
const MODIFIERS = /\b(public|private|protected|readonly|override|abstract)\b/g;
/** A statement that starts with one of these would continue the one above it. */
const CONTINUES_STATEMENT = /^\s*([([`+*-]|\/(?![/*]))/;

/**
 * `compiled` is the same code as a compiler emits it, which tells what imports are values. The result means something
 * else where blanking is not enough, as with an enum, so the caller must compare the two. Throws if either does not parse.
 */
export function blankTypes(text: string, compiled: string): string {
  const options = {
    sourceType: 'module',
    errorRecovery: true,
    attachComment: false,
    createParenthesizedExpressions: true,
  } as const;
  const imports = parse(compiled, options).program.body.filter((node) => node.type === 'ImportDeclaration');
  const importedValues = new Set(imports.flatMap(({ specifiers }) => specifiers.map(({ local }) => local.name)));
  const characters = text.split('');

  function blank(start: number, end: number): void {
    for (let at = start; at < end; at++) if (!/\s/.test(text[at]!)) characters[at] = ' ';
  }
  function blankListItem({ start, end }: Node): void {
    blank(start!, end! + (/^\s*,/.exec(text.slice(end!))?.[0].length ?? 0));
  }
  function blankStatement({ start, end }: Node): void {
    blank(start!, end!);
    if (CONTINUES_STATEMENT.test(text.slice(end!))) characters[start!] = ';';
  }
  function blankMatches(pattern: RegExp, start: number, end: number): void {
    for (const { 0: word, index } of text.slice(start, end).matchAll(pattern))
      blank(start + index, start + index + word.length);
  }
  function blankImport(node: ImportDeclaration): void {
    const kept = node.specifiers.filter(({ local }) => importedValues.has(local.name));
    const [first] = kept;
    if (kept.length === node.specifiers.length) return;
    if (!first) return blankStatement(node);
    if (kept.length === 1 && first.type === 'ImportDefaultSpecifier')
      return blank(first.end!, text.lastIndexOf('from', node.source.start!));
    for (const specifier of node.specifiers) if (!kept.includes(specifier)) blankListItem(specifier);
  }

  function visit(node: Node): void {
    if (TYPE_PARTS.test(node.type)) return blank(node.start!, node.end!);
    if (isTypeOnly(node)) return node.type === 'ExportSpecifier' ? blankListItem(node) : blankStatement(node);
    switch (node.type) {
      case 'ImportDeclaration':
        return blankImport(node);
      case 'Identifier':
        // A parameter's node takes in its `?` and its type.
        if (node.name === 'this' && node.typeAnnotation) return blankListItem(node);
        return blank(node.start! + node.name.length, node.end!);
      case 'TSAsExpression':
      case 'TSSatisfiesExpression':
      case 'TSNonNullExpression':
        blank(node.expression.end!, node.end!);
        return visit(node.expression);
      case 'TSTypeAssertion':
        blank(node.start!, node.expression.start!);
        return visit(node.expression);
      case 'ClassDeclaration':
      case 'ClassExpression':
        if ('abstract' in node && node.abstract) blank(node.start!, text.indexOf('class', node.start!));
        if (node.implements?.[0]) blank(text.lastIndexOf('implements', node.implements[0].start!), node.body.start!);
        break;
      case 'ClassProperty':
      case 'ClassPrivateProperty':
      case 'ClassMethod':
      case 'ClassPrivateMethod':
        blankMatches(MODIFIERS, node.start!, node.key.start!);
        blankMatches(/(?<=^[\s\]]*)[?!]/g, node.key.end!, node.end!);
    }
    for (const [, child] of childrenOf(node)) visit(child);
  }

  visit(parse(text, { ...options, plugins: ['typescript'] }).program);
  return characters.join('');
}

function isTypeOnly(node: Node): boolean {
  const { declare, abstract, importKind, exportKind, declaration } = node as {
    declare?: boolean;
    abstract?: boolean;
    importKind?: string;
    exportKind?: string;
    declaration?: Node | null;
  };
  return (
    TYPE_DECLARATIONS.test(node.type) ||
    !!declare ||
    (!!abstract && node.type !== 'ClassDeclaration') ||
    [importKind, exportKind].includes('type') ||
    (!!declaration && isTypeOnly(declaration))
  );
}
