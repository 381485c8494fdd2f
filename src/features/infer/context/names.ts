// Finds what a free name means: by the page, then the library, then the rest of the site.
import { groupBy } from '../../../base/group-by.js';
import { packageNameOf } from '../../../base/packages.js';
import { identityOfImport, isRelative, type Import, type PageImport } from './imports.js';
import type { LibraryExports } from './library.js';
import type { Meaning, Statement, Use } from '../reading/types.js';
import type { SiteImports } from './site.js';
import type { Confidence, DeclarationGuess, Guess, ImportGuess, Piece } from './types.js';

/** An import that this share of a site's blocks agree on has no rival. */
const CLEAR_MAJORITY = 0.75;
/** Such a type is only as good a guess as its variable. */
const TYPE_OF_VALUE = /^type [^=]+=[^;]*\btypeof\b/;
const AUGMENTATION = /^declare (module|global|namespace)\b/;

export function declarationsOf({ part }: Piece, name: string, meaning: Meaning): Statement[] {
  return part.statements.filter(({ declares }) =>
    declares.some((each) => each.name === name && each.meanings.includes(meaning)),
  );
}

/** The names in scope on one page. */
export class PageNames {
  private readonly imports: Map<string, PageImport[]>;
  private readonly declarers = new Map<string, Piece[]>();
  /** The names that a misspelt one may mean. */
  readonly apiNames: string[];

  constructor(
    readonly pieces: Piece[],
    imports: PageImport[],
    readonly library: LibraryExports,
    private readonly site: SiteImports,
  ) {
    this.imports = groupBy(imports, ({ name }) => name);
    for (const piece of pieces) {
      const names = piece.part.statements.flatMap(({ declares }) => declares.map(({ name }) => name));
      for (const name of new Set(names)) this.declarers.set(name, [...(this.declarers.get(name) ?? []), piece]);
    }
    const imported = [...this.imports].filter(([, [first]]) => !isRelative(first!.module)).map(([name]) => name);
    this.apiNames = [...library.exports.keys(), ...imported];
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

  guess(piece: Piece, name: string, meaning: Meaning): Guess | undefined {
    const uses = piece.part.statements.flatMap((statement) => statement.uses.filter((use) => use.name === name));
    if (uses.some(({ role }) => role === 'assigned')) return undefined;
    const declared = this.declaredAbove(piece, name, meaning);
    // An earlier part of the same block is no guess.
    if (declared?.piece.sample === piece.sample) return { ...declared, confidence: 'sure' };

    const onPage = this.imports.get(name) ?? [];
    const above = onPage.filter(({ block }) => block < piece.block).reverse();
    const below = onPage.filter(({ block }) => block >= piece.block);
    const elsewhere = this.site.byName.get(name) ?? [];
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
    if (other) return { ...other, confidence: mayBeVariable(other) ? 'weak' : confidenceOfUse(other, uses, piece) };
    const ofOtherTab = fromPage([...above, ...below], piece) ?? fromSite(elsewhere);
    return ofOtherTab && { ...ofOtherTab, confidence: 'weak' };
  }

  /** Another entry point that may be meant, unless the section or the tab says which. */
  siblingOf(guess: Guess, piece: Piece): Import | undefined {
    if (guess.origin === 'block' || guess.origin === 'library' || guess.isNear || piece.tab !== null) return undefined;
    const { name, module } = guess.import;
    const entryOf = (specifier: string): string => specifier.replace(/^node:/, '');
    const own = packageNameOf(entryOf(module));
    const others = (this.site.byName.get(name) ?? []).filter(
      (each) => entryOf(each.module) !== entryOf(module) && packageNameOf(entryOf(each.module)) === own,
    );
    return own ? fromSite(others)?.import : undefined;
  }

  /** A name that is assigned to may get any type, so `guess` leaves it alone. To run, it needs its declaration all the same. */
  guessToRun(piece: Piece, name: string, meaning: Meaning): Guess | undefined {
    return this.guess(piece, name, meaning) ?? this.declaredAbove(piece, name, meaning);
  }

  private declaredAbove(piece: Piece, name: string, meaning: Meaning): DeclarationGuess | undefined {
    const index = this.pieces.indexOf(piece);
    const earlier = (this.declarers.get(name) ?? []).filter((each) => {
      const [statement] = declarationsOf(each, name, meaning);
      const isOwn = each.sample === piece.sample;
      return statement && (isOwn || statement.kind !== 'import') && this.pieces.indexOf(each) < index;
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
    return { origin: 'library', confidence: 'sure', import: first!, ...(!isClear && { rival }) };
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

/** In `between(min, max)` the names are placeholders, though the library exports `max`. */
function confidenceOfUse({ import: { name }, rival }: ImportGuess, uses: Use[], { outline }: Piece): Confidence {
  if (rival || uses.every(({ role }) => role === 'bare')) return 'weak';
  const isStandard = outline.standardNames.includes(name);
  if (isStandard && /^[A-Z]/.test(name)) return 'weak';
  return isStandard || uses.some(({ role }) => role === 'member' || role === 'type') ? 'likely' : 'sure';
}
