// What is known of the code around an error: what its statement uses, assumes and leaves out.
import { textOf } from '../../../core/documents/lines.js';
import { isJavaScript } from '../context/context.js';
import { declarationsOf } from '../context/names.js';
import type { PageContext } from '../context/page.js';
import type { Module } from '../context/rewrite.js';
import type { Guess } from '../context/types.js';
import { isFiller } from '../reading/filler.js';
import type { Statement } from '../reading/types.js';
import { isUnknownModule, isUnknownName, type Located } from './assumptions.js';
import * as codes from './codes.js';

export interface Circumstances {
  /** The text that the error marks. */
  target: string;
  isJavaScript: boolean;
  /** It is in a list of members, a type or the like, and not in statements. */
  isInFragment: boolean;
  /** Its statement uses a name that could be anything, directly or through other statements. */
  usesAssumedName: boolean;
  /** It is about a type that was computed from such a name, or that the name has by accident. */
  isAboutAssumedType: boolean;
  /** Its statement, or one that it uses, leaves something out. */
  isElided: boolean;
  hasElidedArguments: boolean;
  /** Its line uses a name that was imported for it. */
  callsSuppliedName: boolean;
  isForReact: boolean;
  /** Its statement uses a name that it does not declare, so it is an excerpt. */
  isExcerpt: boolean;
  /** Another block of the page adds to the type that it is about. */
  isAugmented: boolean;
  /** Its statement uses a name that a function in it declares twice. */
  usesRepeatedName: boolean;
  /** Its line lists the values that an option takes, as in `size: 'small' | 'large'`. */
  listsAlternatives: boolean;
  /** Its statement is several lines that the author meant apart, and that join for lack of semicolons. */
  joinsLines: boolean;
  /** The free names that were left to mean the standard library's, such as `Request`. */
  standardNames: string[];
}

/** What holds for all errors of one sample. */
export interface SampleErrors {
  errors: Located[];
  assumed: Set<string>;
  page: PageContext;
}

/** Browsers declare these, and so do many programs and libraries. */
const OFTEN_REDEFINED = new Set(
  `Animation Cache Comment Credential Document Element Event File Headers History Image Location Lock Node Notification
  Option Permissions Plugin Range Report Request Response Screen Selection Storage Text WebSocket Worker`.split(/\s+/),
);
const MADE_WITH_TYPE_ARGUMENT = /\b(?:const|let|var) ([\w$]+) = (?:await |new )?[\w$.]+<(?:typeof )?([\w$]+)[,>]/g;
/** `client` of `client.shelves[0].books`, at the end of a text. */
const ROOT_OF_LONG_CHAIN = /([\w$]+)(?:\s*\.[\w$]+|\[[^[\]]*\]){2,}$/;

export function circumstancesOf(error: Located, { errors, assumed, page }: SampleErrors): Circumstances {
  const { diagnostic, module, stretch, statement, target } = error;
  const { piece } = module;
  const { outline } = piece;
  const used = statementsUsedBy(error);
  const names = [...namesUsedIn(used)];
  const guesses = guessesBehind(error);
  const elisions = outline.elisions.filter(({ row }) =>
    used.some((each) => each.firstRow <= row && row <= each.lastRow),
  );
  const copyAssumesNames = errors.some(
    (each) => each.stretch.supplied && (isUnknownName(each) || isUnknownModule(each)),
  );
  const laterRows = statement ? outline.rows.slice(statement.firstRow + 1, statement.lastRow + 1) : [];
  return {
    target,
    isJavaScript: isJavaScript(piece),
    isInFragment: !!statement && outline.rows[statement.firstRow]!.line === null,
    usesAssumedName:
      names.some((name) => assumed.has(name) || isFiller(name)) ||
      (copyAssumesNames && guesses.some(([, { origin }]) => origin === 'block')),
    isAboutAssumedType:
      hasAssumedTypeArgument(error, assumed) ||
      names.some((name) => assumed.has(name) && diagnostic.message.includes(`type 'typeof ${name}'`)),
    callsSuppliedName: guesses.some(([name, { origin }]) => origin !== 'block' && stretch.text.includes(name)),
    isExcerpt: guesses.length > 0,
    isAugmented: isAugmented(error, page),
    isForReact: page.importsReact,
    isElided: elisions.length > 0,
    hasElidedArguments: elisions.some(({ row, isInArguments }) => isInArguments && Math.abs(row - stretch.row!) < 2),
    usesRepeatedName: outline.repeated.some(
      (name) => target === name || (names.length > 0 && stretch.text.includes(name)),
    ),
    listsAlternatives:
      stretch.text.includes(' | ') &&
      errors.some((each) => each.stretch === stretch && codes.BAD_OPERAND.has(each.diagnostic.code)),
    joinsLines: laterRows.some(({ text }) => /^[([`+-]/.test(text)),
    standardNames: outline.standardNames.filter(
      (name) =>
        OFTEN_REDEFINED.has(name) && !module.guesses.has(name) && declarationsOf(piece, name, 'type').length === 0,
    ),
  };
}

/** The guesses for the names that an error's statement uses, directly or through other statements. */
export function guessesBehind(error: Located): [name: string, guess: Guess][] {
  const names = namesUsedIn(statementsUsedBy(error));
  return [...error.module.guesses].filter(([name]) => names.has(name));
}

/** An error's statement, and the statements of its module that it depends on. */
function statementsUsedBy({ statement, module: { piece } }: Located): Statement[] {
  const used = new Set(statement ? [statement] : []);
  for (const { uses } of used) {
    for (const { name, meaning } of uses) for (const each of declarationsOf(piece, name, meaning)) used.add(each);
  }
  return [...used];
}

function namesUsedIn(statements: Statement[]): Set<string> {
  return new Set(statements.flatMap(({ uses }) => uses.map(({ name }) => name)));
}

function textOfModule({ stretches }: Module): string {
  return stretches.map(({ text }) => text).join('\n');
}

/**
 * After `const client = connect<Routes>()`, what lies below `client.shelves` is computed from `Routes`. A type that
 * only carries its argument along, such as `Client<Routes>`, has the same members whatever that is.
 */
function hasAssumedTypeArgument({ diagnostic, module }: Located, assumed: Set<string>): boolean {
  const text = textOfModule(module);
  const end = diagnostic.start + diagnostic.length;
  const root = ROOT_OF_LONG_CHAIN.exec(text.slice(Math.max(0, end - 200), end))?.[1];
  return [...text.matchAll(MADE_WITH_TYPE_ARGUMENT)].some(
    ([, variable, type]) => variable === root && assumed.has(type!) && !diagnostic.message.includes(type!),
  );
}

function isAugmented({ diagnostic: { code }, module, target }: Located, { names, document }: PageContext): boolean {
  if (codes.WRONG_ARGUMENTS.has(code) && names.followsAugmentation(module.piece)) return true;
  if (!/^['"]?[\p{L}_$]/u.test(target)) return false;
  const name = target.replace(/['"]/g, '');
  // A tutorial shows a file once, and then its changes as diffs.
  const added = document.items
    .filter((item) => item.kind === 'block')
    .slice(0, module.piece.block)
    .flatMap(({ lang, lines }) => (lang === 'diff' ? lines : []))
    .filter(({ text }) => text.startsWith('+'));
  const isAddedByDiff =
    codes.UNKNOWN_MEMBER.has(code) &&
    textOf(added)
      .match(/(?<![\w$.])[\w$]+(?=[:(])/g)
      ?.includes(name);
  return isAddedByDiff || names.isAugmentedWith(name);
}
