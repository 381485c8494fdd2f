// What is known of a module that a sample imports: whose it is, and whether a reader could import it.
import path from 'node:path/posix';
import jsTokens from 'js-tokens';
import { bySubpath, isOutput, type OwnPackage } from '../../../../base/own-package.js';
import { packageNameOf } from '../../../../base/packages.js';
import { didYouMean } from '../../../../base/suggest.js';
import { targetsOf } from '../../../../base/subpath-patterns.js';
import type { Diagnostic } from '../../../../core/compilers/types.js';
import { importsIn, isPlaceholderModule } from '../../context/imports.js';
import type { PageContext } from '../../context/page.js';
import type { Rewritten } from '../../context/rewrite.js';
import { UNKNOWN_REFERENCE } from './codes.js';
import type { ReviewedError } from './error.js';

interface ModuleFacts {
  /** Whose it is: the library's, another installed package's, or nobody's that we know. */
  owner: 'library' | 'installed' | 'unknown';
  /**
   * Whether readers can import it, for a specifier that the compiler does not find.
   * - `hidden`: the package's `exports` do not offer it.
   * - `absent`: the package is there, and has no such file.
   * - `unknown`: it may be right. It is a whole package, an asset, or something that a build has yet to make.
   */
  subpath: 'hidden' | 'absent' | 'unknown';
}

const CANNOT_FIND_MODULE = 2307;
/** No package has capitals in its name, and a reader has no `../src`. */
const PLACEHOLDER_OR_SOURCE = /^[A-Z]|^\.\.?(\/\.\.)*\/(src|dist)(\/index)?\/?$/;
const ASSET = /\.(?![cm]?[jt]sx?$)\w+$|\?/;

/** Whose subpath an error says is not there. `undefined` if the import may be right. */
export function ownerOfMissingSubpath({
  unknownModule,
  code,
  location,
  page,
}: ReviewedError): ModuleFacts['owner'] | undefined {
  // With a second line, the compiler has found the types, and only the reader's settings hide them.
  const isNotFound =
    (code === CANNOT_FIND_MODULE && !location.diagnostic.message.includes('\n')) || UNKNOWN_REFERENCE.has(code);
  if (unknownModule === undefined || !isNotFound) return undefined;
  const { owner, subpath } = moduleFactsOf(unknownModule, page);
  return subpath === 'unknown' ? undefined : owner;
}

/** The import takes only exports of the library, from a module that is no package of that name and no file of the reader's. */
export function importsLibraryFromNowhere({ unknownModule: module, page, location }: ReviewedError): boolean {
  if (module === undefined || location.statement?.kind !== 'import') return false;
  const homes = importsIn(location.statement.text).map(({ imported }) => page.names.library.exports.get(imported));
  if (homes.length === 0 || !homes.every(Boolean) || page.installedPackage(module)) return false;
  const lacksPackageName = homes.flat().some((home) => home!.module.endsWith(`/${module}`));
  return lacksPackageName || PLACEHOLDER_OR_SOURCE.test(module);
}

function moduleFactsOf(specifier: string, page: PageContext): ModuleFacts {
  const name = packageNameOf(specifier);
  const library = page.libraryPackages.find((each) => each.name === name && each.origin !== 'missing');
  const found = library ?? (name === undefined ? undefined : page.installedPackage(name));
  if (name === undefined || !found) return { owner: 'unknown', subpath: 'unknown' };
  const isLoaded = page.names.library.packages.has(name);
  const owner = library || isLoaded ? 'library' : 'installed';
  if (specifier === name || isPlaceholderModule(specifier)) return { owner, subpath: 'unknown' };

  const subpath = `.${specifier.slice(name.length).replace(/\?.*/, '')}`;
  const offered = publishedExportsOf(found);
  if (offered && !isOffered(offered, subpath)) return { owner, subpath: 'hidden' };
  const isLocal = library !== undefined && library.origin !== 'installed';
  // The source of what a build makes cannot always be found.
  const mayBeUnbuilt =
    isLocal &&
    (!isLoaded || (offered ? subpath in offered : isOutput(found, `${path.join(found.directory, subpath)}.js`)));
  return { owner, subpath: mayBeUnbuilt || ASSET.test(specifier) ? 'unknown' : 'absent' };
}

/**
 * The compiler's errors, with one for each import that the library's `exports` hide. The compiler has none where
 * `paths` or `declare module '*.css'` resolve it, and otherwise does not say why the module is not found.
 */
export function withHiddenImports(
  { sample, modules }: Rewritten,
  diagnostics: Diagnostic[],
  page: PageContext,
): Diagnostic[] {
  const isHidden = (specifier: string): boolean =>
    page.libraryPackages.some(({ name }) => specifier.startsWith(`${name}/`)) &&
    moduleFactsOf(specifier, page).subpath === 'hidden';
  const hidden = modules.flatMap(({ file, segments }) => {
    const { text } = sample.compile!.files[file]!;
    if (!text.match(/(?<=['"])[^'"\s]+(?=['"])/g)?.some(isHidden)) return [];
    const isWritten = (offset: number): boolean =>
      segments.some(({ start, text, line }) => line !== undefined && start <= offset && offset < start + text.length);
    return specifiersIn(text)
      .filter(({ specifier, start }) => isHidden(specifier) && isWritten(start))
      .map(({ specifier, start }) => {
        const message = hiddenMessage(specifier, page);
        return { file, start, length: specifier.length + 2, code: CANNOT_FIND_MODULE, message };
      });
  });
  if (hidden.length === 0) return diagnostics;
  const others = diagnostics.filter(
    (each) => !hidden.some(({ file, start }) => file === each.file && start === each.start),
  );
  return [...others, ...hidden].sort((a, b) => (a.file ?? -1) - (b.file ?? -1) || a.start - b.start);
}

/** pnpm and Yarn publish `publishConfig.exports` in place of `exports`. With another `directory`, a build writes them. */
function publishedExportsOf({ manifest }: OwnPackage): object | undefined {
  const { exports, directory } = Object(manifest.publishConfig) as Record<string, unknown>;
  const published = exports ?? (directory ? undefined : manifest.exports);
  return published ? bySubpath(published) : undefined;
}

/** Older packages offer a whole folder with a key that ends in a slash. */
function isOffered(exports: object, subpath: string): boolean {
  const offersFolder = Object.keys(exports).some((key) => key.endsWith('/') && subpath.startsWith(key));
  return offersFolder || targetsOf(exports, subpath).length > 0;
}

function hiddenMessage(specifier: string, page: PageContext): string {
  const library = page.libraryPackages.find(({ name }) => name === packageNameOf(specifier))!;
  const offered = Object.entries(publishedExportsOf(library) ?? {}).flatMap(([key, value]) =>
    value === null || key.includes('*') ? [] : key,
  );
  const subpath = `.${specifier.slice(library.name.length)}`;
  const remedy = didYouMean(subpath, offered) || ' Import an entry point that they list, or add this one.';
  return `Cannot find module '${specifier}': the "exports" of ${library.name} do not offer "${subpath}" to readers.${remedy}`;
}

/** Those of `import`, `export ... from` and `require`, and none in a comment or a string. `start` is at the quote. */
function specifiersIn(code: string): { specifier: string; start: number }[] {
  const found: { specifier: string; start: number }[] = [];
  let start = 0;
  let before: string[] = [];
  for (const { type, value } of jsTokens(code)) {
    if (type === 'StringLiteral' && /( from| import|(?<!\.) (import|require) \()$/.test(` ${before.join(' ')}`))
      found.push({ specifier: value.slice(1, -1), start });
    if (!/Comment|WhiteSpace|LineTerminator/.test(type)) before = [...before.slice(-2), value];
    start += value.length;
  }
  return found;
}
