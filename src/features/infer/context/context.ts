// Writes the code that a piece leaves out: imports, and copies of the earlier declarations that it uses.
import type { ReplayScope } from '../../../core/samples/types.js';
import { requiredType } from './commonjs.js';
import { declarationText, rootOf } from './conventions.js';
import { effectsOn, type Origin } from './effects.js';
import { identityOfImport, importsIn, importText, type Import } from './imports.js';
import type { PageNames } from './names.js';
import { declarationsOf, usesOf } from './statements.js';
import type { Meaning, Statement, Use } from '../reading/types.js';
import type { ConventionGuess, Guess, Piece } from './types.js';

type Name = Pick<Use, 'name' | 'meaning'>;

/** A statement that is put above the author's code. */
export interface Supplied {
  text: string;
  /** The names that it gives, if it is an import or an assumption. */
  name?: string;
  kind: 'import' | 'assumed' | 'copy' | 'convention';
  /** It opens a function around the author's code, and this ends it. */
  closing?: string;
  isTypeScript?: boolean;
  /** What a copy is of. */
  origin?: Origin;
  /** The module that a convention requires. */
  required?: string[];
}

export interface Context {
  supplied: Supplied[];
  /** For each of the piece's free names that has one. */
  guesses: Map<string, Guess>;
}

/** Browsers declare these, and a sample that uses one without `window.` means a variable of its own. */
const ACCIDENTAL_GLOBALS = new Set(
  `blur close closed event external find focus frames length name open opener orientation origin parent print
  screen scroll status stop toolbar top`.split(/\s+/),
);
/** These are the browser's when they are called or asked for a member, and placeholders when they are passed on. */
const PLACEHOLDER_GLOBALS = new Set(['alert', 'caches', 'confirm', 'history', 'location', 'performance', 'prompt']);
const MEANINGS: Meaning[] = ['value', 'type'];
/** How far a chain of declarations is followed. Otherwise a page where each block uses the last would grow as its square. */
const MAX_COPY_DEPTH = 100;

/** What a second compile does without, because the first has put it in doubt. */
export interface Withdrawal {
  /** Free names whose guesses are not to be used, each with the guess to try instead, if any. */
  guesses: Map<string, Guess | undefined>;
  /** Names that were imported from an export that is not there. */
  misimported: Set<string>;
}

/** With a `replayScope`, the context is for running: it also has the statements that changed what is copied, in the page's order. */
export function contextOf(piece: Piece, names: PageNames, withdrawal?: Withdrawal, replayScope?: ReplayScope): Context {
  const guessFor = (from: Piece, { name, meaning }: Use): Guess | undefined =>
    replayScope ? names.guessToRun(from, name, meaning) : names.guess(from, name, meaning);
  const guesses = new Map<string, Guess>();
  const supplied: Supplied[] = [];
  /** What each name stands for in this module. A copy that means something else by it gets another name. */
  const owners = new Map<string, unknown>();
  const aliases = new Map<unknown, Map<string, string>>();
  const copied = new Set<Statement>();
  // Code that runs needs every value.
  const maxDepth = replayScope || piece.sample.runs ? Infinity : MAX_COPY_DEPTH;
  let depth = 0;

  function nameFor(owner: unknown, name: string, meanings: Meaning[]): { alias: string; isNew: boolean } {
    const known = aliases.get(owner) ?? new Map<string, string>();
    if (known.has(name)) return { alias: known.get(name)!, isNew: false };
    const isFree = (alias: string): boolean =>
      meanings.every((each) => (owners.get(`${each} ${alias}`) ?? owner) === owner);
    let alias = name;
    for (let number = 2; !isFree(alias); number++) alias = `${name}$${number}`;
    for (const meaning of meanings) owners.set(`${meaning} ${alias}`, owner);
    aliases.set(owner, known.set(name, alias));
    return { alias, isNew: true };
  }

  function supplyImport(found: Import, meanings: Meaning[]): string {
    const { alias, isNew } = nameFor(identityOfImport(found), found.name, meanings);
    // One page's wrong import is reported where it stands, and must not blind the blocks that lean on it.
    const imported = withdrawal?.misimported.has(alias) ? found.name : found.imported;
    if (!isNew) return alias;
    // A declaration has no value to run with, and is no namespace of types.
    const mayDeclare = imported === '=' && isJavaScript(piece) && !replayScope && !piece.sample.runs;
    const form =
      mayDeclare && names.requireResultOf(found.module) === 'default'
        ? { text: `declare const ${alias}: ${requiredType(found.module, 'default')};`, isTypeScript: true }
        : { text: importText({ ...found, name: alias, imported }) };
    supplied.push({ kind: 'import', name: alias, ...form });
    return alias;
  }

  function supplyDeclaration(from: Piece, { name, meaning }: Name): string {
    const statements = declarationsOf(from, name, meaning);
    const imported = importOf(statements[0]!, name);
    if (imported) return supplyImport(imported, MEANINGS);
    if (depth >= maxDepth && !copied.has(statements[0]!)) return assume({ name, meaning });
    for (const statement of statements) copy({ piece: from, statement });
    return aliasOf(from, name, [meaning]);
  }

  function assume({ name, meaning }: Name): string {
    const { alias, isNew } = nameFor(`assumed ${meaning}`, name, [meaning]);
    if (isNew)
      supplied.push({ kind: 'assumed', name: alias, text: declarationAsAny(alias, meaning), isTypeScript: true });
    return alias;
  }

  /** Overloads share their name, and one statement may declare several. */
  function aliasOf(from: Piece, declared: string, meanings: Meaning[]): string {
    return nameFor(declarationsOf(from, declared, meanings[0]!)[0], declared, meanings).alias;
  }

  function copy(origin: Origin): void {
    const { piece: from, statement } = origin;
    if (copied.has(statement)) return;
    copied.add(statement);
    depth++;
    const renames = [
      ...statement.declares.map((each) => ({ ...each, alias: aliasOf(from, each.name, each.meanings) })),
      ...statement.uses.map((use) => ({ ...use, alias: supplyFor(from, use) })),
    ];
    depth--;
    supplied.push({ kind: 'copy', text: renamed(statement.text, renames), isTypeScript: !isJavaScript(from), origin });
  }

  function supplyConvention(name: string, { source, root }: ConventionGuess): string {
    const { alias, isNew } = nameFor(`convention ${name}`, name, ['value']);
    if (!isNew) return alias;
    const use = { name: rootOf(source), meaning: source.kind === 'annotation' ? 'type' : 'value' } as const;
    const declaration = declarationText(alias, source, root ? supply(root, use) : use.name);
    const required = source.kind !== 'annotation' && source.call.module !== undefined ? [source.call.module] : [];
    supplied.push({ kind: 'convention', name: alias, ...declaration, required, isTypeScript: true });
    return alias;
  }

  function supply(guess: Guess, use: Name): string {
    if (guess.origin === 'convention') return supplyConvention(use.name, guess);
    return guess.origin === 'block' ? supplyDeclaration(guess.piece, use) : supplyImport(guess.import, MEANINGS);
  }

  /** The name, in this module, of what a copied statement uses. */
  function supplyFor(from: Piece, use: Use): string {
    if (declarationsOf(from, use.name, use.meaning).length > 0) return supplyDeclaration(from, use);
    const guess = guessFor(from, use);
    // A copy stands outside the function that a callback's parameter needs.
    const isUsable =
      guess?.origin === 'convention'
        ? guess.source.kind !== 'callback' && !guess.rival && !withdrawal?.guesses.has(use.name)
        : guess && (guess.origin === 'block' || guess.confidence !== 'weak' || guess.rival);
    return guess && isUsable ? supply(guess, use) : nameFor('unbound', use.name, [use.meaning]).alias;
  }

  for (const statement of piece.part.statements) {
    for (const { name, meanings } of statement.declares) {
      const imported = importOf(statement, name);
      nameFor(imported ? identityOfImport(imported) : statement, name, []);
      for (const meaning of meanings)
        owners.set(`${meaning} ${name}`, imported ? identityOfImport(imported) : statement);
    }
  }
  // The piece's own free names come first, since they cannot be renamed.
  const free = freeUsesOf(piece).map((use) => {
    const found = guessFor(piece, use);
    const guess = found && withdrawal?.guesses.has(use.name) ? withdrawal.guesses.get(use.name) : found;
    if (guess) guesses.set(use.name, guess);
    owners.set(`${use.meaning} ${use.name}`, guess ? ownerOf(guess, use) : 'unbound');
    return { use, guess };
  });
  for (const { use, guess } of free) {
    if (guess?.origin === 'block') {
      const imported = importOf(declarationsOf(guess.piece, use.name, use.meaning)[0]!, use.name);
      if (imported) supplyImport(imported, [use.meaning]);
      else supplyDeclaration(guess.piece, use);
    } else if (guess?.origin === 'convention') {
      supplyConvention(use.name, guess);
    } else if (guess) {
      supplyImport(guess.import, [use.meaning]);
    } else if (use.meaning === 'value' && isAccidentalGlobal(piece, use)) {
      supplied.push({ kind: 'assumed', name: use.name, text: `declare let ${use.name}: any;`, isTypeScript: true });
    } else if (!replayScope && !piece.sample.runs && isOnlySpread(piece, use.name)) {
      // A spread of `any` would make the whole object `any`, and its other keys would go unchecked.
      supplied.push({ kind: 'assumed', name: use.name, text: `declare const ${use.name}: {};`, isTypeScript: true });
    }
  }
  if (replayScope) {
    effectsOn(originsOf(supplied), piece, names, replayScope).forEach(copy);
    const statements = names.pieces.flatMap(({ part }) => part.statements);
    const positionOf = ({ origin }: Supplied): number => (origin ? statements.indexOf(origin.statement) : -1);
    supplied.sort((a, b) => positionOf(a) - positionOf(b));
  }
  const rankOf = ({ kind }: Supplied): number => (kind === 'import' ? 0 : kind === 'assumed' ? 1 : 2);
  return { supplied: supplied.sort((a, b) => rankOf(a) - rankOf(b)), guesses };
}

export function declarationAsAny(name: string, meaning: Meaning): string {
  return meaning === 'value' ? `declare var ${name}: any;` : `type ${name}<A = any, B = any, C = any, D = any> = any;`;
}

/** The modules that a supplied statement passes to `require`. */
export function requiredBy({ text, origin, required = [] }: Supplied): string[] {
  return origin?.piece.outline.required.filter((id) => text.includes('require(') && text.includes(id)) ?? required;
}

export function originsOf(supplied: Supplied[]): Origin[] {
  return supplied.flatMap(({ origin }) => origin ?? []);
}

/** One use of each name and meaning that the piece does not declare. */
export function freeUsesOf(piece: Piece): Use[] {
  const uses = piece.part.statements.flatMap((statement) => statement.uses);
  const distinct = new Map(uses.map((use) => [`${use.meaning} ${use.name}`, use]));
  return [...distinct.values()].filter(({ name, meaning }) => declarationsOf(piece, name, meaning).length === 0);
}

export function isJavaScript({ sample, file, markup }: Piece): boolean {
  return markup ? markup.language.startsWith('js') : /\.[cm]?jsx?$/.test(sample.files[file]!.name);
}

function importOf({ kind, text }: Statement, name: string): Import | undefined {
  return kind === 'import' ? importsIn(text).find((each) => each.name === name) : undefined;
}

function ownerOf(guess: Guess, { name, meaning }: Use): unknown {
  if (guess.origin === 'convention') return `convention ${name}`;
  if (guess.origin !== 'block') return identityOfImport(guess.import);
  const [statement] = declarationsOf(guess.piece, name, meaning);
  const imported = importOf(statement!, name);
  return imported ? identityOfImport(imported) : statement;
}

function isOnlySpread(piece: Piece, name: string): boolean {
  return !piece.outline.standardNames.includes(name) && usesOf(piece, name).every((use) => use.isSpreadInObject);
}

/** `<Text>`, `<Image>` and `@Location()` are never the classes that browsers have under those names. */
function isAccidentalGlobal({ outline, part }: Piece, { name, role }: Use): boolean {
  if (role === 'bare' && PLACEHOLDER_GLOBALS.has(name)) return true;
  if (ACCIDENTAL_GLOBALS.has(name)) return true;
  if (!outline.standardNames.includes(name)) return false;
  const isDecorator = part.statements.some(({ text }) => text.includes(`@${name}(`));
  return role === 'component' || isDecorator;
}

function renamed(text: string, names: { name: string; alias: string; offset: number; isShorthand?: true }[]): string {
  return names
    .filter(({ name, alias }) => name !== alias)
    .sort((a, b) => b.offset - a.offset)
    .reduce(
      (rest, { name, alias, offset, isShorthand }) =>
        rest.slice(0, offset) + (isShorthand ? `${name}: ${alias}` : alias) + rest.slice(offset + name.length),
      text,
    );
}
