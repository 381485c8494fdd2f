// Goes through the compiler's errors for a rewritten sample, and says of each what it is worth and what it depends on.
import { SYNTAX_ERROR, UNTYPED_MODULE } from '../../../core/checks/claims/error-codes.js';
import type { Diagnostic } from '../../../core/compilers/types.js';
import type { UnresolvedImport } from '../../../core/samples/types.js';
import {
  isUnknownModule,
  isUnknownName,
  locateIn,
  misspeltExport,
  namesAssumedBy,
  type Located,
} from './assumptions.js';
import * as codes from './codes.js';
import type { PageContext } from '../context/page.js';
import type { Rewritten, Module } from '../context/rewrite.js';
import type { Statement } from '../reading/types.js';
import { circumstancesOf } from './circumstances.js';
import { dependenciesOf, type Dependency } from './dependencies.js';
import { intentOf, pageIntentOf } from './intent.js';
import { isUnknownReference, moduleFactsOf, withHiddenImports } from './modules.js';
import { isIrrelevant, sortError, type ErrorClass, type ErrorIntent } from './sort.js';

export interface Finding {
  diagnostic: Diagnostic;
  /** An index into the sample's lines, and the offset there. Neither depends on what was supplied. */
  line: number;
  column: number;
  statement: Statement | undefined;
  verdict: ErrorClass;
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

export function findingsOf({ sample, modules }: Rewritten, diagnostics: Diagnostic[], page: PageContext): Findings {
  const moduleOf = ({ file }: Diagnostic): Module | undefined => modules.find((each) => each.file === file);
  const errors = withHiddenImports({ sample, modules }, diagnostics, page).flatMap((each) => {
    const module = moduleOf(each);
    return module ? locateIn(module, each, sample.compile!.files[module.file]!.text) : [];
  });
  const declaredAny = modules.flatMap(({ supplied }) => supplied.filter(({ kind }) => kind === 'assumed'));
  const assumed = new Set([...declaredAny.map(({ name }) => name!), ...errors.flatMap(namesAssumedBy)]);
  // Most errors are only unknown names, for which the page need not be read.
  let intentAt: ReturnType<typeof intentReader> | undefined;

  const findings = withoutFollowOnErrors(errors).flatMap((error): Finding[] => {
    const { diagnostic, module, stretch, statement, target } = error;
    const isSyntaxError = module.piece.outline.syntaxError !== null && codes.isSyntax(diagnostic.code);
    // A bracket that is never closed is missed at the end of the file, which may be a line of ours.
    const own = isSyntaxError
      ? module.stretches.findLast((each) => each.line !== undefined && each.start <= diagnostic.start)
      : stretch;
    const column = own && diagnostic.start - own.start;
    if (own?.line === undefined || (column! > own.text.length && !isSyntaxError)) return [];
    const { line } = own;
    const place = { line, column: Math.min(column!, own.text.length), statement };
    const finding = (verdict: ErrorClass, reported = diagnostic, dependsOn: Dependency[] = []): Finding[] => [
      { ...place, diagnostic: reported, verdict, dependsOn },
    ];
    const intent = (): ErrorIntent => (intentAt ??= intentReader(sample, errors, page))(error, line);
    const unlessIntended = (verdict: ErrorClass): ErrorClass => {
      const meant = verdict === 'nothing' ? undefined : intent();
      return meant === 'refused' ? 'nothing' : meant === 'old' ? 'possible' : verdict;
    };

    if (isSyntaxError) {
      const isTypo = SYNTAX_ERROR.has(diagnostic.code) || diagnostic.code === codes.AWAIT_WITHOUT_ASYNC;
      const verdict = module.piece.outline.syntaxError === 'typo' && isTypo ? 'error' : 'possible';
      return finding(unlessIntended(verdict), { ...diagnostic, start: own.start + place.column });
    }
    if (isUnknownModule(error)) return finding(unlessIntended(sortUnknownModule(error, page)));
    if (isUnknownReference(diagnostic)) {
      const { owner, subpath } = moduleFactsOf(target, page);
      return finding(unlessIntended(owner === 'library' && subpath !== 'unknown' ? 'error' : 'nothing'));
    }
    if (diagnostic.missingReexport) {
      assumed.add(target);
      return finding('nothing');
    }
    if (isUnknownName(error)) {
      const remark = whyNotAssumed(error, page);
      if (remark && intent() !== 'refused') assumed.delete(target);
      const message = `Cannot find name '${target}'.${remark ? ` ${remark}` : ''}`;
      return finding(unlessIntended(remark ? 'error' : 'nothing'), { ...diagnostic, code: 2304, message });
    }
    if (isIrrelevant(diagnostic)) return finding('nothing');
    const verdict = sortError(diagnostic, circumstancesOf(error, { errors, assumed, page }), intent());
    return finding(verdict, diagnostic, dependenciesOf(error, verdict, page.names));
  });
  const misimported = errors.flatMap(({ diagnostic, stretch: { supplied }, target }) =>
    supplied?.kind === 'import' && codes.UNKNOWN_EXPORT.has(diagnostic.code) && target !== supplied.name
      ? supplied.name!
      : [],
  );
  const others = diagnostics.filter((each) => !moduleOf(each));
  return { findings, others, assumed: [...assumed], unresolved: unresolvedImportsIn(errors), misimported };
}

/** An import for its effect alone, such as a stylesheet's, leaves nothing unchecked. */
function unresolvedImportsIn(errors: Located[]): UnresolvedImport[] {
  const costly = errors.filter((error) => isUnknownModule(error) && namesAssumedBy(error).length > 0);
  const codeOf = new Map(costly.map(({ target, diagnostic }) => [target.slice(1, -1), diagnostic.code]));
  return [...codeOf].map(([specifier, code]) => ({ specifier, isUntyped: code === UNTYPED_MODULE }));
}

/** In code that does not parse, only the first syntax error is worth reading. */
function withoutFollowOnErrors(errors: Located[]): Located[] {
  return errors.filter(({ diagnostic, module }) => {
    if (module.piece.outline.syntaxError === null) return true;
    const isSyntax = ({ code }: Diagnostic): boolean =>
      codes.isSyntax(code) && !codes.OF_A_FRAGMENT.has(code) && !codes.OF_THE_SETUP.has(code);
    const first = errors.find((each) => each.module === module && isSyntax(each.diagnostic));
    return !first || first.diagnostic === diagnostic;
  });
}

function intentReader(
  sample: Rewritten['sample'],
  errors: Located[],
  { document, libraryMajor }: PageContext,
): (error: Located, line: number) => ErrorIntent {
  const onPage = pageIntentOf(document, sample, libraryMajor);
  const inComments = intentOf(sample, onPage.isOldVersion);
  const showsOldApi = errors.some((error) => namesAtFault(error).some(onPage.isOldName));
  return (error, line) => {
    const { module, statement } = error;
    const lineOf = (row: number | undefined): number => module.stretches.find((each) => each.row === row)?.line ?? line;
    const said = statement
      ? inComments.at(lineOf(statement.firstRow), line, lineOf(statement.lastRow))
      : inComments.at(line, line, line);
    if (said === 'new') return undefined;
    if (said === 'refused' || onPage.said === 'refused') return 'refused';
    const isOldEntry = isUnknownModule(error) && onPage.isOldName(error.target.slice(1, -1));
    return onPage.said ?? (showsOldApi || isOldEntry ? 'old' : said);
  };
}

/** What an error says is not there, or else the functions whose call it may be about. */
function namesAtFault(error: Located): string[] {
  const { diagnostic, target, stretch, module, statement } = error;
  const { code } = diagnostic;
  if (stretch.line === undefined || isUnknownName(error)) return [];
  if (codes.UNKNOWN_MEMBER.has(code) || codes.UNKNOWN_EXPORT.has(code) || code === 2353 || code === 2561)
    return [target];
  if (!codes.AGAINST_AN_API.has(code) && !codes.OF_AN_OMISSION.has(code)) return [];
  const before = module.stretches.filter(({ row }) => row! >= (statement?.firstRow ?? 0) && row! <= stretch.row!);
  return [
    target,
    ...(before
      .map(({ text }) => text)
      .join('\n')
      .match(/[\w$]+(?=[(<])/g) ?? []),
  ];
}

/** A package that is there and lacks the entry point is no assumption. */
function sortUnknownModule({ diagnostic, target }: Located, page: PageContext): ErrorClass {
  if (diagnostic.code !== 2307 || diagnostic.message.includes('\n')) return 'nothing';
  const { owner, subpath } = moduleFactsOf(target.slice(1, -1), page);
  if (subpath === 'unknown') return 'nothing';
  return owner === 'library' ? 'error' : 'possible';
}

function whyNotAssumed(error: Located, { names, formerExports }: PageContext): string | undefined {
  if (formerExports.includes(error.target)) return 'The library exported it when the baseline was recorded.';
  const meant = misspeltExport(error, names.apiNames);
  return meant && `Did you mean '${meant}'?`;
}
