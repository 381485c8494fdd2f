import type { Place, Problem } from '../../../base/problem.js';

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
}
