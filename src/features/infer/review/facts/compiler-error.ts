// What the compiler says of an error, in the terms that rules ask in. It is the same on every compiler.
import { bareFacts, type ErrorFacts, type Reason } from '../../../../core/compilers/error-facts.js';
import type { Diagnostic } from '../../../../core/compilers/types.js';
import * as codes from './codes.js';

/** A type, as the compiler prints it, and the type that it does not fit. */
export interface Mismatch {
  actual: string;
  expected: string;
}

export class CompilerError {
  readonly code: number;
  readonly facts: ErrorFacts;

  /** `target` is the text that it marks. */
  constructor(
    { code, facts }: Diagnostic,
    readonly target: string,
  ) {
    this.code = code;
    // No type, guessed or not, can break or mend the grammar.
    const isAboutTypes = facts !== undefined && !codes.isGrammar(code);
    this.facts = isAboutTypes
      ? facts
      : bareFacts(facts?.chains ?? [[{ code, quoted: [] }]], facts?.isSyntactic ?? false);
  }

  /** Its target without quotes. */
  get name(): string {
    return this.target.replace(/['"]/g, '');
  }

  /** Whether any line of its message has one of some codes. */
  hasReason(among: ReadonlySet<number>): boolean {
    return this.facts.chains.some((chain) => chain.some(({ code }) => among.has(code)));
  }

  /** Any line of its message quotes a type or a name that passes a test. */
  quotes(test: (quoted: string) => boolean): boolean {
    return this.facts.chains.some((chain) => chain.some(({ quoted }) => quoted.some(test)));
  }

  /** The last line of its message, for each overload that it names. */
  get causes(): Reason[] {
    return this.facts.chains.map((chain) => chain.at(-1)!);
  }

  /** From the outermost to the innermost, for each overload that it names. */
  get mismatches(): Mismatch[] {
    return this.facts.chains.flat().flatMap(mismatchOf);
  }

  /** The mismatches that are causes. */
  get innerMismatches(): Mismatch[] {
    return this.causes.flatMap(mismatchOf);
  }

  /** It says that a type lacks a member, an object's type a key, or a component a prop. */
  get isUnknownProperty(): boolean {
    const { role } = this.facts;
    if (role === 'other') return false;
    const isAbout = ({ code, quoted }: Reason): boolean =>
      (codes.UNKNOWN_MEMBER.has(code) || codes.UNKNOWN_KEY.has(code)) && quoted[0]?.replace(/['"]/g, '') === this.name;
    return this.facts.chains.flat().some(isAbout);
  }

  get isUnknownExport(): boolean {
    return codes.UNKNOWN_EXPORT.has(this.code) || (this.isUnknownProperty && this.facts.owner?.kind === 'module');
  }

  /** The compiler suggests the same name with other capitals. */
  get differsOnlyInCase(): boolean {
    const isSame = ({ code, quoted }: Reason): boolean =>
      codes.SUGGESTS_SPELLING.has(code) && quoted.at(-1)?.toLowerCase() === this.name.toLowerCase();
    return this.causes.some(isSame);
  }

  /** It compares a value with a string that is none of the several that the value can be. */
  get namesUnknownVariant(): boolean {
    const types = this.causes[0]?.quoted ?? [];
    const areStrings = types.every((type) => /^"[^"]*"( \| |$)/.test(type));
    return codes.NO_OVERLAP.has(this.code) && areStrings && types.some((type) => type.includes(' | '));
  }

  /** The value is of another kind than is expected, such as a string for an object, or lacks a required property. */
  get isWrongKind(): boolean {
    const { type, expected } = this.facts.value ?? {};
    if (!type || !expected || ['any', 'unknown', 'never', 'void', 'parameter'].includes(expected.kind)) return false;
    const isDirect = this.facts.chains.some(
      (chain) => chain.filter(({ code }) => codes.NOT_ASSIGNABLE.has(code)).length <= 1,
    );
    const isLiteralType = this.mismatches.some(({ expected }) => expected.startsWith('"'));
    return type.kind === 'primitive' && expected.kind === 'primitive'
      ? !isLiteralType || !this.facts.call?.infersTypes
      : isDirect;
  }
}

function mismatchOf({ code, quoted: [actual, expected] }: Reason): Mismatch[] {
  return codes.NOT_ASSIGNABLE.has(code) && actual && expected ? [{ actual, expected }] : [];
}
