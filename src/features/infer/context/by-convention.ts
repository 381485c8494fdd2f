// Guesses that a free name is what the site's other blocks declare under it: an instance, a result or a parameter.
import type { Meaning, Statement } from '../reading/types.js';
import { rootOf, type Convention, type SiteConventions } from './conventions.js';
import type { Import } from './imports.js';
import { CLEAR_MAJORITY } from './majority.js';
import { declarationsOf } from './statements.js';
import type { ConventionGuess, Guess, Piece } from './types.js';

/** What is known of the page's other names. */
interface Names {
  conventions: SiteConventions;
  importOrDeclaration(piece: Piece, name: string, meaning: Meaning): Guess | undefined;
  siblingOf(guess: Guess, piece: Piece): Import | undefined;
  isOfLibrary(module: string): boolean;
}

const FEWEST_BLOCKS = 2;
const MANY_BLOCKS = 10;
const COMMON_SHARE = 1 / 3;

/** `isRoot`: another convention starts from the name, as a handler's parameter does from `app`. */
export function guessByConvention(
  names: Names,
  piece: Piece,
  name: string,
  isRoot = false,
): ConventionGuess | undefined {
  const [first, second] = names.conventions.of(name).filter(({ blocks }) => blocks >= FEWEST_BLOCKS);
  if (!first || (isRoot && first.source.kind !== 'result')) return undefined;

  const guessOf = ({ source, place }: Convention): ConventionGuess | undefined => {
    if (source.kind === 'callback' && !canStandInFunction(piece)) return undefined;
    const guess = { origin: 'convention', confidence: 'likely', source, place } as const;
    if (source.kind !== 'annotation' && source.call.module !== undefined)
      return names.isOfLibrary(source.call.module) ? guess : undefined;
    const [rootName, meaning] = [rootOf(source), source.kind === 'annotation' ? 'type' : 'value'] as const;
    const [own] = declarationsOf(piece, rootName, meaning);
    if (own) return own.kind === 'import' ? guess : undefined;
    const root =
      names.importOrDeclaration(piece, rootName, meaning) ??
      (isRoot || meaning === 'type' ? undefined : guessByConvention(names, piece, rootName, true));
    // A function or a type of the page's own has only its name in common with those of other pages.
    if (root?.origin === 'block') return source.kind === 'callback' ? { ...guess, root } : undefined;
    if (!root || ('import' in root && !names.isOfLibrary(root.import.module))) return undefined;
    const isAmbiguous = root.confidence === 'weak' || names.siblingOf(root, piece);
    const isMinority = root.origin === 'convention' && root.isMinority;
    return { ...guess, root, confidence: isAmbiguous ? 'weak' : 'likely', ...(isMinority && { isMinority }) };
  };
  if (first.share >= CLEAR_MAJORITY) return guessOf(first);
  // Two ways, as with `new Client()` and `useClient()`, may well give the same type.
  const [guess, rival] = second && first.share + second.share >= CLEAR_MAJORITY ? [first, second].map(guessOf) : [];
  if (guess && rival) return { ...guess, rival };
  // The other blocks often get the same thing in ways that say nothing of its type, such as a plugin's parameter.
  const isCommon = first.source.kind === 'result' && first.blocks >= MANY_BLOCKS && first.share >= COMMON_SHARE;
  const common = isCommon ? guessOf(first) : undefined;
  return common && { ...common, confidence: 'weak', isMinority: true };
}

/** Whether all that follows its imports could be a function's body. */
function canStandInFunction({ outline, part }: Piece): boolean {
  const code = part.statements.slice(part.statements.findLastIndex(({ kind }) => kind === 'import') + 1);
  const isTopLevelOnly = ({ firstRow }: Statement): boolean =>
    /^\s*(export|declare|namespace)\b/.test(outline.rows[firstRow]!.text);
  const importsComeFirst = part.statements.filter(({ kind }) => kind !== 'import').length === code.length;
  return outline.syntaxError === null && importsComeFirst && !code.some(isTopLevelOnly);
}
