import type { Place, Problem } from '../../../base/problem.js';
import type { Declaration } from '../declarations/types.js';

/** A problem, with the file of the document and the id of the sample that it belongs to. */
export interface Finding {
  document: string;
  sample: string | undefined;
  problem: Problem;
}

/** A use of a name that the library deprecates somewhere. */
export interface Suspect {
  document: string;
  sample: string;
  name: string;
  place: Place;
  isCalled: boolean;
  /** For an exported function of which only some overloads are deprecated. */
  overloads: Pick<Declaration, 'text' | 'isDeprecated'>[] | undefined;
}
