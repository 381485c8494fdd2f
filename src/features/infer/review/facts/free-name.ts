// All that rules may know of a name that a block uses and does not declare.
import { freeUsesOf } from '../../context/context.js';
import type { PageContext } from '../../context/page.js';
import type { Module } from '../../context/rewrite.js';
import type { Guess, Piece } from '../../context/types.js';
import { isFiller } from '../../reading/filler.js';
import type { Binding, Callback, Range, Statement, Use } from '../../reading/types.js';

export interface FreeName {
  name: string;
  /** Its first use. */
  use: Use;
  roles: Use['role'][];
  statement: Statement;
  row: number;
  column: number;
  /** What inference takes it for. Without a guess, it is `any`. */
  guess: Guess | undefined;
  /** The compiler finds no declaration of it, or none behind the import that was supplied. */
  isAssumed: boolean;
  /** Something is left out within the braces or the parentheses that hold an offset. */
  isElidedNear(offset: number): boolean;
  /** The block's bindings that the first use can see. */
  inScope: Binding[];
  /** Those of them that stand above it, and that nothing on the page uses. */
  unused: Binding[];
  /** The callbacks that the first use stands in, the innermost first. */
  callbacks: Callback[];
  isOnlyInCallback(callback: Callback): boolean;
  /** The block's other names that are `any`. */
  otherAssumed: string[];
  piece: Piece;
  page: PageContext;
}

/** `unknown` has the names that the compiler does not find. Those that it does find are globals. */
export function freeNamesOf({ piece, guesses }: Module, unknown: Set<string>, page: PageContext): FreeName[] {
  const { outline, part } = piece;
  const free = freeUsesOf(piece).filter(({ name }) => !isFiller(name) && (guesses.has(name) || unknown.has(name)));
  const text = free.length > 0 ? outline.rows.map((row) => row.text).join('\n') : '';
  const isInPart = ({ offset }: Binding): boolean =>
    part.statements.some(({ start, text }) => start <= offset && offset < start + text.length);
  const bindings = outline.bindings.filter(isInPart);

  return free.map(({ name, meaning }) => {
    const isIt = (each: Use): boolean => each.name === name && each.meaning === meaning;
    const statement = part.statements.find(({ uses }) => uses.some(isIt))!;
    const use = statement.uses.find(isIt)!;
    const offset = statement.start + use.offset;
    const holdsIt = ({ start, end }: Range): boolean => start <= offset && offset < end;
    const inScope = bindings.filter(({ scope }) => !scope || holdsIt(scope));
    const above = text.slice(0, offset).split('\n');
    return {
      name,
      use,
      roles: part.statements.flatMap(({ uses }) => uses.filter(isIt).map(({ role }) => role)),
      statement,
      row: above.length - 1,
      column: above.at(-1)!.length,
      guess: guesses.get(name),
      isAssumed: unknown.has(name),
      isElidedNear(at) {
        const [first, last] = [text.lastIndexOf('{', at), text.indexOf('}', at)].map(
          (each) => text.slice(0, each).split('\n').length - 1,
        );
        return outline.elisions.some(({ row }) => first! <= row && row <= last!);
      },
      inScope,
      unused: inScope.filter(
        (each) =>
          !each.isUsed &&
          each.offset < offset &&
          !isDeclaredAround(each, statement, offset, text) &&
          (each.scope || !page.names.isUsedBelow(piece, each.name)),
      ),
      callbacks: outline.callbacks.filter(holdsIt).reverse(),
      isOnlyInCallback: (callback) =>
        part.statements.every(({ start, uses }) =>
          uses
            .filter(isIt)
            .every((each) => callback.start <= start + each.offset && start + each.offset < callback.end),
        ),
      otherAssumed: free.flatMap((each) => (each.name === name || guesses.has(each.name) ? [] : each.name)),
      piece,
      page,
    };
  });
}

/** In `const total = sum(prices)`, nothing could have used `total` yet, so it is not what `prices` stands for. */
function isDeclaredAround(binding: Binding, statement: Statement, offset: number, text: string): boolean {
  if (binding.kind === 'parameter' || binding.kind === 'import') return false;
  if (!binding.scope) return binding.offset >= statement.start;
  // A nested declaration ends where a line is indented no deeper than its first, and closes no bracket.
  const [first, ...later] = text.slice(text.lastIndexOf('\n', binding.offset) + 1, offset + 1).split('\n');
  const depth = first!.search(/\S/);
  return !later.some((line) => line.search(/[^\s)\]}]|$/) <= depth && /^\s*[^\s)\]}]/.test(line));
}
