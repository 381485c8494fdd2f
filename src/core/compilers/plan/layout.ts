// Where a sample's files stand in a program. Many samples have the same folder and the same file names.
import path from 'node:path/posix';
import type { CompileRequest } from '../types.js';
import type { CompilerWorkspace } from '../workspace.js';

export interface FileLayout {
  /**
   * - `beside`: a lone `index` file gets a name of its own in the document's folder, and hides nothing.
   * - `folder`: the files go in a virtual subfolder. That is right only while they import no real file by a relative path.
   * - `real`: the files are on the disk as they are.
   * - `in-place`: the files stand at their true paths and hide real ones, so the program cannot be shared.
   */
  kind: 'beside' | 'folder' | 'real' | 'in-place';
  /** One for each of the request's files. */
  paths: string[];
}

/** What a layout adds to a path; it holds the sample's number. */
export const SAMPLE_MARK = /\.?__sample(\d+)__\/?/g;

export function hasSampleMark(file: string): boolean {
  return /__sample\d+__/.test(file);
}

export function truePaths({ root }: CompilerWorkspace, { directory, files }: CompileRequest): string[] {
  return files.map(({ name }) => path.join(root, directory, name));
}

/** The layout with which the sample might share a program. */
export function sharedLayout(workspace: CompilerWorkspace, request: CompileRequest, number: number): FileLayout {
  const { files } = request;
  const directory = path.join(workspace.root, request.directory);
  const paths = truePaths(workspace, request);
  const mark = `__sample${number}__`;
  if (files.length === 1 && /^index\.[cm]?[jt]sx?$/.test(files[0]!.name)) {
    return { kind: 'beside', paths: [path.join(directory, files[0]!.name.replace('.', `.${mark}.`))] };
  }
  if (files.every(({ text }, index) => workspace.disk.readFile(paths[index]!) === text)) return { kind: 'real', paths };
  if (paths.some((file) => !file.startsWith(path.join(directory, '/')))) return { kind: 'in-place', paths };
  return { kind: 'folder', paths: files.map(({ name }) => path.join(directory, mark, name)) };
}

/** The layout for a program of the sample's own. */
export function soloLayout(workspace: CompilerWorkspace, request: CompileRequest, shared: FileLayout): FileLayout {
  return shared.kind === 'folder' ? { kind: 'in-place', paths: truePaths(workspace, request) } : shared;
}
