// Goes through the compiler's errors for a rewritten sample, and says of each what it is worth and what it rests on.
import { SYNTAX_ERROR } from '../../../core/checks/claims/error-codes.js';
import type { Diagnostic } from '../../../core/compilers/types.js';
import {
  isUnknownModule,
  isUnknownName,
  locateIn,
  misspeltExport,
  namesAssumedBy,
  type Located,
} from './assumptions.js';
import * as codes from './codes.js';
import { isJavaScript } from '../context/context.js';
import { isFiller } from '../reading/filler.js';
import { packageOf } from '../context/imports.js';
import { intentOf, pageIntentOf } from './intent.js';
import { declarationsOf } from '../context/names.js';
import type { PageContext } from '../context/page.js';
import type { Statement } from '../reading/types.js';
import type { Module, Rewritten } from '../context/rewrite.js';
import { sortError, type Circumstances, type ErrorClass } from './sort.js';

export interface Finding {
  diagnostic: Diagnostic;
  /** An index into the sample's lines, and the offset there. Neither depends on what was supplied. */
  line: number;
  column: number;
  statement: Statement | undefined;
  verdict: ErrorClass;
  /** The guesses that it may come of. */
  restsOn: { name: string; isWeak: boolean; hasRival: boolean }[];
}

export interface Findings {
  findings: Finding[];
  /** Errors in files that inference left alone. */
  others: Diagnostic[];
  assumed: string[];
  /** Names that were supplied by an import under another name, where the module lacks that one. */
  misimported: string[];
}

/** Browsers declare these, and so do many programs and libraries. */
const OFTEN_REDEFINED = new Set(
  `Animation Cache Comment Credential Document Element Event File Headers History Image Location Lock Node Notification
  Option Permissions Plugin Range Report Request Response Screen Selection Storage Text WebSocket Worker`.split(/\s+/),
);

export function findingsOf({ sample, modules }: Rewritten, diagnostics: Diagnostic[], page: PageContext): Findings {
  const moduleOf = ({ file }: Diagnostic): Module | undefined => modules.find((each) => each.file === file);
  const errors = diagnostics.flatMap((each) => {
    const module = moduleOf(each);
    return module ? locateIn(module, each, sample.compile!.files[module.file]!.text) : [];
  });
  const declaredAny = modules.flatMap(({ supplied }) => supplied.filter(({ kind }) => kind === 'assumed'));
  const assumed = new Set([...declaredAny.map(({ name }) => name!), ...errors.flatMap(namesAssumedBy)]);
  const hasVagueCopy = errors.some(
    (error) => error.stretch.supplied && (isUnknownName(error) || isUnknownModule(error)),
  );
  const intentAt = errors.length > 0 ? intentReader(sample, errors, page) : undefined;

  const findings = withoutFollowers(errors).flatMap((error): Finding[] => {
    const { diagnostic, module, stretch, statement, target } = error;
    const isSyntaxError = module.piece.outline.syntaxError !== null && codes.isSyntax(diagnostic.code);
    // A bracket that is never closed is missed at the end of the file, which may be a line of ours.
    const own = isSyntaxError
      ? module.stretches.findLast((each) => each.line !== undefined && each.start <= diagnostic.start)
      : stretch;
    const column = own && diagnostic.start - own.start;
    if (own?.line === undefined || (column! > own.text.length && !isSyntaxError)) return [];
    const place = { line: own.line, column: Math.min(column!, own.text.length), statement };
    const moved = { ...diagnostic, start: own.start + place.column };
    const intent = intentAt!(error, own.line);
    const unless = (verdict: ErrorClass): ErrorClass =>
      intent === 'refused' ? 'nothing' : intent === 'old' && verdict === 'error' ? 'possible' : verdict;

    if (isSyntaxError) {
      const isTypo = SYNTAX_ERROR.has(diagnostic.code) || diagnostic.code === codes.AWAIT_WITHOUT_ASYNC;
      const verdict = module.piece.outline.syntaxError === 'slip' && isTypo ? 'error' : 'possible';
      return [{ ...place, diagnostic: moved, verdict: unless(verdict), restsOn: [] }];
    }
    if (isUnknownModule(error))
      return [{ ...place, diagnostic, verdict: unless(sortUnknownModule(error, page)), restsOn: [] }];
    if (isUnknownName(error)) {
      const remark = whyNotAssumed(error, page);
      if (remark && intent !== 'refused') assumed.delete(target);
      const message = `Cannot find name '${target}'.${remark ? ` ${remark}` : ''}`;
      return [
        {
          ...place,
          diagnostic: { ...diagnostic, code: 2304, message },
          verdict: unless(remark ? 'error' : 'nothing'),
          restsOn: [],
        },
      ];
    }

    const { outline } = module.piece;
    const used = statement ? statementsUsedBy(statement, module) : [];
    const names = new Set(used.flatMap(({ uses }) => uses.map(({ name }) => name)));
    const guesses = [...module.guesses].filter(([name]) => names.has(name));
    const elisions = outline.elisions.filter(({ row }) =>
      used.some((each) => each.firstRow <= row && row <= each.lastRow),
    );
    const circumstances: Circumstances = {
      target,
      intent,
      isJavaScript: isJavaScript(module.piece),
      isInFragment: !!statement && outline.rows[statement.firstRow]!.line === null,
      leansOnAssumption:
        [...names].some((name) => assumed.has(name) || isFiller(name)) ||
        (hasVagueCopy && guesses.some(([, { origin }]) => origin === 'block')),
      callsSuppliedName: guesses.some(([name, { origin }]) => origin !== 'block' && stretch.text.includes(name)),
      isExcerpt: guesses.length > 0,
      isAugmented: /^['"]?[\p{L}_$]/u.test(target) && page.names.isAugmentedWith(target.replace(/['"]/g, '')),
      isForReact: page.importsReact,
      isElided: elisions.length > 0,
      hasElidedArguments: elisions.some(({ row, isInArguments }) => isInArguments && Math.abs(row - stretch.row!) < 2),
      usesRepeatedName: outline.repeated.some(
        (name) => target === name || (names.size > 0 && stretch.text.includes(name)),
      ),
      standardNames: outline.standardNames.filter(
        (name) =>
          OFTEN_REDEFINED.has(name) &&
          !module.guesses.has(name) &&
          declarationsOf(module.piece, name, 'type').length === 0,
      ),
    };
    const restsOn = guesses
      .filter(([, { confidence }]) => confidence !== 'sure')
      .map(([name, guess]) => ({ name, isWeak: guess.confidence === 'weak', hasRival: 'rival' in guess }));
    return [{ ...place, diagnostic, verdict: sortError(diagnostic, circumstances), restsOn }];
  });
  const misimported = errors.flatMap(({ diagnostic, stretch: { supplied }, target }) =>
    supplied?.kind === 'import' && codes.UNKNOWN_EXPORT.has(diagnostic.code) && target !== supplied.name
      ? supplied.name!
      : [],
  );
  return { findings, others: diagnostics.filter((each) => !moduleOf(each)), assumed: [...assumed], misimported };
}

/** In code that does not parse, only the first syntax error is worth reading. */
function withoutFollowers(errors: Located[]): Located[] {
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
): (error: Located, line: number) => Circumstances['intent'] {
  const onPage = pageIntentOf(document, sample, libraryMajor);
  const inComments = intentOf(sample, onPage.isOldVersion);
  const showsOldApi = errors.some((error) => namesAtFault(error).some(onPage.isOldName));
  return ({ module, statement }, line) => {
    const lineOf = (row: number | undefined): number => module.stretches.find((each) => each.row === row)?.line ?? line;
    const said = statement
      ? inComments.at(lineOf(statement.firstRow), line, lineOf(statement.lastRow))
      : inComments.at(line, line, line);
    if (said === 'new') return undefined;
    if (said === 'refused' || onPage.said === 'refused') return 'refused';
    return onPage.said ?? (showsOldApi ? 'old' : said);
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

/** A statement, and the statements of its module that it depends on. */
function statementsUsedBy(statement: Statement, { piece }: Module): Statement[] {
  const used = new Set([statement]);
  for (const { uses } of used) {
    for (const { name, meaning } of uses) for (const each of declarationsOf(piece, name, meaning)) used.add(each);
  }
  return [...used];
}

/** A package that is there and lacks the entry point is no assumption. */
function sortUnknownModule({ diagnostic, target }: Located, page: PageContext): ErrorClass {
  const specifier = target.slice(1, -1);
  const name = packageOf(specifier);
  const isAsset = /\.(?![cm]?[jt]sx?$)\w+$|\?/.test(specifier);
  if (diagnostic.code !== 2307 || specifier === name || isAsset || diagnostic.message.includes('\n')) return 'nothing';
  if (page.names.library.packages.has(name)) return 'error';
  if (!page.isInstalled(name)) return 'nothing';
  return name === page.mainPackage ? 'error' : 'possible';
}

function whyNotAssumed(error: Located, { names, formerExports }: PageContext): string | undefined {
  if (formerExports.includes(error.target)) return 'The library exported it when the baseline was recorded.';
  const meant = misspeltExport(error, names.apiNames);
  return meant && `Did you mean '${meant}'?`;
}
