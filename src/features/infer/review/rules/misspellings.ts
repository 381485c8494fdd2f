// Rules for a free name that is a wrong spelling of another. Most free names are fine, and are supplied or assumed.
import type { Binding } from '../../reading/types.js';
import type { FreeName } from '../facts/free-name.js';
import { areOfOneFamily, isNearlySame, isPartOf, isSlipOf, startsAlike } from '../facts/spelling.js';
import { ts, tsx, type NameRule, type Remark } from './rule.js';

const SHORTEST_SLIP = 5;
/** Of a name that is declared outside the block. */
const SHORTEST_SLIP_OF_A_FAR_NAME = 6;

/** The globals that samples call. */
const COMMON_GLOBALS = `
  alert confirm fetch setTimeout setInterval clearTimeout clearInterval parseInt parseFloat encodeURIComponent
  decodeURIComponent require structuredClone queueMicrotask requestAnimationFrame Promise Response Request Headers
  Boolean Number String Symbol Object RegExp URLSearchParams AbortController FormData Record Partial Readonly ReturnType`
  .trim()
  .split(/\s+/);

function didYouMean(candidates: string[], why = ''): Remark | undefined {
  const [first, second] = new Set(candidates);
  if (first === undefined) return undefined;
  return { text: `Did you mean '${first}'${why}?`, ...(second === undefined && { meant: first }) };
}

function didYouMeanUnused(twins: Binding[]): Remark | undefined {
  const why = `, which is ${twins[0]?.kind === 'import' ? 'imported' : 'declared'} and never used`;
  return didYouMean(
    twins.map(({ name }) => name),
    why,
  );
}

/** For a likeness that is too loose to tell which of the two names is the wrong one. */
function withoutCorrection(remark: Remark | undefined): Remark | undefined {
  return remark && { text: remark.text };
}

function canMean({ use }: FreeName, { kind }: Binding): boolean {
  return kind === 'import' || kind === 'definition' || (kind === 'type') === (use.meaning === 'type');
}

export const MISSPELLING_RULES: NameRule[] = [
  {
    id: 'misspelt-api',
    verdict: 'error',
    description: 'A function, component or type is one slip from an export of the library, an import or a global.',
    remarkOn({ name, guess, roles, page }: FreeName): Remark | undefined {
      const isUsedAsApi = roles.some((role) => role === 'called' || role === 'component' || role === 'type');
      if (guess || !isUsedAsApi || name.length < SHORTEST_SLIP_OF_A_FAR_NAME) return undefined;
      return didYouMean([...page.names.apiNames, ...COMMON_GLOBALS].filter((each) => isSlipOf(name, each)));
    },
    example: ts('useTeapto();'),
    counterExample: ts('useTeapots();'),
  },
  {
    id: 'misspelt-local',
    verdict: 'error',
    description:
      'It is one slip from a name that the block or an earlier one declares, or nearly the same as one that it never uses.',
    remarkOn(free: FreeName): Remark | undefined {
      const { name, guess, isUnknown, inScope, unused } = free;
      if (!isUnknown || guess?.origin === 'convention') return undefined;
      // A block may import `tool` and use the reader's `tools`.
      const isTwin = (each: Binding): boolean =>
        isNearlySame(name, each.name) && !(each.kind === 'import' && name === `${each.name}s`);
      const twins = unused.filter((each) => canMean(free, each) && isTwin(each));
      if (twins.length > 0 || guess || name.length < SHORTEST_SLIP) return didYouMeanUnused(twins);
      const near = inScope.filter((each) => canMean(free, each) && isSlipOf(name, each.name));
      const { names } = free.page;
      const isRare = free.timesLeftOut === 0 && names.conventions.bindingsOf(name).length === 0;
      const mayMeanEarlier = near.length === 0 && isRare && name.length >= SHORTEST_SLIP_OF_A_FAR_NAME;
      const above = mayMeanEarlier
        ? names.declaredAboveBlock(free.piece.block).filter((each) => isSlipOf(name, each))
        : [];
      return didYouMean([...near.map((each) => each.name), ...above]);
    },
    example: ts("const favouriteTea = 'green';", 'console.log(favouritTea, favouriteTea);'),
    counterExample: ts("const favouriteTea = 'green';", 'console.log(favouriteTeas, favouriteTea);'),
  },
  {
    id: 'half-renamed',
    verdict: 'error',
    description: 'It starts or ends like a declaration that is never used, or the other way round.',
    remarkOn(free: FreeName): Remark | undefined {
      const { name, roles, unused, guess, isUnknown, isOnlyPassedOn, piece, page } = free;
      // `Article` renders `ArticleHeader`, and nothing need use `Article`.
      if (!isUnknown || roles.includes('component')) return undefined;
      const own = unused.filter(({ kind }) => kind !== 'import' && !(kind === 'parameter' && isOnlyPassedOn));
      const above = guess || isOnlyPassedOn ? [] : page.names.unusedAbove(piece);
      const isTwin = (each: Binding): boolean =>
        canMean(free, each) && startsAlike(name, each.name) && isPartOf(name, each.name);
      return withoutCorrection(didYouMeanUnused([...own, ...above].filter(isTwin)));
    },
    example: ts("const finishedCup = brew({ tea: 'green', minutes: 2 });", 'cup.sip();'),
    counterExample: ts("const finishedCup = brew({ tea: 'green', minutes: 2 });", 'finishedCup.sip(cup);'),
  },
  {
    id: 'unused-twin',
    verdict: 'error',
    description: 'The block imports a name of the same family and never uses it.',
    remarkOn({ name, guess, unused, isOnlyPassedOn }: FreeName): Remark | undefined {
      if (isOnlyPassedOn || (guess && guess.origin !== 'library' && guess.origin !== 'site')) return undefined;
      const twins = unused.filter((each) => each.kind === 'import' && areOfOneFamily(name, each.name));
      return withoutCorrection(didYouMeanUnused(twins));
    },
    example: tsx("import { Timer } from 'kettle/jsx';", '<TimerPanel minutes={2} />;'),
    counterExample: tsx("import { Timer } from 'kettle/jsx';", '<TimerPanel><Timer minutes={2} /></TimerPanel>;'),
  },
  {
    id: 'unused-beside-unknown',
    verdict: 'possible',
    description: 'It is the only name that the block lacks, and the block has one variable that it never uses.',
    remarkOn(free: FreeName): Remark | undefined {
      const { guess, otherAssumed, unused, roles, timesLeftOut } = free;
      const isUsedAsData = !roles.includes('called') && !roles.includes('component');
      if (guess || otherAssumed.length > 0 || !isUsedAsData || timesLeftOut > 0) return undefined;
      // Nothing need use a component, whose name has a capital.
      const isComponent = (name: string): boolean => /^[A-Z]/.test(name) && !/^[A-Z]/.test(free.name);
      const candidates = unused.filter(
        (each) => each.kind === 'variable' && canMean(free, each) && !isComponent(each.name),
      );
      return candidates.length === 1 ? withoutCorrection(didYouMeanUnused(candidates)) : undefined;
    },
    example: ts('const boiler = new Kettle();', 'samovar.boil(1);'),
    counterExample: ts('const boiler = new Kettle();', 'boiler.boil(litres);'),
  },
];
