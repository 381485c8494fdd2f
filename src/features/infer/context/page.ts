import type { OwnPackage } from '../../../base/own-package.js';
import type { Document } from '../../../core/documents/types.js';
import type { LibraryPackage } from '../../../core/library/packages.js';
import type { PageNames } from './names.js';

/** What holds for all samples of one document. */
export interface PageContext {
  document: Document;
  names: PageNames;
  /** The names that the baseline says came from the library. */
  formerExports: string[];
  /** The page imports React, or the library is for React. Otherwise its JSX may be another framework's, though React's types are installed. */
  usesReact: boolean;
  /** The packages of its library, whether or not their types resolve. */
  libraryPackages: LibraryPackage[];
  /** The major version of the likeliest of them. */
  libraryMajor(): number | undefined;
  installedPackage(name: string): OwnPackage | undefined;
}
