import type { Sample } from '../../../core/samples/types.js';
import type { Import, Position } from './imports.js';
import type { Markup } from '../reading/markup.js';
import type { CodeOutline, Part, Source } from '../reading/types.js';

/** One part of one of a sample's files. It is compiled as a module of its own. */
export interface Piece extends Position {
  sample: Sample;
  /** An index into the sample's files. */
  file: number;
  outline: CodeOutline;
  part: Part;
  /** The row after its last. */
  endRow: number;
  /** Set if the file is a component. The outline is then that of its scripts. */
  markup?: Markup;
}

/**
 * How far an error can be trusted that depends on a guess.
 * - `sure`: always.
 * - `likely`: if it contradicts an API, and not if it is about the shape of the author's data.
 * - `weak`: only if it remains when the guess is withdrawn.
 */
export type Confidence = 'sure' | 'likely' | 'weak';

export interface ImportGuess {
  origin: 'page' | 'library' | 'site';
  confidence: Confidence;
  import: Import;
  /** What the name may mean instead. It takes over when the guess is withdrawn. */
  rival?: Import | undefined;
  /** It is imported under the same heading. */
  isNear?: boolean;
  /** Where a page imports it. */
  place?: { file: string; line: number };
}

export interface DeclarationGuess {
  origin: 'block';
  confidence: Confidence;
  piece: Piece;
  /** It is declared under the same heading. */
  isNear: boolean;
}

/** The name is declared in the way that most of the site's blocks declare it. */
export interface ConventionGuess {
  origin: 'convention';
  confidence: Confidence;
  source: Source;
  /** Where the name that the source starts from is taken from, unless the piece imports it. */
  root?: Guess;
  /** The site's other way of declaring it. It takes over when the guess is withdrawn. */
  rival?: ConventionGuess;
  /** Many blocks declare it so, but not most of them. */
  isMinority?: true;
  /** A block that declares it so. */
  place: { file: string; line: number };
}

/** Where a free name is taken from. */
export type Guess = ImportGuess | DeclarationGuess | ConventionGuess;
