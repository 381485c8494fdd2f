import type { ApiNames } from '../../core/baseline/file.js';
import type { Finding, Suspect } from './checks/types.js';
import type { PackageOutline } from './declarations/types.js';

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
