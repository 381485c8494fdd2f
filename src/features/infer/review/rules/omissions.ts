// Rules for a free name whose declaration has been lost: from the library, from a callback, or from the block.
import { packageNameOf } from '../../../../base/packages.js';
import type { SiteBinding } from '../../context/conventions.js';
import type { Callback } from '../../reading/types.js';
import type { FreeName } from '../facts/free-name.js';
import { ts, type NameRule, type Remark } from './rule.js';

/** With fewer, that a name is always a parameter may be chance. */
const FEWEST_PARAMETERS = 5;
const FEWEST_BLOCKS = 2;
/** A page whose other blocks leave an import out so often does that on purpose. */
const USUALLY_LEFT_OUT = 3;
/** Of the blocks that declare a name, those that take it from one call. */
const LEAST_SHARE = 1 / 3;

const remark = (text: string | false | undefined): Remark | undefined => (text ? { text } : undefined);
const lastNameOf = (callee: string): string => callee.split('.').at(-1)!;

function lacksParameter({ name, page, piece }: FreeName, { callee, parameterCount }: Callback): boolean {
  const all = page.names.conventions.bindingsOf(name);
  const parameters = all.filter(({ kind }) => kind === 'parameter');
  const isOfSameFunction = ({ source }: SiteBinding): boolean =>
    source?.kind === 'callback' &&
    source.position >= parameterCount &&
    lastNameOf(source.call.callee) === lastNameOf(callee);
  if (parameters.length < all.length / 2) return false;
  if (parameters.filter(isOfSameFunction).length >= FEWEST_BLOCKS) return true;
  const isAlwaysParameter = parameters.length >= FEWEST_PARAMETERS && parameters.length === all.length;
  return isAlwaysParameter && parameterCount === 0 && page.names.isImportOfLibrary(piece, callee.split('.')[0]!);
}

export const LOST_EXPORT_RULES: NameRule[] = [
  {
    id: 'dropped-export',
    verdict: 'error',
    description: 'The baseline says that the library exported the name, and it no longer does.',
    remarkOn: ({ name, isAssumed, page }) =>
      remark(
        isAssumed && page.formerExports.includes(name) && 'The library exported it when the baseline was recorded.',
      ),
    example: ts('descale();'),
    counterExample: ts('polish();'),
  },
  {
    id: 'gone-from-library',
    verdict: 'error',
    description: 'Other pages import it from the library, which has no such export.',
    remarkOn({ name, guess, isAssumed, page: { names } }: FreeName): Remark | undefined {
      if (!isAssumed || guess?.origin !== 'site' || guess.confidence === 'weak') return undefined;
      const { module, imported } = guess.import;
      if (imported !== name) return undefined;
      // One import of a plain word may be of something that the reader's code has too.
      const isGone =
        names.isLoadedEntry(module) && (names.siteImportsOf(name).length >= FEWEST_BLOCKS || /[a-z][A-Z]/.test(name));
      return remark(isGone && `Other pages import it from '${module}', which has no such export.`);
    },
    otherPages: ts("import { rinse } from 'kettle';").repeat(2),
    example: ts('rinse();'),
    counterExample: ts('wipe();'),
  },
];

export const OMISSION_RULES: NameRule[] = [
  {
    id: 'lost-parameter',
    verdict: 'error',
    description: 'A callback reads a name that the docs use for a parameter that this callback does not declare.',
    remarkOn(free: FreeName): Remark | undefined {
      const callee = free.isUnknown && free.callbacks.find((each) => lacksParameter(free, each))?.callee;
      return remark(
        callee && `Other blocks get it as a parameter, and this callback of '${callee}' does not declare it.`,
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
    remarkOn({ name, isUnknown, destructuredCalls, page, piece }: FreeName): Remark | undefined {
      const givesName = (callee: string): boolean =>
        page.names.conventions
          .of(name)
          .filter(({ blocks, share }) => blocks >= FEWEST_BLOCKS && share >= LEAST_SHARE)
          .some(({ source }) => source.kind === 'result' && source.key === name && source.call.callee === callee) &&
        page.names.isImportOfLibrary(piece, callee.split('.')[0]!);
      const callee = isUnknown && destructuredCalls.find(givesName);
      return remark(callee && `Add it to the names that the block takes from '${callee}()'.`);
    },
    otherPages: ts('const { pour, refill } = useTeapot();').repeat(2),
    example: ts('const { pour } = useTeapot();', 'pour();', 'refill();'),
    counterExample: ts('const { pour, ... } = useTeapot();', 'pour();', 'refill();'),
  },
  {
    id: 'missing-from-whole-file',
    verdict: 'error',
    description:
      'The block has imports, a default export and no elision, and lacks a variable that no other block leaves out.',
    remarkOn({ guess, roles, otherAssumed, timesLeftOut, showsImports, isWholeFile }: FreeName): Remark | undefined {
      const isUsedAsData = !roles.includes('called') && !roles.includes('component');
      const isMissing = !guess && isUsedAsData && timesLeftOut === 0 && otherAssumed.length <= 1;
      return remark(
        isMissing && showsImports && isWholeFile && 'The block is a whole file, so it should declare or import it.',
      );
    },
    example: ts("import { Kettle } from 'kettle';", 'export default () => new Kettle().boil(litres);'),
    counterExample: ts("import { Kettle } from 'kettle';", 'new Kettle().boil(litres);'),
  },
  {
    id: 'forgotten-import',
    verdict: 'possible',
    description:
      'The block imports from the same package, or is a whole file, and neither it nor its section imports the name.',
    remarkOn(free: FreeName): Remark | undefined {
      const { name, guess, roles, showsImports, isWholeFile, importedPackages } = free;
      if (!guess || !('import' in guess) || guess.isNear || guess.confidence === 'weak' || !showsImports)
        return undefined;
      const { module, imported } = guess.import;
      // Docs take `React` and the like for granted.
      const isNamedValue = imported === name && roles.some((role) => role !== 'bare' && role !== 'type');
      const isExpected = isWholeFile || importedPackages.includes(packageNameOf(module) ?? module);
      return remark(
        isNamedValue && isExpected && free.timesLeftOut < USUALLY_LEFT_OUT && `Import it from '${module}'.`,
      );
    },
    example: ts("import { Kettle } from 'kettle';", "new Kettle().onBoil(() => brew({ tea: 'green', minutes: 2 }));"),
    counterExample: ts("new Kettle().onBoil(() => brew({ tea: 'green', minutes: 2 }));"),
  },
];
