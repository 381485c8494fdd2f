// Finds, from syntax alone, where a project file's types turn into `any`: no error in the sample would tell of it.
import { isBuiltin } from 'node:module';
import path from 'node:path/posix';
import type ts from 'typescript';
import type { Syntax } from '../frontend.js';
import type { ProjectFault } from '../types.js';
import type { CompilerWorkspace } from '../workspace.js';
import { globalNamesOf } from './reach.js';

/** A module or a name that a file does not supply itself. A declaration file still may. */
export interface ExternalReference {
  kind: 'module' | 'name';
  text: string;
  start: number;
}

/** Names that the checker knows without a declaration. */
const BUILT_IN_NAMES = new Set(['undefined', 'globalThis', 'arguments', 'const', 'intrinsic']);

const freeNames = new WeakMap<ts.SourceFile, ExternalReference[]>();

/** The first use of each name that is declared nowhere in a TypeScript file. */
export function freeNamesOf(ts: Syntax, file: ts.SourceFile): ExternalReference[] {
  if (!/\.([cm]?ts|tsx)$/.test(file.fileName)) return [];
  if (freeNames.has(file)) return freeNames.get(file)!;
  const declared = new Set(BUILT_IN_NAMES);
  const used = new Map<string, ExternalReference>();
  const visit = (node: ts.Node, parent: ts.Node): void => {
    // Inside `declare module 'x'`, that module's exports are in scope.
    if (ts.isModuleDeclaration(node) && ts.isStringLiteral(node.name)) return;
    if (!ts.isIdentifier(node)) return ts.forEachChild(node, (child) => visit(child, node));
    const role = roleOf(ts, node, parent);
    if (role === 'declaration') declared.add(node.text);
    if (role === 'use' && node.text && !used.has(node.text)) {
      used.set(node.text, { kind: 'name', text: node.text, start: node.getStart(file) });
    }
  };
  visit(file, file);
  freeNames.set(
    file,
    [...used.values()].filter(({ text }) => !declared.has(text)),
  );
  return freeNames.get(file)!;
}

function roleOf(ts: Syntax, node: ts.Identifier, parent: ts.Node): 'declaration' | 'use' | 'other' {
  const { name, propertyName, label, right, tagName } = parent as unknown as Record<string, ts.Node | undefined>;
  if (ts.isShorthandPropertyAssignment(parent)) return 'use';
  if (name === node) {
    const isMember =
      ts.isPropertyAccessExpression(parent) ||
      ts.isObjectLiteralElement(parent) ||
      ts.isClassElement(parent) ||
      ts.isTypeElement(parent);
    return isMember ? 'other' : 'declaration';
  }
  if (propertyName === node || label === node || tagName === node || ts.isJsxNamespacedName(parent)) return 'other';
  if (ts.isImportTypeNode(parent) || ts.isTypePredicateNode(parent)) return 'other';
  if (!ts.isQualifiedName(parent)) return node.text === 'this' ? 'other' : 'use';
  return right === node || node.text === 'this' || isImportQualifier(ts, parent) ? 'other' : 'use';
}

/** `A.B` in `import('x').A.B`. */
function isImportQualifier(ts: Syntax, name: ts.QualifiedName): boolean {
  return (
    name.parent &&
    (ts.isQualifiedName(name.parent) ? isImportQualifier(ts, name.parent) : ts.isImportTypeNode(name.parent))
  );
}

/** Whether some file of globals declares a name, or a module by its name or by a pattern such as `*.css`. */
export function isDeclaredIn(ts: Syntax, globals: ts.SourceFile[], { kind, text }: ExternalReference): boolean {
  if (kind === 'name') return globals.some((file) => globalNamesOf(ts, file).has(text));
  const declares = (node: ts.Statement): boolean => {
    if (!ts.isModuleDeclaration(node) || !ts.isStringLiteral(node.name)) return false;
    const [prefix = '', suffix] = node.name.text.split('*');
    return suffix === undefined ? prefix === text : text.startsWith(prefix) && text.endsWith(suffix);
  };
  return globals.some((file) => !ts.isExternalModule(file) && file.statements.some(declares));
}

/** The warning for a missing name or module, unless a `@ts-ignore` or the like suppresses it. */
export function incompleteTypes(
  { root }: CompilerWorkspace,
  file: ts.SourceFile,
  need: ExternalReference,
): ProjectFault[] {
  const { line, character } = file.getLineAndCharacterOfPosition(need.start);
  const lineAbove = file.text.slice(file.getLineStarts()[line - 1] ?? 0, need.start);
  if (/@ts-(ignore|expect-error)/.test(lineAbove) || /^\s*\/\/\s*@ts-nocheck/m.test(file.text)) return [];
  const cause = need.kind === 'name' ? `Cannot find name '${need.text}'` : `Cannot find types for '${need.text}'`;
  const message = `${cause}, so what depends on it is \`any\`, and samples that misuse it pass.\n${remedyFor(need)}`;
  const where = { file: path.relative(root, file.fileName), line: line + 1, column: character + 1 };
  return [{ rule: 'incomplete-types', message, where }];
}

function remedyFor({ kind, text }: ExternalReference): string {
  if (kind === 'name') return 'Import it, or declare it in a file that the tsconfig includes or names under "types".';
  if (isBuiltin(text)) return 'Node\'s modules need @types/node, and "node" in the tsconfig\'s "types".';
  if (text.startsWith('.'))
    return 'Fix the path, generate the file, or declare the module in a file that the tsconfig includes.';
  return 'If it is a package, it must be installed and have types. If it is an alias, the tsconfig needs it in "paths".';
}
