// Which translated samples no longer have the code of their originals.
import { diffArrays } from 'diff';
import tokenize from 'js-tokens';
import type { SampleResult } from '../../../core/checks/types.js';
import type { Drift, Page } from '../shared/types.js';

/** Ignores comments and white space, which translators are expected to change. */
function codeWithoutComments({ fullCode }: SampleResult): string {
  const tokens = [...tokenize(fullCode)].filter(({ type }) => !/Comment|WhiteSpace|LineTerminator/.test(type));
  return tokens.map(({ value }) => value).join(' ');
}

/** Samples are lined up as in a diff, so one that was added moves no other. `samplesOf` knows only checked files. */
export function driftOf(
  pages: Page[],
  samplesOf: (file: string) => SampleResult[] | undefined,
  originalLanguage: string,
): Drift[] {
  const idOf = ({ edition, key }: Page): string => `${edition.version} ${key}`;
  const originals = new Map(
    pages.filter(({ edition }) => edition.language === originalLanguage).map((page) => [idOf(page), page]),
  );

  return pages.flatMap((page) => {
    const original = originals.get(idOf(page));
    const [originalSamples, translatedSamples] = [original && samplesOf(original.file), samplesOf(page.file)].map(
      (samples) => samples && [...samples],
    );
    if (!original || original.file === page.file || !originalSamples || !translatedSamples) return [];

    const side = (file: string, sample: SampleResult | undefined): Drift['original'] => ({
      file,
      line: sample?.line ?? null,
      code: sample?.code ?? null,
    });
    const drift: Drift[] = [];
    const [gone, added]: [SampleResult[], SampleResult[]] = [[], []];
    const pairUp = (): void => {
      while (gone.length + added.length > 0) {
        const [before, after] = [gone.shift(), added.shift()];
        drift.push({
          kind: before && after ? 'changed' : before ? 'missing' : 'extra',
          version: page.edition.version,
          language: page.edition.language,
          translation: side(page.file, after),
          original: side(original.file, before),
        });
      }
    };
    for (const part of diffArrays(
      originalSamples.map(codeWithoutComments),
      translatedSamples.map(codeWithoutComments),
    )) {
      const [left, right] = [
        originalSamples.splice(0, part.added ? 0 : part.count),
        translatedSamples.splice(0, part.removed ? 0 : part.count),
      ];
      if (part.removed) gone.push(...left);
      else if (part.added) added.push(...right);
      else pairUp();
    }
    pairUp();
    return drift;
  });
}
