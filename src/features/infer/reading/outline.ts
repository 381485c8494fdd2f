// Code to its outline: a reading that parses, cut into parts, with the names that each statement declares and uses.
import type { Node, Statement as StatementNode } from '@babel/types';
import globals from 'globals';
import { findGaps } from './elisions.js';
import { findReading } from './find-reading.js';
import { parse } from '../../../core/samples/syntax/parse.js';
import { declaredBy, scan } from '../../../core/samples/syntax/scope.js';
import type { CodeOutline, Part, Statement } from './types.js';

const UTILITY_TYPES =
  `Awaited Exclude Extract InstanceType Iterable NonNullable Omit Parameters Partial Pick PromiseLike
  Readonly ReadonlyArray Record Required ReturnType Uppercase Lowercase Capitalize`.split(/\s+/);
const STANDARD_NAMES = new Set([
  ...Object.keys({ ...globals.builtin, ...globals.browser, ...globals.node }),
  ...UTILITY_TYPES,
]);

export function outlineOf(code: string, prefersJsx: boolean): CodeOutline {
  const gaps = findGaps(code);
  const { parsedText: text, program, ...reading } = findReading(code, gaps, prefersJsx);
  const { rows } = reading;
  const { body = [] } = program ?? parse(text, reading.hasJsx).program ?? {};
  const nodes = body.filter(({ type }) => type !== 'EmptyStatement');
  const findings = nodes.map(scan);
  const statements = nodes.map((node, index): Statement => {
    const inner = (node.type.startsWith('Export') && 'declaration' in node && node.declaration) || node;
    const fromStart = <T extends { offset: number }>(each: T): T => ({ ...each, offset: each.offset - inner.start! });
    return {
      start: inner.start!,
      firstRow: node.loc!.start.line - 1,
      lastRow: node.loc!.end.line - 1,
      text: text.slice(inner.start!, inner.end!),
      ...kindOf(inner, text),
      declares: declaredBy(node).map(fromStart),
      uses: findings[index]!.uses.map(fromStart),
    };
  });
  const positionOf = (within: string, offset: number): { row: number; column: number } => {
    const above = within.slice(0, offset).split('\n');
    return { row: above.length - 1, column: above.at(-1)!.length };
  };
  const names = new Set(statements.flatMap(({ uses }) => uses.map((use) => use.name)));
  return {
    ...reading,
    parts: partsOf(statements, nodes),
    elisions: gaps.map(({ start, isInArguments }) => {
      const { row: line, column } = positionOf(code, start);
      return { row: rows.findIndex((row) => row.line === line), column, isInArguments };
    }),
    bindings: findings.flatMap(({ bindings }, index) => {
      const isExported = nodes[index]!.type.startsWith('Export');
      return bindings.map((each) => (each.scope ? each : { ...each, isUsed: isExported || names.has(each.name) }));
    }),
    callbacks: findings.flatMap((each) => each.callbacks),
    repeated: findings.flatMap((each) => each.repeated),
    returns: findings.flatMap((each) => each.returns).map((offset) => positionOf(text, offset)),
    required: [...new Set(findings.flatMap((each) => each.required))],
    standardNames: [...names].filter((name) => STANDARD_NAMES.has(name)),
  };
}

function kindOf(node: Node, text: string): Pick<Statement, 'kind' | 'callee'> {
  if (node.type === 'ImportDeclaration' || node.type === 'TSImportEqualsDeclaration') return { kind: 'import' };
  if (isSignature(node)) return { kind: 'signature' };
  if (node.type !== 'VariableDeclaration') return { kind: declaredBy(node).length > 0 ? 'definition' : 'other' };
  const value = node.declarations[0]?.init;
  if (!value) return { kind: node.kind === 'const' ? 'signature' : 'data' };
  if (value.type.endsWith('FunctionExpression')) return { kind: 'definition' };
  const callee = firstCallee(value);
  return callee ? { kind: 'made', callee: text.slice(callee.start!, callee.end!) } : { kind: 'data' };
}

function isSignature(node: Node): boolean {
  if (node.type === 'TSDeclareFunction' || ('declare' in node && node.declare)) return true;
  const block = node.type === 'TSModuleDeclaration' ? node.body : undefined;
  if (block?.type !== 'TSModuleBlock') return false;
  const members = block.body.map((each) => ('declaration' in each && each.declaration) || each);
  return members.some(isSignature) && !members.some(({ type }) => type === 'FunctionDeclaration');
}

function firstCallee(node: Node): Node | undefined {
  if (node.type === 'AwaitExpression') return firstCallee(node.argument);
  if (node.type === 'MemberExpression') return firstCallee(node.object);
  if (node.type === 'CallExpression' || node.type === 'NewExpression') return firstCallee(node.callee) ?? node.callee;
  return undefined;
}

/** Docs show two ways of doing a thing in one block, under the same names. */
function partsOf(statements: Statement[], nodes: StatementNode[]): Part[] {
  const parts: Part[] = [{ firstRow: 0, statements: [] }];
  let taken = new Set<string>();
  statements.forEach((statement, index) => {
    const node = nodes[index]!;
    const inner = ('declaration' in node && node.declaration) || node;
    // Overloads and namespaces add to a name.
    const mayRepeat = inner.type === 'TSDeclareFunction' || inner.type === 'TSModuleDeclaration';
    const keys = statement.declares.flatMap(({ name, meanings }) => meanings.map((meaning) => `${meaning} ${name}`));
    if (node.type === 'ExportDefaultDeclaration') keys.push('export default');
    const above = statements[index - 1];
    const isRepeat = inner.type !== 'TSModuleDeclaration' && keys.some((key) => taken.has(key));
    if (above && above.lastRow < statement.firstRow && isRepeat) {
      parts.push({ firstRow: above.lastRow + 1, statements: [] });
      taken = new Set();
    }
    if (!mayRepeat) for (const key of keys) taken.add(key);
    parts.at(-1)!.statements.push(statement);
  });
  return parts;
}
