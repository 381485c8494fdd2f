// Rules for names that a block uses without declaring them. Most are fine, and are supplied or assumed.
import type { SiteBinding } from '../../context/conventions.js';
import type { Binding } from '../../reading/types.js';
import type { FreeName } from '../facts/free-name.js';
import { areVariants, isNearlySame, isPartOf, isSlipOf, startsAlike, wordsOf } from '../facts/spelling.js';
import { ts, tsx, type RuleEntry } from './rule.js';

export interface NameRule extends RuleEntry {
  /** What to say after "Cannot find name", if the rule applies. */
  remarkOn(free: FreeName): string | undefined;
}

const FEWEST_PARAMETERS = 5;
const SHORTEST_SLIP = 5;
const SHORTEST_SLIP_OF_AN_EXPORT = 6;

const didYouMean = (name: string | undefined): string | undefined => name && `Did you mean '${name}'?`;
const orUnused = (unused: Binding | undefined): string | undefined =>
  unused &&
  `Did you mean '${unused.name}', which is ${unused.kind === 'import' ? 'imported' : 'declared'} and never used?`;

/** Nothing is known of it, or only that another section has something of that name. */
function isUnknown({ guess }: FreeName): boolean {
  return !guess || guess.origin === 'convention' || (guess.origin === 'block' && !guess.isNear);
}

function canMean({ use }: FreeName, { kind }: Binding): boolean {
  return kind === 'import' || kind === 'definition' || (kind === 'type') === (use.meaning === 'type');
}

const lastOf = (callee: string): string => callee.split('.').at(-1)!;

export const NAME_RULES: NameRule[] = [
  {
    id: 'dropped-export',
    verdict: 'error',
    description: 'The baseline says that the library exported the name, and it no longer does.',
    remarkOn: ({ name, isAssumed, page }) =>
      isAssumed && page.formerExports.includes(name)
        ? 'The library exported it when the baseline was recorded.'
        : undefined,
    example: ts('descale();'),
    counterExample: ts('polish();'),
  },
  {
    id: 'gone-from-library',
    verdict: 'error',
    description: 'Other pages import it from the library, which has no such export.',
    remarkOn({ name, guess, isAssumed, page }: FreeName): string | undefined {
      if (!isAssumed || guess?.origin !== 'site' || guess.confidence === 'weak') return undefined;
      const { module } = guess.import;
      const isGone = page.names.isLoadedEntry(module) && page.names.siteImportsOf(name).length >= 2;
      return isGone ? `Other pages import it from '${module}', which has no such export.` : undefined;
    },
    otherPages: ts("import { rinse } from 'kettle';").repeat(2),
    example: ts('rinse();'),
    counterExample: ts('wipe();'),
  },
  {
    id: 'misspelt-api',
    verdict: 'error',
    description:
      'A function, component or type is one slip from an export of the library, an import of the page or a global.',
    remarkOn({ name, guess, roles, page }: FreeName): string | undefined {
      const isUsedAsApi = roles.some((role) => role === 'called' || role === 'component' || role === 'type');
      if (guess || !isUsedAsApi || name.length < SHORTEST_SLIP_OF_AN_EXPORT) return undefined;
      return didYouMean([...page.names.apiNames, ...COMMON_GLOBALS].find((each) => isSlipOf(name, each)));
    },
    example: ts('useTeapto();'),
    counterExample: ts('useTeapots();'),
  },
  {
    id: 'misspelt-local',
    verdict: 'error',
    description: 'It is one slip from a name that the block declares, or nearly the same as one that it never uses.',
    remarkOn(free: FreeName): string | undefined {
      const { name, guess, inScope, unused } = free;
      if (guess && guess.origin !== 'block') return undefined;
      const isNear = (each: Binding): boolean => isNearlySame(name, each.name);
      const twin = isUnknown(free) ? unused.find((each) => canMean(free, each) && isNear(each)) : undefined;
      if (twin || guess || name.length < SHORTEST_SLIP) return orUnused(twin);
      return didYouMean(inScope.find((each) => canMean(free, each) && isSlipOf(name, each.name))?.name);
    },
    example: ts("const favouriteTea = 'green';", 'console.log(favouritTea, favouriteTea);'),
    counterExample: ts("const favouriteTea = 'green';", 'console.log(favouriteTeas, favouriteTea);'),
  },
  {
    id: 'half-renamed',
    verdict: 'error',
    description: 'It starts or ends like a declaration that is never used, or the other way round.',
    remarkOn(free: FreeName): string | undefined {
      const { name, roles, unused, guess, piece, page } = free;
      if (!isUnknown(free)) return undefined;
      const isOnlyPassedOn = roles.every((role) => role === 'bare');
      const own = unused.filter(({ kind }) => kind !== 'import' && !(kind === 'parameter' && isOnlyPassedOn));
      const above = guess || isOnlyPassedOn ? [] : page.names.unusedAbove(piece);
      const isTwin = (each: Binding): boolean =>
        canMean(free, each) &&
        startsAlike(name, each.name) &&
        (isPartOf(name, each.name) || (name.length > 1 && each.name.endsWith(name)));
      return orUnused([...own, ...above].find(isTwin));
    },
    example: ts("const finishedCup = brew({ tea: 'green', minutes: 2 });", 'cup.sip();'),
    counterExample: ts("const finishedCup = brew({ tea: 'green', minutes: 2 });", 'finishedCup.sip(cup);'),
  },
  {
    id: 'unused-twin',
    verdict: 'error',
    description: 'The block imports a name of the same family and never uses it.',
    remarkOn(free: FreeName): string | undefined {
      const { name, guess, unused, roles } = free;
      if ((guess && guess.origin !== 'library' && guess.origin !== 'site') || roles.every((role) => role === 'bare'))
        return undefined;
      const words = wordsOf(name);
      const isRelated = ({ name: other }: Binding): boolean =>
        startsAlike(name, other) &&
        !areVariants(name, other) &&
        (isPartOf(name, other) ||
          (words.length > 1 &&
            wordsOf(other).length > 1 &&
            (words[0] === wordsOf(other)[0] || words.at(-1) === wordsOf(other).at(-1))));
      return orUnused(unused.find((each) => each.kind === 'import' && isRelated(each)));
    },
    example: tsx("import { Timer } from 'kettle/jsx';", '<TimerPanel minutes={2} />;'),
    counterExample: tsx("import { Timer } from 'kettle/jsx';", '<TimerPanel><Timer minutes={2} /></TimerPanel>;'),
  },
  {
    id: 'lost-parameter',
    verdict: 'error',
    description: 'A callback reads a name that the docs use for a parameter that this callback does not declare.',
    remarkOn({ name, guess, callbacks, page, piece, isOnlyInCallback }: FreeName): string | undefined {
      if (guess && guess.origin !== 'convention' && (guess.origin !== 'block' || guess.isNear)) return undefined;
      const all = page.names.conventions.bindingsOf(name);
      const parameters = all.filter(({ kind }) => kind === 'parameter');
      if (parameters.length < all.length / 2) return undefined;
      const lacking = callbacks.find((callback) => {
        const { callee, parameterCount } = callback;
        const isOfSameFunction = ({ source }: SiteBinding): boolean =>
          source?.kind === 'callback' &&
          source.position >= parameterCount &&
          lastOf(source.call.callee) === lastOf(callee);
        const isAlwaysParameter = parameters.length >= FEWEST_PARAMETERS && parameters.length === all.length;
        return (
          isOnlyInCallback(callback) &&
          (parameters.filter(isOfSameFunction).length >= 2 ||
            (isAlwaysParameter && parameterCount === 0 && page.names.isImportOfLibrary(piece, callee.split('.')[0]!)))
        );
      });
      return (
        lacking && `Other blocks get it as a parameter, and this callback of '${lacking.callee}' does not declare it.`
      );
    },
    otherPages: ts('urn.onBoil((boiling) => boiling.degrees);').repeat(2),
    example: ts('urn.onBoil(() => boiling.degrees);'),
    counterExample: ts('setTimeout(() => boiling.degrees);'),
  },
  {
    id: 'not-destructured',
    verdict: 'error',
    description: 'The block destructures the call that other blocks take the name from, and leaves the name out.',
    remarkOn(free: FreeName): string | undefined {
      const { name, inScope, page } = free;
      if (!isUnknown(free)) return undefined;
      const callees = page.names.conventions
        .of(name)
        .flatMap(({ source, blocks }) =>
          source.kind === 'result' && source.key === name && blocks >= 2 ? source.call.callee : [],
        );
      const sibling = inScope.find(
        ({ source, offset }) =>
          source?.kind === 'result' &&
          source.key !== undefined &&
          callees.includes(source.call.callee) &&
          !free.isElidedNear(offset),
      );
      return sibling?.source?.kind === 'result'
        ? `Take it from '${sibling.source.call.callee}()', beside '${sibling.name}'.`
        : undefined;
    },
    otherPages: ts('const { pour, refill } = useTeapot();').repeat(2),
    example: ts('const { pour } = useTeapot();', 'pour();', 'refill();'),
    counterExample: ts('const { pour, ... } = useTeapot();', 'pour();', 'refill();'),
  },
  {
    id: 'forgotten-import',
    verdict: 'possible',
    description: 'The block has imports and leaves nothing out, and neither it nor its section imports this name.',
    remarkOn({ guess, roles, inScope, piece }: FreeName): string | undefined {
      if (
        !guess ||
        !('import' in guess) ||
        guess.isNear ||
        guess.confidence === 'weak' ||
        roles.every((role) => role === 'bare' || role === 'type')
      )
        return undefined;
      const hasImports =
        inScope.some(({ kind }) => kind === 'import') &&
        piece.outline.elisions.length === 0 &&
        piece.part.firstRow === 0;
      return hasImports ? `Import it from '${guess.import.module}'.` : undefined;
    },
    example: ts("import { Kettle } from 'kettle';", "new Kettle().onBoil(() => brew({ tea: 'green', minutes: 2 }));"),
    counterExample: ts("new Kettle().onBoil(() => brew({ tea: 'green', minutes: 2 }));"),
  },
  {
    id: 'unused-beside-unknown',
    verdict: 'possible',
    description: 'It is the only name that the block lacks, and the block has one declaration that it never uses.',
    remarkOn(free: FreeName): string | undefined {
      const { guess, otherAssumed, unused, roles } = free;
      const candidates = unused.filter((each) => each.kind === 'variable' && canMean(free, each));
      if (
        guess ||
        otherAssumed.length > 0 ||
        roles.includes('called') ||
        roles.includes('component') ||
        candidates.length !== 1
      )
        return undefined;
      return orUnused(candidates[0]);
    },
    example: ts('const pot = new Kettle();', 'teapot.boil(1);'),
    counterExample: ts('const pot = new Kettle();', 'pot.boil(litres);'),
  },
  {
    id: 'missing-from-whole-file',
    verdict: 'possible',
    description:
      'The block is a whole file, with imports, a default export and nothing left out, and lacks only this name.',
    remarkOn({ guess, otherAssumed, inScope, piece: { outline } }: FreeName): string | undefined {
      const isWhole =
        inScope.some(({ kind }) => kind === 'import') &&
        outline.elisions.length === 0 &&
        outline.rows.some(({ text }) => /^export default\b/.test(text));
      return !guess && otherAssumed.length <= 1 && isWhole
        ? 'The block declares or imports all else that it uses.'
        : undefined;
    },
    example: ts("import { Kettle } from 'kettle';", 'export default () => new Kettle().boil(litres);'),
    counterExample: ts("import { Kettle } from 'kettle';", 'new Kettle().boil(litres);'),
  },
];

/** The globals that samples call. */
const COMMON_GLOBALS =
  `alert confirm fetch setTimeout setInterval clearTimeout clearInterval parseInt parseFloat encodeURIComponent
  decodeURIComponent require structuredClone queueMicrotask requestAnimationFrame Promise Response Request Headers
  Boolean Number String Symbol Object RegExp URLSearchParams AbortController FormData Record Partial Readonly ReturnType`.split(
    /\s+/,
  );
