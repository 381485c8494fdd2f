// Compiles enums and namespaces, which have run-time code and cannot simply be erased.
import type ts from 'typescript';
import { isTypeOnly } from './erase.js';
import type { EditableSource } from './source.js';

/** The compiler keeps comments and drops blank lines, so a blank line travels as a comment. */
const BLANK = '//__blank_line__';

type Lowered = ts.EnumDeclaration | ts.ModuleDeclaration;

export async function lowerDeclarations(source: EditableSource, remaining: ts.Node[]): Promise<void> {
  const { compiler } = source;
  for (const node of remaining) {
    if (compiler.isEnumDeclaration(node) && isLikeObject(source, node, remaining)) enumToObject(source, node);
    else if (compiler.isEnumDeclaration(node) || compiler.isModuleDeclaration(node)) await compile(source, node);
  }
}

/** Its members are plain values, it is declared once, and nothing looks up a name by its number. */
function isLikeObject(source: EditableSource, node: ts.EnumDeclaration, remaining: ts.Node[]): boolean {
  const { compiler } = source;
  const { members, name } = node;
  const isPlain = members.every(({ initializer }, index) => {
    if (initializer) return !source.nodes(initializer).some(compiler.isIdentifier);
    const previous = members[index - 1]?.initializer;
    return !previous || !Number.isNaN(Number(previous.getText()));
  });
  const hasNumbers = members.some(({ initializer }) => !initializer || !compiler.isStringLiteralLike(initializer));
  const isIndexed = remaining.some(
    (each) =>
      compiler.isElementAccessExpression(each) &&
      each.expression.getText() === name.text &&
      !compiler.isStringLiteralLike(each.argumentExpression),
  );
  return (
    isPlain &&
    !(hasNumbers && isIndexed) &&
    mergedDeclarations(source, node).filter(compiler.isEnumDeclaration).length === 1
  );
}

function enumToObject(source: EditableSource, node: ts.EnumDeclaration): void {
  const isExported = source.compiler.getCombinedModifierFlags(node) & source.compiler.ModifierFlags.Export;
  source.replace(node.getStart(), node.name.end, `${isExported ? 'export ' : ''}const ${node.name.text} =`);
  let next = 0;
  for (const { name, initializer } of node.members) {
    source.replace(name.end, initializer?.getStart() ?? name.end, initializer ? ': ' : `: ${next}`);
    next = Number(initializer?.getText() ?? next) + 1;
  }
  if (source.text[node.end] !== ';') source.replace(node.end - 1, node.end, `}${source.semicolon}`);
}

/** The compiler's own code for one declaration, in the author's style. */
async function compile(source: EditableSource, node: Lowered): Promise<void> {
  const { compiler } = source;
  const { outputText } = compiler.transpileModule(node.getText().replace(/^$/gm, BLANK), {
    fileName: source.file.fileName,
    compilerOptions: {
      target: compiler.ScriptTarget.ESNext,
      module: compiler.ModuleKind.Preserve,
      jsx: compiler.JsxEmit.Preserve,
      newLine: compiler.NewLineKind.LineFeed,
    },
  });
  let text = outputText.replace(new RegExp(`^[ \\t]*${BLANK}`, 'gm'), '').replace(/^"use strict";\n/, '');
  if (mergedDeclarations(source, node)[0] !== node) text = text.replace(/^(export )?var .*\n/, '');

  const { formatJavaScript } = await import('./format.js');
  const string = source.nodes().find((each) => compiler.isStringLiteral(each) && !compiler.isJsxAttribute(each.parent));
  const formatted = await formatJavaScript(text, {
    singleQuote: string?.getText().startsWith("'") ?? false,
    semi: source.semicolon !== '',
    useTabs: source.indent === '\t',
    tabWidth: source.indent.length === 4 ? 4 : 2,
    // Prettier refuses some code that the compiler emits, such as a sample that shows an error on purpose.
  }).catch(() => text);
  source.replace(node.getStart(), node.end, formatted.trim().replace(/\n(?!\n)/g, `\n${source.indentOf(node)}`));
}

/** The declarations that merge into one value. */
function mergedDeclarations(source: EditableSource, node: Lowered): ts.Node[] {
  const found: ts.Node[] = [];
  node.parent.forEachChild((each) => {
    const { name } = each as Partial<ts.NamedDeclaration>;
    if (name?.getText() === node.name.text && !isTypeOnly(source, each)) found.push(each);
  });
  return found;
}
