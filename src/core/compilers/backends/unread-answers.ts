// Where only verdicts are wanted, a `^?` with no claim must have an answer, but nobody reads it. Finding the symbol is far
// cheaper than describing it, and TypeScript 7.1 then needs no language server.
import type ts from 'typescript';
import type { Syntax } from '../frontend.js';
import { nodeAt, spanOf } from '../syntax.js';
import type { Answer, CompileRequest, Probe } from '../types.js';

export function isUnread({ isForVerdict }: CompileRequest, { isOnlyShown }: Probe): boolean {
  return !!isForVerdict && !!isOnlyShown;
}

interface DeclaredSymbol {
  flags: number;
  declarations?: readonly unknown[];
}

/** What is needed of either compiler's checker. */
interface SymbolFinder<Symbol> {
  symbolAt: (name: ts.Node) => Symbol | undefined;
  targetOf: (alias: Symbol) => Symbol;
}

/** Quick info with no text, where there is sure to be some. Only the editor can tell whether another place has any. */
export function blankQuickInfo<Symbol extends DeclaredSymbol>(
  ts: Syntax,
  source: ts.SourceFile,
  offset: number,
  { symbolAt, targetOf }: SymbolFinder<Symbol>,
): Answer | undefined {
  const node = nodeAt(ts, source, offset);
  if (!node || !ts.isIdentifier(node)) return undefined;
  const symbol = symbolAt(node);
  // A property that nothing declares is shown with its type, if only `any`. An import that leads nowhere may show nothing.
  const isProperty = ts.isPropertyAccessExpression(node.parent) && node.parent.name.pos === node.pos;
  const hasInfo =
    symbol && symbol.flags & ts.SymbolFlags.Alias
      ? targetOf(symbol).declarations?.length
      : isProperty || symbol?.declarations?.length;
  return hasInfo ? { ...spanOf(node, source), text: '' } : undefined;
}
