// Which pages are about the past, and so may name what the library no longer has.
import path from 'node:path/posix';
import type { Document } from './types.js';

/** In a path, a title or a heading, it marks a guide from one version to another. */
export const MIGRATION = /migrat(e|ing|ion)|\bupgrad(e|ing)\b|breaking|\bv?\d+[-_ ]to[-_ ]v?\d/i;
const VERSION_FOLDER = /(?:^|\/)(?:v|version-)(\d+)[\d.x]*(?=\/)/g;
const PAST_FOLDER = /(^|\/)((previous|older|old|past)[-_]versions?|legacy|archived?|deprecated)\//i;
const CHANGELOG = /(^|\/)(change-?log|release[-_]?notes)\.\w+$/i;
/** A page of such a name may as well be about a feature, such as undo history. */
const MAYBE_CHANGELOG = /(^|\/)(changes|history|releases?|news)\.\w+$/i;
const VERSION_HEADING = /^(#+|=+) .{0,20}\bv?\d+\.\d+|^v?\d+\.\d+.*\n[=-]{3}/m;

/** The title in a page's front matter, or nothing. */
export function titleOf(text: string): string {
  return /^title:(.*)/m.exec(text.slice(0, 500))?.[1] ?? '';
}

/** A changelog, the docs of an earlier version, or the guide to one. `libraryMajor` gives today's major version. */
export function isAboutThePast(
  { file, text }: Pick<Document, 'file' | 'text'>,
  libraryMajor: () => number | undefined,
): boolean {
  const title = titleOf(text);
  const inName = [path.basename(file).replace(/^\d+[-_.]/, ''), title].filter((each) => MIGRATION.test(each));
  const versions = [
    ...file.matchAll(VERSION_FOLDER),
    ...inName.flatMap((each) => [...each.matchAll(/(?<![\d.]|\d-)(\d+)/g)]),
  ];
  const isOutdated = versions.length > 0 && versions.every(([, number]) => Number(number) < (libraryMajor() ?? 0));
  const isChangelog = CHANGELOG.test(file) || (MAYBE_CHANGELOG.test(file) && VERSION_HEADING.test(text));
  return isOutdated || PAST_FOLDER.test(file) || (isChangelog && !MIGRATION.test(title));
}
