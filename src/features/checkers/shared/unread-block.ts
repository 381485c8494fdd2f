import type { CheckerSample } from './types.js';

/** A warning for a block that shows no file of the checker's language, as an excerpt of a script does. */
export function unreadBlockWarning({ files }: CheckerSample, ownFile: RegExp, language: string): string | undefined {
  const shown = files.filter((file) => file.shown.length > 0);
  if (shown.length === 0 || shown.some(({ name }) => ownFile.test(name))) return undefined;
  return `This block is not checked, because ${shown[0]!.name} is not a ${language} file.\nPut the code in one, or mark the block \`ignore\`.`;
}
