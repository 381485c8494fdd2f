import type ts from 'typescript';
import type { Snapshot } from '../../cache/fingerprint.js';
import type { CompileRequest, ProjectFault } from '../types.js';
import type { FileLayout } from './layout.js';
import type { SampleOptions } from './options.js';
import type { OpenImport } from './reexports.js';

/** Which folders TypeScript 7's mirror must copy, where it would otherwise link to them. */
export type Copies = 'none' | 'project' | 'all';

/** A compile request, with the options and file layout that a worker has worked out for it. */
export interface Unit {
  /** Its index in the job. */
  number: number;
  request: CompileRequest;
  options: SampleOptions;
  layout: FileLayout;
  /** All that its facts depend on. */
  snapshots: Snapshot[];
  /** Entries of the `types` option that are not installed. */
  missingTypes: string[];
  /** Where the project files that it uses turn into `any`. */
  untyped: ProjectFault[];
  /** Its imports that re-export a module without types. */
  openImports: OpenImport[];
  /** By specifier, the file with the types of each import that has any. */
  imports: Record<string, string>;
  copies: Copies;
  /** It has declaration files that its `skipLibCheck` would pass over. They are checked, for warnings alone. */
  checksDeclarations: boolean;
  mayLackGlobals: boolean;
}

/** Samples that one program can check without any of them seeing another. */
export interface Batch {
  units: Unit[];
  options: ts.CompilerOptions;
  currentDirectory: string;
  /** The project's files that are part of the program without an import. */
  ambientFiles: string[];
}
