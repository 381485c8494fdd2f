// Makes `typesVersions` resolve for TypeScript 7, although the classic compiler does the resolving.
import type { CompilerWorkspace } from '../workspace.js';

/** Not in the public types. */
interface Ranges {
  VersionRange: { tryParse(text: string): { test(version: string): boolean } | undefined };
}

/** A key of `typesVersions`, or a condition such as `types@>=7`. */
const RANGE_KEY = /"(types@)?([<>=~^\d][^"]*)"(?=\s*:)/g;

/** A package.json that leads the classic resolver to the files that the checking compiler's version would pick. */
export function forCheckingVersion({ ts, compiler }: CompilerWorkspace, manifest: string): string {
  if (compiler.kind === 'classic' || !/"types(Versions"|@)/.test(manifest)) return manifest;
  return manifest.replace(RANGE_KEY, (key, prefix: string = '', text: string) => {
    const range = (ts as unknown as Ranges).VersionRange.tryParse(text);
    if (!range) return key;
    return `"${prefix}${range.test(compiler.version) ? `${text} || >=0` : '<0'}"`;
  });
}
