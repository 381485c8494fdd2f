// Finds what a free name means: by the page, then the library, then the rest of the site.
import { groupBy } from '../../../base/group-by.js';
import { packageNameOf } from '../../../base/packages.js';
import { guessByConvention } from './by-convention.js';
import type { RequireResult } from './commonjs.js';
import type { SiteConventions } from './conventions.js';
import { declarationsOf, usesOf } from './statements.js';
import { identityOfImport, isRelative, type Import, type PageImport } from './imports.js';
import type { LibraryExports } from './library.js';
import { CLEAR_MAJORITY } from './majority.js';
import type { Binding, Meaning, Statement, Use } from '../reading/types.js';
import type { SiteImports } from './site.js';
import type { Confidence, DeclarationGuess, Guess, ImportGuess, Piece } from './types.js';

/** They are written as literals are, whatever a library exports under these names. */
const LITERAL_GLOBALS = new Set(['undefined', 'NaN', 'Infinity']);
/** Such a type is only as good a guess as its variable. */
const TYPE_OF_VALUE = /^type [^=]+=[^;]*\btypeof\b/;
const AUGMENTATION = /^declare (module|global|namespace)\b/;

/** The names in scope on one page. */
export class PageNames {
  private readonly imports: Map<string, PageImport[]>;
  private readonly declarers = new Map<string, Piece[]>();
  private readonly indexes: Map<Piece, number>;
  private readonly resolvedImports = new Map<string, PageImport[]>();

  constructor(
    readonly pieces: Piece[],
    imports: PageImport[],
    readonly library: LibraryExports,
    private readonly site: SiteImports,
    readonly conventions: SiteConventions,
    private readonly isInstalled: (module: string) => boolean,
    readonly requireResultOf: (module: string) => RequireResult,
  ) {
    this.imports = groupBy(imports, ({ name }) => name);
    this.indexes = new Map(pieces.map((piece, index) => [piece, index]));
    for (const piece of pieces) {
      const names = piece.part.statements.flatMap(({ declares }) => declares.map(({ name }) => name));
      for (const name of new Set(names)) this.declarers.set(name, [...(this.declarers.get(name) ?? []), piece]);
    }
  }

  /** The names that a misspelt one may mean. */
  get apiNames(): string[] {
    const onPage = [...this.imports].filter(([, [first]]) => !isRelative(first!.module)).map(([name]) => name);
    const common = [...this.site.byName].filter(([, imports]) => imports.length > 1).map(([name]) => name);
    return [...this.library.exports.keys(), ...onPage, ...common];
  }

  /** Whether a block of the page adds something of this name to a module or to the globals. */
  isAugmentedWith(name: string): boolean {
    return this.pieces.flatMap(augmentationsIn).some(({ text }) => text.split(/[^\w$-]+/).includes(name));
  }

  /** Whether the block just above adds to a module or to the globals, so that this one shows the effect. */
  followsAugmentation({ block, section }: Piece): boolean {
    return this.pieces.some(
      (each) => each.block === block - 1 && each.section === section && augmentationsIn(each).length > 0,
    );
  }

  /** Whether a later block uses a name that a piece declares. */
  isUsedBelow(piece: Piece, name: string): boolean {
    const below = this.pieces.slice(this.indexOf(piece) + 1);
    const next = below.find((each) => usesOf(each, name).length > 0 || this.declarers.get(name)?.includes(each));
    return !!next && !this.declarers.get(name)?.includes(next);
  }

  /** The names that earlier blocks declare at their top level. */
  declaredAboveBlock(block: number): string[] {
    return [...this.declarers].flatMap(([name, [first]]) => (first!.block < block ? name : []));
  }

  /** How many other blocks use a name that they do not declare. */
  timesLeftOutBeside(piece: Piece, name: string): number {
    const leavesOut = (each: Piece): boolean =>
      usesOf(each, name).length > 0 && !this.declarers.get(name)?.includes(each);
    // Tabs show one sample in several ways.
    return this.pieces.filter((each) => each.sample !== piece.sample && each.tab === piece.tab && leavesOut(each))
      .length;
  }

  /** What the earlier blocks of a piece's section declare, and no block uses. */
  unusedAbove(piece: Piece): Binding[] {
    return this.pieces
      .slice(0, this.indexOf(piece))
      .filter((each) => each.section === piece.section && each.part.firstRow === 0 && each.sample !== piece.sample)
      .slice(-1)
      .flatMap((each) =>
        each.outline.bindings.filter(
          ({ name, kind, scope, isUsed }) => !scope && !isUsed && kind !== 'import' && !this.isUsedBelow(each, name),
        ),
      );
  }

  guess(piece: Piece, name: string, meaning: Meaning): Guess | undefined {
    if (LITERAL_GLOBALS.has(name)) return undefined;
    const found = this.importOrDeclaration(piece, name, meaning);
    const roles = usesOf(piece, name).map(({ role }) => role);
    // A name that is only passed on gains nothing from a type.
    const needsType = roles.some((role) => role === 'member' || role === 'called') && !roles.includes('assigned');
    const isWeakImport = found?.origin !== 'block' && found?.confidence === 'weak';
    // A convention may put a function around the code, which would hide a script's names from its template.
    if ((found && !isWeakImport) || meaning === 'type' || !needsType || piece.sample.runs || piece.markup) return found;
    return (piece.outline.standardNames.includes(name) ? undefined : guessByConvention(this, piece, name)) ?? found;
  }

  importOrDeclaration(piece: Piece, name: string, meaning: Meaning): ImportGuess | DeclarationGuess | undefined {
    const uses = usesOf(piece, name);
    if (uses.some(({ role }) => role === 'assigned')) return undefined;
    const declared = this.declaredAbove(piece, name, meaning);
    // An earlier part of the same block is no guess.
    if (declared?.piece.sample === piece.sample) return { ...declared, confidence: 'sure' };

    const onPage = this.imports.get(name) ?? [];
    const above = onPage.filter(({ block }) => block < piece.block).reverse();
    const below = onPage.filter(({ block }) => block >= piece.block);
    const elsewhere = this.importsElsewhere(piece, name);
    const inTab = (imports: PageImport[]): PageImport[] => imports.filter(({ tab }) => tab === piece.tab);
    const outsideTabs = (imports: PageImport[]): PageImport[] => imports.filter(({ tab }) => tab === null);

    if (piece.tab !== null && inTab(above).length === 0 && declared?.piece.tab !== piece.tab) {
      const ofTab = fromPage(inTab(below), piece) ?? fromSite(inTab(elsewhere));
      if (ofTab) return ofTab;
    }
    const imported = fromPage(inTab(above), piece) ?? fromPage(outsideTabs(above), piece);
    // Docs give one name to a package's function and to what it makes, and to a file's export and to a new variable.
    const mayBeVariable = ({ import: { module, imported } }: ImportGuess): boolean =>
      this.site.variables.has(name) &&
      (isRelative(module) || (/^(default|=)$/.test(imported) && uses.some(({ role }) => role === 'member')));
    if (imported && !mayBeVariable(imported)) return imported;
    if (imported && !(declared && declared.piece.block > above[0]!.block)) return { ...imported, confidence: 'weak' };

    // Another package's export yields to the page's own import. If no page imports it, it may be a mere namesake.
    const mayBeNamesake = elsewhere.length === 0 && (!!declared || uses.every(({ role }) => role === 'bare'));
    const yields = this.library.isRemote(name) && (onPage.length > 0 || mayBeNamesake);
    const exported = yields ? undefined : this.fromLibrary(name, onPage, elsewhere);
    const other = exported ?? fromPage(outsideTabs(below), piece) ?? fromSite(outsideTabs(elsewhere));
    const isSignature =
      declared && declarationsOf(declared.piece, name, meaning).every(({ kind }) => kind === 'signature');
    // Reference pages show the library's own signatures and types.
    if (declared && !((isSignature || meaning === 'type') && other?.confidence === 'sure')) return declared;
    const isPlaceholder = uses.length > 0 && uses.every(({ role }) => role === 'bare');
    // In `between(min, max)` the names are placeholders, though the library exports `max`.
    if (other && isPlaceholder) return { ...other, confidence: 'weak', rival: undefined };
    if (other) return { ...other, confidence: mayBeVariable(other) ? 'weak' : confidenceOfUse(other, uses, piece) };
    const ofOtherTab = fromPage([...above, ...below], piece) ?? fromSite(elsewhere);
    return ofOtherTab && { ...ofOtherTab, confidence: 'weak' };
  }

  /** Another entry point that may be meant, unless the section or the tab says which. */
  siblingOf(guess: Guess, piece: Piece): Import | undefined {
    if (!('import' in guess) || guess.origin === 'library' || guess.isNear || piece.tab !== null) return undefined;
    const { name, module } = guess.import;
    const entryOf = (specifier: string): string => specifier.replace(/^node:/, '');
    const own = packageNameOf(entryOf(module));
    const others = (this.site.byName.get(name) ?? []).filter(
      (each) => entryOf(each.module) !== entryOf(module) && packageNameOf(entryOf(each.module)) === own,
    );
    return own ? fromSite(others)?.import : undefined;
  }

  /** A name that is assigned to may get any type, so `guess` leaves it alone. To run, it needs its declaration all the same. */
  guessToRun(piece: Piece, name: string, meaning: Meaning): ImportGuess | DeclarationGuess | undefined {
    return this.importOrDeclaration(piece, name, meaning) ?? this.declaredAbove(piece, name, meaning);
  }

  /** Whether a name is, or would be, imported from the library. */
  isImportOfLibrary(piece: Piece, name: string): boolean {
    const own = this.imports.get(name)?.find(({ block }) => block === piece.block);
    const guess = declarationsOf(piece, name, 'value').length > 0 ? undefined : this.guess(piece, name, 'value');
    const found = own ?? (guess && 'import' in guess ? guess.import : undefined);
    return !!found && this.isOfLibrary(found.module);
  }

  /** Whether a module is an entry point of the library, and its exports are known. */
  isLoadedEntry(module: string): boolean {
    return [...this.library.exports.values()].some((homes) => homes.some((each) => each.module === module));
  }

  siteImportsOf(name: string): PageImport[] {
    return this.site.byName.get(name) ?? [];
  }

  isOfLibrary(module: string): boolean {
    return this.library.packages.has(packageNameOf(module) ?? module);
  }

  private indexOf(piece: Piece): number {
    return this.indexes.get(piece) ?? -1;
  }

  /** An import that resolves beats any number that do not, and so does a global of that name. */
  private importsElsewhere({ outline }: Piece, name: string): PageImport[] {
    const all = this.siteImportsOf(name);
    const resolved =
      this.resolvedImports.get(name) ??
      all.filter(({ module }) => this.isOfLibrary(module) || this.isInstalled(module));
    this.resolvedImports.set(name, resolved);
    return resolved.length > 0 || outline.standardNames.includes(name) ? resolved : all;
  }

  private declaredAbove(piece: Piece, name: string, meaning: Meaning): DeclarationGuess | undefined {
    const index = this.indexOf(piece);
    const earlier = (this.declarers.get(name) ?? []).filter((each) => {
      const [statement] = declarationsOf(each, name, meaning);
      const isOwn = each.sample === piece.sample;
      return statement && (isOwn || statement.kind !== 'import') && this.indexOf(each) < index;
    });
    const nearest =
      earlier.findLast((each) => each.sample === piece.sample) ??
      earlier.findLast(({ tab, section }) => tab === piece.tab || (tab === null && section === piece.section)) ??
      earlier.findLast(({ tab }) => tab === null) ??
      earlier.at(-1);
    if (!nearest) return undefined;

    const { kind, callee, text } = declarationsOf(nearest, name, meaning)[0]!;
    const isReused = earlier.some(
      (each) => each.tab === nearest.tab && declarationsOf(each, name, meaning)[0]!.callee !== callee,
    );
    const isNear = nearest.section === piece.section;
    const isLikely =
      nearest.tab === piece.tab || nearest.tab === null
        ? kind === 'made'
          ? isNear || !isReused
          : kind === 'definition' && (isNear || (earlier.length === 1 && !TYPE_OF_VALUE.test(text)))
        : false;
    return { origin: 'block', confidence: isLikely ? 'likely' : 'weak', piece: nearest, isNear };
  }

  /** Where several entry points export a name, the docs' own imports choose among them. */
  private fromLibrary(name: string, onPage: PageImport[], elsewhere: PageImport[]): ImportGuess | undefined {
    const candidates = this.library.exports.get(name) ?? this.library.namedAfter(name);
    if (!candidates) return undefined;
    const votes = ({ module }: Import): number =>
      [...onPage, ...elsewhere].filter((each) => each.module === module && each.tab === null).length;
    const [first, rival] = candidates.toSorted((a, b) => votes(b) - votes(a));
    const isClear =
      !rival ||
      votes(first!) > votes(rival) ||
      first!.module.length < rival.module.split('/').slice(0, -1).join('/').length + 1;
    // A name like the package's may as well be an instance, unless some page imports the package under it.
    const isSure = this.library.exports.has(name) || onPage.length + elsewhere.length > 0;
    return { origin: 'library', confidence: isSure ? 'sure' : 'weak', import: first!, ...(!isClear && { rival }) };
  }
}

function augmentationsIn({ part }: Piece): Statement[] {
  return part.statements.filter(({ text }) => AUGMENTATION.test(text));
}

/** The first of some imports, which are in order of distance. */
function fromPage(imports: PageImport[], piece: Piece): ImportGuess | undefined {
  const [nearest] = imports;
  if (!nearest) return undefined;
  const rival = imports.find((each) => each.module !== nearest.module);
  const isNear = nearest.section === piece.section;
  const isDoubtful = rival && !isNear;
  return {
    ...guessOf('page', nearest),
    isNear,
    confidence: isDoubtful ? 'weak' : 'sure',
    ...(isDoubtful && { rival }),
  };
}

/** The commonest of some imports. */
function fromSite(imports: PageImport[]): ImportGuess | undefined {
  const [common, second] = [...groupBy(imports, identityOfImport).values()].sort((a, b) => b.length - a.length);
  if (!common) return undefined;
  const agreeing = imports.filter(({ module }) => module === common[0]!.module).length;
  const rival = agreeing < imports.length * CLEAR_MAJORITY ? second?.[0] : undefined;
  return { ...guessOf('site', common[0]!), confidence: 'sure', ...(rival && { confidence: 'weak', rival }) };
}

function guessOf(origin: ImportGuess['origin'], found: PageImport): Omit<ImportGuess, 'confidence'> {
  const { name, module, imported, file, line } = found;
  return { origin, import: { name, module, imported }, place: { file, line } };
}

function confidenceOfUse(
  { import: { name }, confidence, rival }: ImportGuess,
  uses: readonly Use[],
  { outline }: Piece,
): Confidence {
  if (rival || confidence === 'weak') return 'weak';
  const isStandard = outline.standardNames.includes(name);
  if (isStandard && /^[A-Z]/.test(name)) return 'weak';
  return isStandard || uses.some(({ role }) => role === 'member' || role === 'type') ? 'likely' : 'sure';
}
