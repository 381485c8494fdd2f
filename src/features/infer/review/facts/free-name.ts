// All that rules may know of a name that a block uses and does not declare.
import { packageNameOf } from '../../../../base/packages.js';
import { freeUsesOf } from '../../context/context.js';
import { importsIn } from '../../context/imports.js';
import type { PageContext } from '../../context/page.js';
import type { Module } from '../../context/rewrite.js';
import type { Guess, Piece } from '../../context/types.js';
import { isFiller } from '../../../../core/samples/syntax/filler.js';
import type { Binding, Callback, Range, Statement, Use } from '../../reading/types.js';
import type { Located } from './location.js';
import { markupNamesOf } from './markup-names.js';

/** `assumed` has the names that the compiler does not find. A name that it finds without a guess is a global. */
export function freeNamesOf(module: Module, assumed: Set<string>, page: PageContext, errors: Located[]): FreeName[] {
  const { piece, guesses } = module;
  const inMarkup = markupNamesOf(module, errors);
  const statements = [...piece.part.statements, ...inMarkup.statements];
  const uses = freeUsesOf({ ...piece, part: { ...piece.part, statements } }).filter(
    ({ name }) => !isFiller(name) && (guesses.has(name) || assumed.has(name)),
  );
  const text = uses.length > 0 ? piece.outline.rows.map((row) => row.text).join('\n') : '';
  const unguessed = uses.map(({ name }) => name).filter((name) => !guesses.has(name));
  const around = { piece, page, text, assumed, unguessed, statements, members: inMarkup.bindings };
  return uses.map((use) => new FreeName(use, guesses.get(use.name), around));
}

interface Surroundings {
  piece: Piece;
  page: PageContext;
  /** The rows of the piece's outline, joined. */
  text: string;
  assumed: Set<string>;
  /** The piece's free names that have no guess. */
  unguessed: string[];
  /** The piece's, and those that stand for its markup. */
  statements: Statement[];
  /** What the markup can use besides the script's bindings. */
  members: Binding[];
}

export class FreeName {
  readonly name: string;
  readonly piece: Piece;
  readonly page: PageContext;
  /** Of all its uses. */
  readonly roles: Use['role'][];
  /** The block's bindings that its first use can see. */
  readonly inScope: Binding[];
  private readonly offsets: number[];
  private readonly statement: Statement;

  /** Without a `guess`, it is `any`. */
  constructor(
    readonly use: Use,
    readonly guess: Guess | undefined,
    private readonly around: Surroundings,
  ) {
    ({ piece: this.piece, page: this.page } = around);
    this.name = use.name;
    const { part, outline } = this.piece;
    const uses = around.statements.flatMap((statement) =>
      statement.uses
        .filter(({ name, meaning }) => name === use.name && meaning === use.meaning)
        .map(({ role, offset }) => ({ role, statement, offset: statement.start + offset })),
    );
    this.roles = uses.map(({ role }) => role);
    this.offsets = uses.map(({ offset }) => offset);
    this.statement = uses[0]!.statement;
    const isInPart = ({ offset }: Binding): boolean =>
      part.statements.some(({ start, text }) => start <= offset && offset < start + text.length);
    this.inScope = outline.bindings
      .filter((each) => (each.scope ? holds(each.scope, this.offsets[0]!) : isInPart(each)))
      .concat(around.members);
  }

  /** Of its first use, in the piece's outline. */
  get position(): { row: number; column: number } {
    const above = this.around.text.slice(0, this.offsets[0]).split('\n');
    return { row: above.length - 1, column: above.at(-1)!.length };
  }

  /** The compiler finds no declaration of it, or none behind the import that was supplied. */
  get isAssumed(): boolean {
    return this.around.assumed.has(this.name);
  }

  /** Nothing is known of it, or only that another section or page has something of that name. */
  get isUnknown(): boolean {
    const { guess } = this;
    return !guess || guess.origin === 'convention' || (guess.origin === 'block' && !guess.isNear);
  }

  get isOnlyPassedOn(): boolean {
    return this.roles.every((role) => role === 'bare');
  }

  /** How many other blocks of the page use it without declaring it, as they do with something of the reader's. */
  get timesLeftOut(): number {
    return this.page.names.timesLeftOutBeside(this.piece, this.name);
  }

  /** The block's other names that are `any`. */
  get otherAssumed(): string[] {
    return this.around.unguessed.filter((name) => name !== this.name);
  }

  /** The bindings in scope whose declarations have ended above it, and that nothing on the page uses. */
  get unused(): Binding[] {
    const { piece, page } = this;
    return this.inScope.filter(
      (each) => !each.isUsed && this.follows(each) && (each.scope || !page.names.isUsedBelow(piece, each.name)),
    );
  }

  /** The callbacks that hold all its uses, the innermost first. */
  get callbacks(): Callback[] {
    return this.piece.outline.callbacks.filter((each) => this.offsets.every((at) => holds(each, at))).reverse();
  }

  /** The functions whose results the block destructures above it, with no name left out. */
  get destructuredCalls(): string[] {
    const { text } = this.around;
    const rowAt = (offset: number): number => text.slice(0, offset).split('\n').length - 1;
    const isElided = ({ offset }: Binding): boolean =>
      this.piece.outline.elisions.some(
        ({ row }) => rowAt(text.lastIndexOf('{', offset)) <= row && row <= rowAt(text.indexOf('}', offset)),
      );
    return this.inScope.flatMap((each) => {
      const { source } = each;
      const isDestructured = source?.kind === 'result' && source.key !== undefined;
      return isDestructured && this.follows(each) && !isElided(each) ? source.call.callee : [];
    });
  }

  /** The block has imports, and no elision in which more could stand. */
  get showsImports(): boolean {
    const { outline, part } = this.piece;
    // What a template uses may be registered for the whole application.
    if (this.statement.kind === 'markup') return false;
    return part.firstRow === 0 && outline.elisions.length === 0 && this.inScope.some(({ kind }) => kind === 'import');
  }

  get importedPackages(): string[] {
    const imports = this.piece.part.statements.flatMap(({ kind, text }) => (kind === 'import' ? importsIn(text) : []));
    return imports.flatMap(({ module }) => packageNameOf(module) ?? []);
  }

  get isWholeFile(): boolean {
    return this.piece.outline.rows.some(({ text }) => /^export default\b/.test(text));
  }

  /** In `const total = sum(prices)`, `prices` does not follow the declaration of `total`, but is a part of it. */
  private follows({ kind, scope, offset }: Binding): boolean {
    const use = this.offsets[0]!;
    if (offset > use || kind === 'parameter' || kind === 'import') return offset < use;
    if (!scope) return offset < this.statement.start;
    // A nested declaration starts at its keyword, and ends above the next line that is as little indented and closes no bracket.
    const { text } = this.around;
    const keyword = [...text.slice(0, offset).matchAll(/^.*\b(const|let|var|function|class|type|interface)\b/gm)].at(
      -1,
    );
    const [first = '', ...later] = text.slice(keyword?.index ?? 0, use + 1).split('\n');
    return later.some((line) => /^\s*[^\s)\]}]/.test(line) && line.search(/\S/) <= first.search(/\S/));
  }
}

function holds({ start, end }: Range, offset: number): boolean {
  return start <= offset && offset < end;
}
