// Decides which folders TypeScript 7's temporary project must copy, and not link to.
import { isInstalled } from '../../../base/paths.js';
import type { Edge } from '../frontend.js';
import type { Copies } from './types.js';

/**
 * The compiler follows links to a package, and so leaves a mirror, but does not for other imports. A file that is
 * reached both ways would be two files, whose classes and globals clash, unless both ways stay in the mirror.
 */
export function copiesNeeded(roots: string[], edges: ReadonlyMap<string, Edge[]>): Copies {
  const reach = (starts: string[], follows: (edge: Edge) => boolean): Set<string> => {
    const files = new Set(starts);
    for (const file of files)
      for (const edge of edges.get(file) ?? []) if (edge.to && follows(edge)) files.add(edge.to);
    return files;
  };
  const exits = [...edges.values()].flat().flatMap(({ to, followsLinks }) => (to && followsLinks ? to : []));
  const outside = reach(exits, () => true);
  const twice = [...reach(roots, (edge) => !edge.followsLinks)].filter((file) => outside.has(file));
  if (twice.length === 0) return 'none';
  const leadsBack = (file: string): boolean => (edges.get(file) ?? []).some(({ to }) => to && !isInstalled(to));
  return twice.some(isInstalled) || [...outside].filter(isInstalled).some(leadsBack) ? 'all' : 'project';
}
