import type { Place, Problem } from '../../base/problem.js';
import type { ApiNames } from '../../core/baseline/file.js';
import type { PackageOutline } from './declarations/types.js';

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
}

/** What the `apiDrift` option adds to the result of a check. */
export interface ApiDriftData {
  /** What a baseline should remember of the documents that were checked. */
  mentioned: ApiNames;
  /** The library's packages whose types were found. */
  packages: PackageOutline[];
}

/** All that can be told from the text of the documents and of the library. */
export interface Analysis extends ApiDriftData {
  findings: Finding[];
  suspects: Suspect[];
  /** The mentioned names that the baseline lacks. */
  unguarded: string[];
}
