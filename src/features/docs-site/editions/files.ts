// Which documents a site has, and the version and language of each.
import path from 'node:path';
import { relativeTo } from '../../../base/paths.js';
import { UsageError } from '../../../base/problem.js';
import type { Config } from '../../../config/schema.js';
import { selector } from '../../../core/documents/files/find.js';
import { isDirectory, walk } from '../../../core/documents/files/walk.js';
import { formatOf } from '../../../core/documents/format.js';
import type { Version } from '../shared/types.js';
import { languagesOf } from './languages.js';
import { openVersions, versionOf } from './versions.js';

export interface SiteFile {
  path: string;
  version: Version;
  language: string;
  /** Its path within its language's folder. */
  name: string;
  /** For a translation: where its original is, or would be. */
  original: string | undefined;
}

/** Translations stand in a folder named for their language. The originals may have one too. */
export function filesOf(versions: Version[]): SiteFile[] {
  const codes = languagesOf(versions[0]!.config).map(({ code }) => code);
  return versions.flatMap((version) => {
    const files = walk(version.docs, version.config.root)
      .filter((file) => formatOf(file) && versionOf(file, versions) === version)
      .filter(selector(version.config));
    if (files.length === 0 && version.name !== null) {
      throw new UsageError(
        `The version "${version.name}" has no documents in ${version.docs}. Fix its "docs" setting.`,
      );
    }
    const inOwnFolder = path.join(version.docs, codes[0]!);
    const originals = codes.length > 1 && isDirectory(inOwnFolder) ? inOwnFolder : version.docs;

    return files.sort().map((file) => {
      const whole = relativeTo(version.docs, file);
      const code = codes.find((each) => codes.length > 1 && whole.toLowerCase().startsWith(`${each.toLowerCase()}/`));
      const name = code ? whole.slice(code.length + 1) : whole;
      const original = code && code !== codes[0] ? path.join(originals, name) : undefined;
      return { path: file, version, language: code ?? codes[0]!, name, original };
    });
  });
}

/** The absolute paths of the documents of every version. For `sources`, see `openVersions`. */
export async function siteDocuments(config: Config, sources?: string[]): Promise<string[]> {
  return filesOf((await openVersions(config, sources)).versions).map((file) => file.path);
}
