// The parser's only way to read: local files in the allowed folders.
import { fileURLToPath } from 'node:url';
import { relativeTo } from '../../../base/paths.js';
import { isInside } from '../../../core/documents/files/repository.js';
import { readTextFile } from '../../../core/documents/files/text-file.js';
import type { ParseJob } from '../types.js';
import { asPartOfLibrary } from './fragments.js';

export class DescriptionFiles {
  /** The text of each file that was asked for, by its absolute path. `undefined` if it could not be read. */
  readonly texts = new Map<string, string | undefined>();
  /** Why files could not be read, as the parser repeats it. */
  readonly refusals = new Set<string>();

  constructor(private readonly job: ParseJob) {}

  /** Throws an error whose message has the cause and the remedy. */
  read(url: string): string {
    const file = localPathOf(url);
    if (file === undefined) {
      throw new Error(`${url} is remote, and is never fetched. Save a copy in the project, and include that.`);
    }
    const name = relativeTo(this.job.root, file);
    this.texts.set(file, undefined);
    if (file !== this.job.file && !this.job.allowed.some((folder) => isInside(folder, file))) {
      throw new Error(`${name} is outside the repository. Move it inside, or list its folder in "embed.allow".`);
    }
    const { text: written } = readTextFile(file, name, { file: name, line: 1, column: 1 });
    const text = asPartOfLibrary(file, written, this.job.file, this.texts);
    this.texts.set(file, text);
    return text;
  }
}

/** On Windows, a `file:` URL with a host is a network share. */
export function localPathOf(url: string): string | undefined {
  if (!/^file:\/\/\/(?![/\\])/i.test(url)) return undefined;
  // `#` and `?` must reach the parser encoded, and it encodes them again.
  return fileURLToPath(url.replace(/%25(23|3F)/g, '%$1'));
}
