// Translates between real paths and those of a mirror. All have forward slashes.
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { escapeRegExp } from '../../../../base/patterns.js';

const DRIVE = /^[a-z](?=:)/i;

export class MirrorPaths {
  private readonly isWindows: boolean;
  /** The mirror's folder in a text, and on Windows the folder below it that stands for a drive. */
  private readonly prefix: RegExp;

  constructor(
    readonly directory: string,
    private readonly root: string,
    platform: path.PlatformPath = path,
  ) {
    this.isWindows = platform.sep === '\\';
    const escaped = escapeRegExp(directory);
    this.prefix = this.isWindows ? new RegExp(`${escaped}(?:/([a-z])(?=/))?`, 'gi') : new RegExp(escaped, 'g');
  }

  /** Where a real path is in the mirror. */
  pathOf(file: string): string {
    return path.posix.join(this.directory, file.replace(/^([a-z]):/i, '/$1'));
  }

  /** A text with the mirror's paths turned back into real ones. */
  toReal(text: string): string {
    return text.replace(this.prefix, (_, drive: string | undefined) =>
      this.isWindows && drive ? `${this.spellDrive(drive)}:` : '',
    );
  }

  /** The real file that a URI from the server stands for. */
  fileOf(uri: string): string {
    const file = fileURLToPath(uri, { windows: this.isWindows });
    if (!this.isWindows) return this.toReal(file);
    return this.toReal(file.replaceAll('\\', '/')).replace(DRIVE, (drive) => this.spellDrive(drive));
  }

  /** TypeScript 7 lower-cases drive letters, while our paths are compared as text. */
  private spellDrive(drive: string): string {
    const own = DRIVE.exec(this.root)?.[0];
    return own?.toLowerCase() === drive.toLowerCase() ? own : drive.toUpperCase();
  }
}
