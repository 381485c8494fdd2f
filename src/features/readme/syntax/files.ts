import fs from 'node:fs';
import path from 'node:path';
import { statsOf } from '../../../base/stats.js';
import { type EmbedWorkspace } from '../../embeds/shared/workspace.js';

const SOURCE = /\.(md|markdown|html?)$/i;
const collator = new Intl.Collator('en', { numeric: true });

/** Numbers count as numbers, fractions too: 2, 3, 3.5, 10. */
export function compareNaturally(a: string, b: string): number {
  const numberOf = (name: string): number => Number(/^\d+(\.\d+)?(?!\.?\d)/.exec(name)?.[0] ?? NaN);
  return numberOf(a) - numberOf(b) || collator.compare(a, b);
}

/** In each folder `index` is first and `footer` last, also in reverse. */
export function sourceFiles(
  source: string,
  isReversed: boolean,
  workspace?: EmbedWorkspace,
  above: string[] = [],
): string[] {
  if (!statsOf(source)?.isDirectory()) return [source];
  const real = fs.realpathSync(source);
  if (above.includes(real)) return [];
  workspace?.record({ directories: [source] });
  const rank = (name: string): number => ({ index: -1, footer: 1 })[name.replace(SOURCE, '').toLowerCase()] ?? 0;
  return fs
    .readdirSync(source)
    .filter((name) => !name.startsWith('.') && name !== 'node_modules')
    .filter((name) => SOURCE.test(name) || statsOf(path.join(source, name))?.isDirectory())
    .sort((a, b) => rank(a) - rank(b) || compareNaturally(a, b) * (isReversed ? -1 : 1))
    .flatMap((name) => sourceFiles(path.join(source, name), isReversed, workspace, [...above, real]));
}
