// Rewrites a block's declarations as assignments, so that they become globals. Every line stays in its place.
import { parse, type ParserPlugin } from '@babel/parser';
import type { ImportDeclaration, Node, Statement, VariableDeclaration } from '@babel/types';
import { childrenOf } from '../../base/syntax-tree.js';
import { boundBy } from '../../core/samples/syntax/scope.js';
import { HELPERS } from './types.js';

export interface SharedCode {
  /** The body of an async function, which also returns the value of a last expression. */
  body: string;
  names: string[];
}

/** Throws Babel's error if the code does not parse. */
export function shareDeclarations(code: string, plugins: ParserPlugin[]): SharedCode {
  const { program } = parse(code, {
    plugins,
    allowReturnOutsideFunction: true,
    allowAwaitOutsideFunction: true,
    allowUndeclaredExports: true,
    sourceType: 'unambiguous',
    attachComment: false,
  });
  const rewriter = new Rewriter(code, plugins.includes('typescript'));
  if (program.interpreter) rewriter.replace(0, 2, '//');
  for (const statement of program.body) rewriter.rewriteTopLevel(statement);
  rewriter.visit(program, program, false);

  const last = program.body.at(-1) ?? program.directives.at(-1);
  const value = last?.type === 'ExpressionStatement' ? last.expression : last?.type === 'Directive' && last.value;
  if (value && value.type !== 'AssignmentExpression') {
    rewriter.insert(last!.start!, 'return (');
    rewriter.insert(value.end!, ')');
  }
  return rewriter.finish();
}

class Rewriter {
  private readonly edits: { start: number; end: number; text: string }[] = [];
  private readonly names = new Set<string>();

  constructor(
    private readonly code: string,
    private readonly isTypeScript: boolean,
  ) {}

  replace(start: number, end: number, text: string): void {
    this.edits.push({ start, end, text: text + this.code.slice(start, end).replace(/[^\n]/g, '') });
  }

  insert(at: number, text: string): void {
    this.replace(at, at, text);
  }

  rewriteTopLevel(node: Statement): void {
    if (node.type === 'ImportDeclaration') this.rewriteImport(node);
    else if (node.type === 'ExportAllDeclaration') this.replace(node.start!, node.end!, ';');
    else if (node.type === 'ExportNamedDeclaration' || node.type === 'ExportDefaultDeclaration') {
      const { declaration } = node;
      const isNamed = node.type === 'ExportNamedDeclaration' || ('id' in declaration! && !!declaration.id);
      const start = (declaration?.extra?.parenStart as number | undefined) ?? declaration?.start ?? node.end!;
      this.replace(node.start!, start, isNamed ? ';' : ';void ');
      if (declaration && isNamed) this.rewriteTopLevel(declaration as Statement);
    } else if ('declare' in node && node.declare) return;
    else if (node.type === 'VariableDeclaration') {
      if (node.kind === 'const' || node.kind === 'let') this.rewriteVariables(node, true);
    } else if (node.type === 'FunctionDeclaration' && !this.isUsedBefore(node.id!.name, node.start!)) {
      this.names.add(node.id!.name);
      this.insert(node.start!, `;${node.id!.name} = `);
      this.insert(node.end!, ';');
    } else if (/^(Function|Class|TSEnum)Declaration$/.test(node.type)) {
      // It stays a declaration, as hoisting and decorators need.
      const { name } = (node as { id: { name: string } }).id;
      this.names.add(name);
      this.insert(node.end!, `;${HELPERS.share}('${name}', ${name});`);
    }
  }

  /** Finds what may stand at any depth. */
  visit(node: Node, parent: Node, isInFunction: boolean): void {
    if (node.type === 'MetaProperty' && node.meta.name === 'import') {
      this.replace(node.start!, node.end!, HELPERS.importMeta);
    } else if (node.type === 'VariableDeclaration' && node.kind === 'var' && !node.declare && !isInFunction) {
      if ('left' in parent && parent.left === node) {
        for (const { name } of boundBy(node.declarations[0]!.id)) this.names.add(name);
        this.replace(node.start!, node.declarations[0]!.start!, '');
      } else this.rewriteVariables(node, !('init' in parent && parent.init === node));
    }
    const isFunction = /Function|Method|StaticBlock|TSModuleBlock/.test(node.type);
    for (const [, child] of childrenOf(node)) this.visit(child, node, isInFunction || isFunction);
  }

  finish(): SharedCode {
    let body = '';
    let done = 0;
    // At one place, what ends a statement comes before what starts the next.
    const rank = ({ text }: { text: string }): number => (/^( = void 0|\))/.test(text) ? 0 : 1);
    for (const { start, end, text } of this.edits.toSorted(
      (a, b) => a.start - b.start || rank(a) - rank(b) || a.end - b.end,
    )) {
      body += this.code.slice(done, start) + text;
      done = end;
    }
    return { body: body + this.code.slice(done), names: [...this.names] };
  }

  private isUsedBefore(name: string, offset: number): boolean {
    return this.code
      .slice(0, offset)
      .split(/[^\p{ID_Continue}$]+/u)
      .includes(name);
  }

  private rewriteVariables(node: VariableDeclaration, isStatement: boolean): void {
    this.replace(node.start!, node.declarations[0]!.start!, 'void (');
    node.declarations.forEach(({ id, init, end, definite }, index) => {
      for (const { name } of boundBy(id)) this.names.add(name);
      const type = 'typeAnnotation' in id ? id.typeAnnotation : undefined;
      if (type) this.replace(definite ? this.code.lastIndexOf('!', type.start!) : type.start!, type.end!, '');
      const isLast = index === node.declarations.length - 1;
      const closer = isStatement && node.end === end ? ');' : ')';
      this.insert(end!, (init ? '' : ' = void 0') + (isLast ? closer : ''));
    });
  }

  private rewriteImport(node: ImportDeclaration): void {
    if (node.importKind === 'type') return this.replace(node.start!, node.end!, ';');
    const attributes = node.attributes?.map(({ start, end }) => this.code.slice(start!, end!)).join();
    const from = JSON.stringify(node.source.value);
    const module = `await import(${from}${attributes ? `, { with: { ${attributes} } }` : ''})`;
    const statements = node.specifiers.flatMap((specifier) => {
      if (specifier.type === 'ImportSpecifier' && specifier.importKind === 'type') return [];
      this.names.add(specifier.local.name);
      if (specifier.type === 'ImportNamespaceSpecifier') return `${specifier.local.name} = ${module}`;
      const imported = specifier.type === 'ImportSpecifier' ? specifier.imported : { name: 'default' };
      const name = JSON.stringify('name' in imported ? imported.name : imported.value);
      // In TypeScript, a name that is not there at run time may be a type.
      const checked = this.isTypeScript ? `(${module})` : `${HELPERS.checkExports}(${module}, ${name}, ${from})`;
      return `${specifier.local.name} = ${checked}[${name}]`;
    });
    this.replace(node.start!, node.end!, `;${node.specifiers.length > 0 ? statements.join('; ') : module};`);
  }
}
