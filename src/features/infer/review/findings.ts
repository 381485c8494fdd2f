// Puts the compiler's errors and the free names of a rewritten sample to the rules.
import { UNTYPED_MODULE } from '../../../core/checks/claims/error-codes.js';
import type { Diagnostic } from '../../../core/compilers/types.js';
import type { UnresolvedImport } from '../shared/types.js';
import type { PageContext } from '../context/page.js';
import type { Module, Rewritten } from '../context/rewrite.js';
import type { Statement } from '../reading/types.js';
import { dependenciesOf, type Dependency } from './dependencies.js';
import * as codes from './facts/codes.js';
import { firstSyntaxErrorIn, ReviewedError } from './facts/error.js';
import { freeNamesOf } from './facts/free-name.js';
import { intentReader } from './facts/intent.js';
import { isUnknownModule, locateIn, namesAssumedBy, type Located } from './facts/location.js';
import { withHiddenImports } from './facts/modules.js';
import { ERROR_RULES, NAME_RULES } from './rules/index.js';
import { INTENT_RULES } from './rules/intent.js';
import { contradictsLibrary } from './rules/noise.js';
import type { RuleEntry, Verdict } from './rules/rule.js';

export interface Finding {
  diagnostic: Diagnostic;
  /** An index into the sample's lines, and the offset there. Neither depends on what was supplied. */
  line: number;
  column: number;
  statement: Statement | undefined;
  verdict: Verdict;
  /** The id of the rule that gave the verdict. */
  reason: string;
  /** It holds for any value that the library could have made. */
  contradictsLibrary: boolean;
  /** The guesses that it may come of. */
  dependsOn: Dependency[];
}

export interface Findings {
  findings: Finding[];
  /** Errors in files that inference left alone. */
  others: Diagnostic[];
  assumed: string[];
  unresolved: UnresolvedImport[];
  /** Names that were supplied by an import under another name, where the module lacks that one. */
  misimported: string[];
}

/** The same sample, whose errors will come with the facts that the rules read. */
export function askingForFacts({ sample, modules }: Rewritten): Rewritten {
  const compile = { ...sample.compile!, describesErrors: { except: codes.NEED_NO_FACTS } };
  return { sample: { ...sample, compile }, modules };
}

export function findingsOf({ sample, modules }: Rewritten, diagnostics: Diagnostic[], page: PageContext): Findings {
  const moduleOf = ({ file }: Diagnostic): Module | undefined => modules.find((each) => each.file === file);
  const locate = (module: Module, each: Diagnostic): Located =>
    locateIn(module, each, sample.compile!.files[module.file]!.text);
  const errors = withHiddenImports({ sample, modules }, diagnostics, page).flatMap((each) =>
    moduleOf(each) ? locate(moduleOf(each)!, each) : [],
  );
  const declaredAny = modules.flatMap(({ supplied }) => supplied.filter(({ kind }) => kind === 'assumed'));
  const assumed = new Set([...declaredAny.map(({ name }) => name!), ...errors.flatMap(namesAssumedBy)]);

  // Most errors are dropped, and for those the page need not be read.
  let intentAt: ReturnType<typeof intentReader> | undefined;
  function decide(error: ReviewedError, decided: RuleEntry): Finding[] {
    const place = positionInSample(error);
    if (!place) return [];
    const judged = decided.verdict !== 'dropped' && {
      intent: (intentAt ??= intentReader(sample, errors, page))(error.location, place.line),
      isParseError: error.isFirstSyntaxError,
      isTypo: error.isFirstSyntaxError || codes.isGrammar(error.code) || error.differsOnlyInCase,
      isAboutMissingName: error.isUnknownName || error.isUnknownProperty || error.isUnknownExport,
    };
    const lower = judged ? INTENT_RULES.find((rule) => rule.appliesTo(judged)) : undefined;
    const { verdict, id } = lower && lower.verdict !== decided.verdict ? lower : decided;
    const dependsOn = verdict === 'dropped' ? [] : dependenciesOf(error, verdict);
    const { diagnostic, statement } = error.location;
    return [
      {
        ...place,
        diagnostic,
        statement,
        verdict,
        reason: id,
        dependsOn,
        contradictsLibrary: contradictsLibrary(error),
      },
    ];
  }
  const review = (location: Located): ReviewedError => new ReviewedError(location, { errors, assumed, page });

  const ofErrors = withoutFollowOnErrors(errors)
    .map(review)
    .flatMap((error) =>
      decide(
        error,
        ERROR_RULES.find((rule) => rule.appliesTo(error))!,
      ),
    );
  const ofNames = modules
    .filter(({ piece }) => piece.outline.syntaxError === null)
    .flatMap((module) => freeNamesOf(module, assumed, page, errors).map((free) => ({ free, module })))
    .flatMap(({ free, module }) => {
      for (const rule of NAME_RULES) {
        const remark = rule.remarkOn(free);
        if (!remark) continue;
        const start = module.segments.find(({ row }) => row === free.position.row)!.start + free.position.column;
        const message = `Cannot find name '${free.name}'. ${remark.text}`;
        const diagnostic = {
          file: module.file,
          start,
          length: free.name.length,
          code: codes.CANNOT_FIND_NAME,
          message,
          ...(rule.verdict === 'error' && remark.meant !== undefined && { meant: remark.meant }),
        };
        return decide(review(locate(module, diagnostic)), rule).map((finding) => ({ finding, name: free.name }));
      }
      return [];
    });
  for (const { finding, name } of ofNames) if (finding.verdict === 'error') assumed.delete(name);

  const misimported = errors.flatMap(({ diagnostic, segment: { supplied }, target }) =>
    supplied?.kind === 'import' && codes.UNKNOWN_EXPORT.has(diagnostic.code) && target !== supplied.name
      ? supplied.name!
      : [],
  );
  return {
    findings: [...ofNames.map(({ finding }) => finding), ...ofErrors],
    others: diagnostics.filter((each) => !moduleOf(each)),
    assumed: [...assumed],
    unresolved: unresolvedImportsIn(errors),
    misimported,
  };
}

/** Where the author wrote what an error marks. `undefined` if it is in code that was supplied. */
function positionInSample({
  location: { diagnostic, module, segment },
  isFirstSyntaxError,
}: ReviewedError): Pick<Finding, 'line' | 'column'> | undefined {
  // A bracket that is never closed is missed at the end of the file, which may be a line of ours.
  const own = isFirstSyntaxError
    ? module.segments.findLast((each) => each.line !== undefined && each.start <= diagnostic.start)
    : segment;
  if (own?.line === undefined) return undefined;
  const column = diagnostic.start - own.start;
  return column <= own.text.length || isFirstSyntaxError
    ? { line: own.line, column: Math.min(column, own.text.length) }
    : undefined;
}

/** An import for its effect alone, such as a stylesheet's, leaves nothing unchecked. */
function unresolvedImportsIn(errors: Located[]): UnresolvedImport[] {
  const costly = errors.filter((error) => isUnknownModule(error) && namesAssumedBy(error).length > 0);
  const codeOf = new Map(costly.map(({ target, diagnostic }) => [target.slice(1, -1), diagnostic.code]));
  return [...codeOf].map(([specifier, code]) => ({ specifier, isUntyped: code === UNTYPED_MODULE }));
}

/** In code that does not parse, only the first syntax error is worth reading. */
function withoutFollowOnErrors(errors: Located[]): Located[] {
  return errors.filter((error) => (firstSyntaxErrorIn(error.module, errors) ?? error) === error);
}
