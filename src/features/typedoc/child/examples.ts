import path from 'node:path';
import ts from 'typescript';
import { isInstalled, relativeTo } from '../../../base/paths.js';
import type { Example } from '../types.js';
import { examplesIn, type ExampleCode } from './example-tags.js';
import type { Export, ReflectionOrigin } from './origins.js';

/** The examples in a symbol's doc comments, read from the source because TypeDoc keeps no positions. */
export async function examplesOf(symbol: string, { nodes, scopeOf, syntax }: ReflectionOrigin): Promise<Example[]> {
  const byNode = nodes.flatMap(withSignatures).map(async (node) => {
    const source = node.getSourceFile();
    // An installed package's examples are not the site's to fix.
    if (isInstalled(source.fileName)) return [];
    const owner = ts.isVariableDeclaration(node) ? node.parent.parent : node;
    const ranges = ts.getLeadingCommentRanges(source.text, owner.pos) ?? [];
    const comments = ranges.filter(({ pos }) => source.text.startsWith('/**', pos));
    const isModuleComment = ({ pos, end }: ts.TextRange): boolean =>
      /@(module|packageDocumentation)\b/.test(source.text.slice(pos, end));
    const comment = comments.findLast((each) => isModuleComment(each) === ts.isSourceFile(node));
    return (comment ? await examplesIn(source, comment, syntax) : []).map((found) => ({
      symbol,
      ...found,
      imports: importsFor(found, source.fileName, scopeOf(source)),
    }));
  });
  return (await Promise.all(byNode)).flat();
}

/** Call signatures have comments of their own, and no symbols. */
function withSignatures(node: ts.Node): ts.Node[] {
  const signaturesIn = (each: ts.Node): ts.Node[] => {
    if (ts.isInterfaceDeclaration(each) || ts.isTypeLiteralNode(each)) return each.members.filter(({ name }) => !name);
    if (ts.isClassDeclaration(each)) return each.members.filter(ts.isConstructorDeclaration).filter(isPublic);
    return ts.isIntersectionTypeNode(each) ? each.types.flatMap(signaturesIn) : [];
  };
  return [node, ...signaturesIn((node as ts.HasType).type ?? node)];
}

function isPublic(node: ts.Declaration): boolean {
  return !(ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Private);
}

function importsFor({ lang, lines, opening }: ExampleCode, from: string, scope: Map<string, Export>): string {
  // An included file is checked whole, with its own imports.
  if (lines[0]!.file !== opening.file) return '';
  const code = lines.map(({ text }) => text).join('\n');
  if (!/^([cm]?[jt]sx?|typescript|javascript)$/.test(lang) || /^\s*\/\/\s*@filename:/m.test(code)) return '';
  const source = ts.createSourceFile(lang.endsWith('x') ? 'a.tsx' : 'a.ts', code, ts.ScriptTarget.Latest, true);
  return [...freeNames(source)]
    .flatMap((name) => {
      const found = scope.get(name);
      if (!found) return [];
      const file = relativeTo(path.dirname(from), found.file).replace(/(?:\.d)?\.([cm]?)tsx?$/, '.$1js');
      const specifier = JSON.stringify(file.startsWith('../') ? file : `./${file}`);
      return `import ${found.isType ? 'type ' : ''}${found.isDefault ? name : `{ ${name} }`} from ${specifier};`;
    })
    .join(' ');
}

/** The names that a piece of code uses and does not declare. */
function freeNames(source: ts.SourceFile): Set<string> {
  const host = { ...ts.createCompilerHost({}), getSourceFile: () => source };
  const options = { noLib: true, noResolve: true, types: [] };
  const checker = ts.createProgram([source.fileName], options, host).getTypeChecker();
  const names = new Set<string>();
  const visit = (node: ts.Node): void => {
    if (ts.isIdentifier(node)) {
      const isKey =
        (node.parent as ts.NamedDeclaration).name === node && !ts.isShorthandPropertyAssignment(node.parent);
      if (!isKey && !checker.resolveName(node.text, node, ts.SymbolFlags.All, false)) names.add(node.text);
    }
    if (!ts.isImportDeclaration(node)) ts.forEachChild(node, visit);
  };
  visit(source);
  return names;
}
