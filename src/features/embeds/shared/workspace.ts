// File access for embeds and README notation: resolves paths, keeps them inside the repository, and records reads.
import fs from 'node:fs';
import path from 'node:path';
import { relativeTo } from '../../../base/paths.js';
import { problem, type Place, type Problem } from '../../../base/problem.js';
import { statsOf } from '../../../base/stats.js';
import { didYouMean } from '../../../base/suggest.js';
import type { Config } from '../../../config/schema.js';
import { mergeReads } from '../../../core/cache/reads.js';
import type { Cache, Reads } from '../../../core/cache/types.js';
import { isInside, repositoryOf } from '../../../core/documents/files/repository.js';
import { readTextFile } from '../../../core/documents/files/text-file.js';
import { DocumentError } from '../../../core/documents/limits.js';
import { linesOf } from '../../../core/documents/lines.js';
import type { Line } from '../../../core/documents/types.js';
import type { StepContext } from '../../../core/project.js';

const IMPLIED_EXTENSIONS = ['.js', '.jsx', '.mjs', '.cjs', '.ts', '.tsx', '.mts', '.cts'];

/** The error to throw for an embed, region or notation that is invalid. */
export function directiveError(place: Place, message: string): DocumentError {
  return new DocumentError(problem('bad-directive', place, message));
}

export interface PackageMetadata {
  name?: string;
  description?: string;
  license?: string;
  main?: string;
}

/** The files that one document may use. It keeps what was read, and what went wrong. */
export class EmbedWorkspace {
  readonly config: Config;
  readonly cache: Cache;
  readonly background: StepContext['background'];
  readonly problems: Problem[] = [];
  private readonly seen: Reads[] = [];

  /** Paths are relative to `folder`. */
  constructor(
    { config, cache, background }: StepContext,
    readonly folder: string,
  ) {
    this.config = config;
    this.cache = cache;
    this.background = background;
  }

  get reads(): Reads {
    return mergeReads(this.seen);
  }

  record({ files = [], directories = [] }: Partial<Reads>): void {
    this.seen.push({ files, directories });
  }

  /** Runs `work`. If it throws a problem, records that and returns `undefined`, so that the caller can continue. */
  async attempt<T>(work: () => T | Promise<T>): Promise<T | undefined> {
    try {
      return await work();
    } catch (error) {
      if (!(error instanceof DocumentError)) throw error;
      this.problems.push(error.problem);
      return undefined;
    }
  }

  /** Like `attempt`, for another tool's notation, which we may have misread: its problem is only a warning. */
  attemptOrWarn<T>(consequence: string, work: () => T): T | undefined {
    try {
      return work();
    } catch (error) {
      if (!(error instanceof DocumentError)) throw error;
      this.problems.push(problem('unchecked-block', error.problem, `${consequence} ${error.problem.message}`));
      return undefined;
    }
  }

  /** The absolute form of a path that an author wrote. It need not exist. */
  resolve(written: string, place: Place): string {
    const { root, embed } = this.config;
    const target = path.resolve(
      this.folder,
      written.replace(/^<rootDir>/, () => root),
    );
    const allowed = [
      ...[root, this.folder].map((folder) => repositoryOf(folder) ?? folder),
      ...(embed?.allow ?? []).map((folder) => path.resolve(root, folder)),
    ];
    if (allowed.some((folder) => isInside(folder, target))) return target;
    throw directiveError(
      place,
      `"${written}" is outside the repository. Move it inside, or list its folder in "embed.allow".`,
    );
  }

  /** The file that a path means. As in an import, a script's extension or `index` may be left out. */
  find(written: string, place: Place): string {
    const target = this.resolve(written, place);
    const stems = [target, path.join(target, 'index')];
    for (const file of [target, ...stems.flatMap((stem) => IMPLIED_EXTENSIONS.map((ending) => stem + ending))]) {
      if (this.isFile(file)) return this.resolve(file, place);
    }
    const folder = path.dirname(target);
    const neighbours = statsOf(folder)?.isDirectory() ? fs.readdirSync(folder) : [];
    const hint = didYouMean(path.basename(target), neighbours) || ' Check the path.';
    throw directiveError(
      place,
      `There is no file "${written}" (looked for ${relativeTo(this.config.root, target)}).${hint}`,
    );
  }

  isFile(file: string): boolean {
    this.record({ files: [file] });
    return statsOf(file)?.isFile() ?? false;
  }

  text(file: string, place: Place): string {
    this.record({ files: [file] });
    return readTextFile(file, relativeTo(this.config.root, file), place).text;
  }

  lines(file: string, place: Place): Line[] {
    return linesOf(this.text(file, place).replace(/\n$/, ''), relativeTo(this.config.root, file));
  }

  /** The nearest package.json with a name. */
  packageOf(folder: string, place: Place): { folder: string; manifest: PackageMetadata } | undefined {
    const file = path.join(folder, 'package.json');
    if (this.isFile(file)) {
      const text = this.text(file, place);
      let manifest: PackageMetadata | null;
      try {
        manifest = JSON.parse(text) as PackageMetadata | null;
      } catch {
        throw directiveError(place, `${relativeTo(this.config.root, file)} is not valid JSON. Fix its syntax.`);
      }
      if (typeof manifest?.name === 'string') return { folder, manifest };
    }
    return folder === path.dirname(folder) ? undefined : this.packageOf(path.dirname(folder), place);
  }
}
