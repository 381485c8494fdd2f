// What was left as `any`, in words: the modules that did not resolve, and the names that nothing declares.
import { groupBy } from '../../base/group-by.js';
import { IMPORT_FAULTS } from '../../base/import-faults.js';
import { count } from '../../base/plural.js';
import type { Report } from '../../engine/report.js';
import type { UnresolvedCount } from '../../engine/summary.js';
import { printable } from './problems.js';

const MAX_GROUPS = 3;
const MAX_MODULES = 5;
const MAX_NAMES = 20;

/** Modules that did not resolve for one reason. */
export interface UnresolvedGroup {
  cause: string;
  remedy: string;
  modules: Pick<UnresolvedCount, 'name' | 'samples' | 'isLibrary'>[];
}

/** In the order of each group's first module. */
export function groupUnresolved(modules: UnresolvedCount[]): UnresolvedGroup[] {
  return [...groupBy(modules, ({ reason }) => reason)].map(([reason, same]) => {
    const { cause, remedy } = IMPORT_FAULTS[reason];
    const listed = same.map(({ name, samples, isLibrary }) => ({ name, samples, isLibrary }));
    return { cause: cause[0]!.toUpperCase() + cause.slice(1), remedy, modules: listed };
  });
}

/** With `howToSeeAll`, which continues "To see all,", only the modules that cost the most are named. */
export function unresolvedLines(modules: UnresolvedCount[], howToSeeAll?: string): string[] {
  if (modules.length === 0) return [];
  const all = groupUnresolved(modules);
  const groups = howToSeeAll
    ? all.slice(0, MAX_GROUPS).map((group) => ({ ...group, modules: group.modules.slice(0, MAX_MODULES) }))
    : all;
  const left = modules.length - groups.flatMap((group) => group.modules).length;
  return [
    `${count(modules.length, 'module')} did not resolve, so what samples do with ${modules.length === 1 ? 'it' : 'them'} is not checked.`,
    ...groups.flatMap(({ cause, remedy, modules: listed }) => [`  ${cause}: ${listOf(listed)}.`, `    ${remedy}`]),
    ...(left > 0 ? [`  And ${left} more. To see all, ${howToSeeAll}.`] : []),
  ];
}

/** The names that the most samples take as `any`. */
export function assumedNameLines({ samples }: Report): string[] {
  const uses = samples.flatMap(({ assumed = [] }) => assumed);
  const names = [...groupBy(uses, (name) => name)]
    .map(([name, { length }]) => ({ name, samples: length }))
    .sort((a, b) => b.samples - a.samples || (a.name < b.name ? -1 : 1));
  if (names.length === 0) return [];
  const rest = names.length > MAX_NAMES ? `, and ${names.length - MAX_NAMES} more` : '';
  return [
    `Most assumed names: ${listOf(names.slice(0, MAX_NAMES))}${rest}.`,
    '  To have their uses checked, import or declare them in a sample, or in the "preamble" option.',
  ];
}

function listOf(items: { name: string; samples: number }[]): string {
  return items
    .map(({ name, samples }) => `${printable(name).replace(/\s/g, ' ')} (${count(samples, 'sample')})`)
    .join(', ');
}
