// Which of the library's exports no passing sample uses, by entry point.
import { uncoveredExports } from '../../core/checks/coverage.js';
import type { SampleResult } from '../../core/checks/types.js';
import { bindingsIn, NAME, withoutImports, withoutText } from './text/names.js';
import type { ApiDriftData } from './types.js';

export interface Coverage {
  /** What several entry points export counts once. */
  total: number;
  covered: number;
  /** Rounded down to a tenth, so that 100 means all. */
  percent: number;
  entryPoints: { specifier: string; total: number; covered: number; uncovered: string[] }[];
}

export function libraryCoverage({ packages }: ApiDriftData, samples: SampleResult[]): Coverage {
  const imported = new Set(samples.flatMap(({ fullCode }) => bindingsIn(fullCode)).map(({ specifier }) => specifier));
  const entryPoints = packages
    .flatMap((each) => each.entryPoints)
    .filter(({ specifier, isPattern, exports }) => exports.length > 0 && (!isPattern || imported.has(specifier)));
  const idsByEntry = new Map(
    entryPoints.map(({ specifier, exports }) => [specifier, new Map(exports.map(({ name, id }) => [name, id]))]),
  );
  const all = [...new Set(entryPoints.flatMap(({ exports }) => exports.map(({ id }) => id)))];
  const unused = new Set(
    uncoveredExports(all, samples, { usedBy: (sample) => exportsUsedBy(sample, idsByEntry), idsOf: (id) => [id] }),
  );
  const covered = all.length - unused.size;
  return {
    total: all.length,
    covered,
    percent: all.length === 0 ? 100 : Math.floor((covered * 1000) / all.length) / 10,
    entryPoints: entryPoints.map(({ specifier, exports }) => {
      const uncovered = exports.filter(({ id }) => unused.has(id)).map(({ name }) => name);
      return {
        specifier,
        total: exports.length,
        covered: exports.length - uncovered.length,
        uncovered: uncovered.sort(),
      };
    }),
  };
}

/** An import alone is no use. The imports are those that were compiled, so inferred ones count. */
function exportsUsedBy(
  { code, fullCode, rewrite }: SampleResult,
  idsByEntry: Map<string, Map<string, string>>,
): string[] {
  const body = withoutText(withoutImports(code));
  const names = new Set(body.match(/(?<![\p{L}\p{N}_$]|[^.]\.)[\p{L}_$][\p{L}\p{N}_$]*/gu));
  const compiled = rewrite?.files.map(({ text }) => text).join('\n') ?? fullCode;
  return bindingsIn(compiled).flatMap(({ local, imported, specifier }) => {
    if (!names.has(local)) return [];
    // Samples in the library's own repository may import its source.
    const entries = specifier.startsWith('.') ? [...idsByEntry.values()] : [idsByEntry.get(specifier)];
    const isNamespace = (id: string | undefined): boolean =>
      imported === '*' || imported === 'default' || !!id?.includes('#*');
    const members = body
      .split(new RegExp(String.raw`(?<![\w$.])${local.replace(/\W/g, '\\$&')}\s*\.`))
      .slice(1)
      .flatMap((rest) => rest.match(NAME)?.[0] ?? []);
    return entries.flatMap((ids) =>
      [imported, ...(isNamespace(ids?.get(imported)) ? members : [])].flatMap((name) => ids?.get(name) ?? []),
    );
  });
}
