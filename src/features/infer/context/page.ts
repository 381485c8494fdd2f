import type { Document } from '../../../core/documents/types.js';
import type { PageNames } from './names.js';

/** What holds for all samples of one document. */
export interface PageContext {
  document: Document;
  names: PageNames;
  /** The names that the baseline says came from the library. */
  formerExports: string[];
  /** Otherwise its JSX may be another framework's, though React's types are installed. */
  importsReact: boolean;
  /** The package that the site imports most, if one stands out. */
  mainPackage: string | undefined;
  /** The major version of the library, or else of that package. */
  libraryMajor(): number | undefined;
  isInstalled(name: string): boolean;
}
