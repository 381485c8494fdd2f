// All that rules may know of one of the compiler's errors: what the compiler says, and what the block and its page show.
import type { Span } from '../../../../base/problem.js';
import { SYNTAX_ERROR } from '../../../../core/checks/claims/error-codes.js';
import { textOf } from '../../../../core/documents/lines.js';
import { isJavaScript, requiredBy } from '../../context/context.js';
import { importsIn } from '../../context/imports.js';
import { declarationsOf } from '../../context/statements.js';
import type { PageContext } from '../../context/page.js';
import type { Module } from '../../context/rewrite.js';
import type { Guess } from '../../context/types.js';
import { isFiller } from '../../../../core/samples/syntax/filler.js';
import type { CodeOutline } from '../../reading/types.js';
import * as codes from './codes.js';
import { CompilerError } from './compiler-error.js';
import { isUnknownModule, isUnknownName, withoutAliasSuffix, type Located } from './location.js';

/** What holds for all errors of one sample. */
export interface SampleErrors {
  errors: Located[];
  assumed: Set<string>;
  page: PageContext;
}

export class ReviewedError extends CompilerError {
  readonly outline: CodeOutline;
  readonly page: PageContext;

  constructor(
    readonly location: Located,
    private readonly sample: SampleErrors,
  ) {
    super(location.diagnostic, location.target);
    this.outline = location.module.piece.outline;
    this.page = sample.page;
  }

  /** No reading parses its code, and this is the compiler's first complaint about that. */
  get isFirstSyntaxError(): boolean {
    return firstSyntaxErrorIn(this.location.module, this.sample.errors) === this.location;
  }

  get isUnknownName(): boolean {
    return isUnknownName(this.location);
  }

  /** The specifier, if it is about a module that is not there or has no types. */
  get unknownModule(): string | undefined {
    if (codes.UNKNOWN_REFERENCE.has(this.code)) return this.target;
    return isUnknownModule(this.location) ? this.target.slice(1, -1) : undefined;
  }

  get isJavaScript(): boolean {
    return isJavaScript(this.location.module.piece);
  }

  /** It is in a list of members, a type or the like, and not in statements. */
  get isInFragment(): boolean {
    const { statement } = this.location;
    return !!statement && this.outline.rows[statement.firstRow]!.line === null;
  }

  /** It is in a type, an interface or a signature with no body. */
  get isInDeclaration(): boolean {
    const { statement } = this.location;
    return this.isInFragment || statement?.kind === 'signature' || /^(type|interface) /.test(statement?.text ?? '');
  }

  /** It is a variable in its own initializer, outside any function, which throws when it runs. */
  get usesVariableInItself(): boolean {
    const { diagnostic, segment } = this.location;
    const declared = /\b(?:const|let)\b([^=]*)=/.exec(segment.text.slice(0, diagnostic.start - segment.start))?.[1];
    return this.code === codes.USED_BEFORE_DECLARATION && !!declared?.split(/[^\w$]+/).includes(this.target);
  }

  /** Its `{ a, b = 1 }` has no `key: value`, so it shows the parameters of a function with their defaults. */
  get showsDefaults(): boolean {
    const hasValues = /(^|[{,])\s*[\w$'"]+\s*:/m.test(this.location.statement?.text.replace(/\/\/.*/g, '') ?? '');
    return this.code === codes.DEFAULT_IN_OBJECT && !hasValues;
  }

  /** It marks an argument such as `[options]`, whose name nothing declares. */
  get showsOptionalArgument(): boolean {
    return !!this.facts.call && this.assumedNames.some((name) => this.target === `[${name}]`);
  }

  /** The names in its expression, and behind it, that are `any` because nothing declares them. */
  get assumedNames(): string[] {
    return this.facts.names.filter((name) => isFiller(name) || this.sample.assumed.has(withoutAliasSuffix(name)));
  }

  /** Its types may have been computed from an assumed name or an untyped parameter. */
  get dependsOnAny(): boolean {
    return this.facts.hasUntypedParameter || this.assumedNames.length > 0;
  }

  /** An assumed type is written between `<` and `>` in its expression, or behind it. */
  get hasAssumedTypeArgument(): boolean {
    const sources = this.facts.sources.map((span) => this.textOf(span)).join('\n');
    const written: string[] = sources.match(/(?<=[\w$]<[^()]*?)[\w$]+(?=[^()]*>)/g) ?? [];
    return this.assumedNames.some((name) => written.includes(name));
  }

  /** The function that it is about was imported for the sample. */
  get callsSuppliedName(): boolean {
    const callee = this.facts.call && /[\w$]+(?=[.(<])/.exec(this.textOf(this.facts.call))?.[0];
    return this.guesses.some(([name, guess]) => name === callee && 'import' in guess);
  }

  /** A value in the rejected object is left to the reader. */
  get hasPlaceholderValue(): boolean {
    const { value } = this.facts;
    const values: string[] = (value && this.textOf(value).match(/[\w$]+(?=\s*[,}])/g)) ?? [];
    return this.assumedNames.some((name) => values.includes(name));
  }

  /** Its JSX element is a component that the block defines. */
  get isOwnComponent(): boolean {
    const tag = this.facts.call && /^<([\w$]+)/.exec(this.textOf(this.facts.call))?.[1];
    const isOwn = this.outline.bindings.some(({ name, kind }) => name === tag && kind !== 'import');
    return isOwn || this.guesses.some(([name, { origin }]) => name === tag && origin === 'block');
  }

  /** The heading above names a key of the rejected object. */
  get showsOptionOfSection(): boolean {
    const { value } = this.facts;
    const keys: string[] = (value && this.textOf(value).match(/[\w$]+(?=\s*[:,(}])/g)) ?? [];
    const heading: string[] = this.location.module.piece.sample.section?.match(/[\w$]+/g) ?? [];
    return keys.some((key) => heading.includes(key));
  }

  /** The page assigns a member of this name, or has the name in quotes, as a call that defines it or a plugin's name would. */
  get isAddedAtRunTime(): boolean {
    const name = this.name.replaceAll('$', '\\$');
    return new RegExp(`\\.${name}\\s*=[^=]|['"]([\\w@/-]*[/-])?${name}['"]`).test(this.page.document.text);
  }

  /** The modules that its block requires, and those that are required for it. */
  get requiredModules(): string[] {
    const { supplied } = this.location.module;
    const imports = supplied.flatMap(({ kind, text }) => (kind === 'import' ? importsIn(text) : []));
    return [
      ...this.outline.required,
      ...supplied.flatMap(requiredBy),
      ...imports.filter(({ imported }) => imported === '=').map(({ module }) => module),
    ];
  }

  /** Its statement is a type with its arguments, as in `Brewed<typeof tea>; // string`. */
  get showsTypeAlone(): boolean {
    const text = this.location.statement?.text ?? '';
    return text.startsWith(`${this.target}<`) && />\s*;?$/.test(text);
  }

  /** The guesses for the names in its expression, and behind it. */
  get guesses(): [name: string, guess: Guess][] {
    return [...this.location.module.guesses].filter(([name]) => this.facts.names.includes(name));
  }

  /** The text of a span of its module. */
  textOf({ start, length }: Span): string {
    return this.location.module.segments
      .map(({ text }) => text)
      .join('\n')
      .slice(start, start + length);
  }

  /** Whether the author left something out within some spans of its module. */
  isElided(spans: (Span | undefined)[], onlyArguments = false): boolean {
    const gaps = this.location.module.segments.flatMap(({ row, start, text, supplied }): Span[] => {
      if (!supplied?.origin) {
        const own = this.outline.elisions.filter((each) => each.row === row && (each.isInArguments || !onlyArguments));
        // To spread an assumed name is to leave out its keys.
        const spreads = [...text.matchAll(/\.{3}([\w$]+)/g)].filter(([, name]) => this.sample.assumed.has(name!));
        const columns = [
          ...own.map(({ column }) => column),
          ...(onlyArguments ? [] : spreads.map(({ index }) => index)),
        ];
        return columns.map((column) => ({ start: start + column, length: 1 }));
      }
      const { piece, statement } = supplied.origin;
      const hasGap = piece.outline.elisions.some(({ row }) => statement.firstRow <= row && row <= statement.lastRow);
      return hasGap && !onlyArguments ? [{ start, length: text.length }] : [];
    });
    return spans.some((span) => span && gaps.some((gap) => overlap(gap, span)));
  }

  /** Its line lists the values that an option takes, as in `size: 'small' | 'large'`. */
  get listsAlternatives(): boolean {
    const { segment } = this.location;
    const isBadOperand = (each: Located): boolean =>
      each.segment === segment && codes.BAD_OPERAND.has(each.diagnostic.code);
    return segment.text.includes(' | ') && this.sample.errors.some(isBadOperand);
  }

  /** Its statement is several lines that the author meant apart, and that join for lack of semicolons. */
  get joinsLines(): boolean {
    const { statement } = this.location;
    const laterRows = statement ? this.outline.rows.slice(statement.firstRow + 1, statement.lastRow + 1) : [];
    return laterRows.some(({ text }) => /^[([`+-]/.test(text));
  }

  /** It is about a name that a function declares twice, or depends on one. */
  get usesRepeatedName(): boolean {
    return this.outline.repeated.some((name) => this.target === name || this.facts.names.includes(name));
  }

  /** The names behind it that were left to mean the standard library's, such as `Request`. */
  get standardNames(): string[] {
    const { guesses, piece } = this.location.module;
    const isFree = (name: string): boolean => !guesses.has(name) && declarationsOf(piece, name, 'type').length === 0;
    return this.facts.names.filter((name) => this.outline.standardNames.includes(name) && isFree(name));
  }

  /** Another block of the page adds to the type that it is about: by a declaration, or in a diff. */
  get isAugmented(): boolean {
    const { names, document } = this.page;
    const { piece } = this.location.module;
    if (codes.WRONG_ARGUMENTS.has(this.code) && names.followsAugmentation(piece)) return true;
    if (!/^[\p{L}_$]/u.test(this.name)) return false;
    // A tutorial shows a file once, and then its changes as diffs.
    const added = document.items
      .filter((item) => item.kind === 'block')
      .slice(0, piece.block)
      .flatMap(({ lang, lines }) => (lang === 'diff' ? lines : []))
      .filter(({ text }) => text.startsWith('+'));
    const addedMembers: string[] = textOf(added).match(/(?<![\w$.])[\w$]+(?=[:(])/g) ?? [];
    return (
      (codes.UNKNOWN_MEMBER.has(this.code) && addedMembers.includes(this.name)) || names.isAugmentedWith(this.name)
    );
  }
}

export function firstSyntaxErrorIn(module: Module, errors: Located[]): Located | undefined {
  const { outline, markup } = module.piece;
  if (outline.syntaxError === null && !markup) return undefined;
  const own = errors.filter((each) => each.module === module);
  // Only the checker parses a component's markup.
  if (outline.syntaxError === null) return own.find(({ diagnostic }) => diagnostic.facts?.isSyntactic);
  const breaksGrammar = ({ diagnostic: { code } }: Located): boolean =>
    (codes.isGrammar(code) || SYNTAX_ERROR.has(code)) &&
    !codes.LACKS_SURROUNDINGS.has(code) &&
    !codes.DEPENDS_ON_SETUP.has(code);
  return own.find(({ diagnostic }) => diagnostic.facts?.isSyntactic) ?? own.find(breaksGrammar);
}

function overlap(a: Span, b: Span): boolean {
  return a.start < b.start + b.length && b.start < a.start + a.length;
}
