// Finds the statements that give a result as an assertion: `assert`, `console.assert` and `expect`.
import type { CallExpression, Node, Program } from '@babel/types';
import { childrenOf, nodesIn } from '../../../base/syntax-tree.js';
import { declaredBy, scan } from '../../../core/samples/syntax/scope.js';
import { MATCHERS } from '../child/types.js';

export interface Assertion {
  node: Node;
  /** The top-level statement that it is, or is in. */
  statement: number;
  /** The callee that the observer's own function replaces, so that no test runner is needed. */
  replaced?: { callee: Node; with: 'expect' | 'consoleAssert' | 'nodeAssert' };
}

const ASSERTION_MODULE =
  /^((node:)?assert(\/strict)?|power-assert|chai|vitest|expect|@jest\/globals|bun:test|(jsr:)?@std\/(assert|expect)(\/.*)?)$/;
const ASSERTION_NAME = /^(assert\w*|expect|strict|ok|(not)?(deep)?(strict)?Equal|throws|rejects|match)$/i;
const NODE_METHOD = /^(ok|(not)?(deep)?(strict)?Equal|throws|rejects|match|doesNot(Throw|Reject|Match))$/i;

export function findAssertions(program: Program): Assertion[] {
  /** For each top-level name, whether an assertion library gives it. */
  const isFromLibrary = new Map<string, boolean>();
  for (const node of program.body) {
    const names = declaredBy(node).map(({ name }) => name);
    const modules =
      node.type === 'ImportDeclaration' ? [node.source.value] : names.length > 0 ? scan(node).required : [];
    const isAmbient = 'declare' in node && node.declare;
    for (const name of isAmbient ? [] : names)
      isFromLibrary.set(
        name,
        modules.some((each) => ASSERTION_MODULE.test(each)),
      );
  }

  return program.body.flatMap((top, statement) =>
    statementsThatRun(top).flatMap((node): Assertion | [] => {
      const { expression } = node;
      const call = expression.type === 'AwaitExpression' ? expression.argument : expression;
      if (call.type !== 'CallExpression') return [];
      const { root, members } = chainOf(call.callee);
      if (root.type !== 'Identifier') return [];
      const isUndeclared = !isFromLibrary.has(root.name);
      if (root.name === 'console' && members.join() === 'assert' && isUndeclared)
        return { node, statement, replaced: { callee: call.callee, with: 'consoleAssert' } };
      const isAssertion = isUndeclared
        ? /^(assert|expect)$/.test(root.name)
        : isFromLibrary.get(root.name) && ASSERTION_NAME.test(root.name);
      if (!isAssertion || (root.name === 'expect' && members[0] !== '()')) return [];
      if (root.name === 'expect' && isPlainMatch(members, call))
        return { node, statement, replaced: { callee: root, with: 'expect' } };
      if (root.name === 'assert' && isUndeclared && members.every((name) => NODE_METHOD.test(name)))
        return { node, statement, replaced: { callee: root, with: 'nodeAssert' } };
      return { node, statement };
    }),
  );
}

/** In a function, an assertion checks the arguments, and in a `try` it is there to fail. A `then` goes on with the sample. */
function statementsThatRun(node: Node): (Node & { type: 'ExpressionStatement' })[] {
  if (node.type === 'TryStatement' || 'params' in node) return [];
  const isThen = node.type === 'CallExpression' && chainOf(node.callee).members.at(-1) === 'then';
  const inner = childrenOf(node).flatMap(([key, child]) =>
    statementsThatRun(isThen && key === 'arguments' && 'params' in child && 'body' in child ? child.body : child),
  );
  return node.type === 'ExpressionStatement' ? [node, ...inner] : inner;
}

/** `expect(a).not.toBe` has the root `expect`, and the members `()`, `not` and `toBe`. */
function chainOf(node: Node): { root: Node; members: string[] } {
  const [inner, member] =
    node.type === 'CallExpression'
      ? [node.callee, '()']
      : node.type === 'MemberExpression' && !node.computed && node.property.type === 'Identifier'
        ? [node.object, node.property.name]
        : [];
  if (!inner || !member) return { root: node, members: [] };
  const { root, members } = chainOf(inner);
  return { root, members: [...members, member] };
}

/** Whether the observer has that matcher. What `expect.any(Number)` matches, only the test runner knows. */
function isPlainMatch(members: string[], call: CallExpression): boolean {
  const isKnown = new RegExp(String.raw`^\(\)(\.resolves)?(\.not)?\.(${MATCHERS.join('|')})$`).test(members.join('.'));
  return (
    isKnown && !call.arguments.flatMap(nodesIn).some((each) => each.type === 'Identifier' && each.name === 'expect')
  );
}
