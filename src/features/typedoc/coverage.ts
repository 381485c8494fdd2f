import { groupBy } from '../../base/group-by.js';
import { uncoveredExports } from '../../core/checks/coverage.js';
import type { SampleResult } from '../../core/checks/types.js';
import { isPartlyChecked } from '../../core/checks/verification.js';
import type { ApiSymbol, SymbolTable } from './types.js';

const EXPORT_KINDS = ['Class', 'Interface', 'Enum', 'Function', 'Variable', 'TypeAlias'];

/** The samples that passed in full and that readers can see, by the id of each symbol that they use. */
export function samplesBySymbol(samples: SampleResult[]): Map<string, SampleResult[]> {
  const uses = samples
    .filter((sample) => sample.status === 'passed' && !sample.hidden && !isPartlyChecked(sample))
    .flatMap((sample) => sample.symbols.map((symbol) => ({ symbol, sample })));
  const groups = [...groupBy(uses, ({ symbol }) => symbol)];
  return new Map(groups.map(([symbol, group]) => [symbol, group.map(({ sample }) => sample)]));
}

/** How many exports there are, and those that no sample uses, itself or through a member. */
export function coverageOf(tables: SymbolTable[], samples: SampleResult[]): { total: number; uncovered: ApiSymbol[] } {
  const exports = tables.flatMap((table) => table.symbols).filter(({ kind }) => EXPORT_KINDS.includes(kind));
  const uncovered = uncoveredExports(exports, samples, {
    usedBy: ({ symbols }) => symbols,
    idsOf: ({ id, members }) => [id, ...members],
  });
  return { total: exports.length, uncovered };
}
