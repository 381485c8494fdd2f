// All that a document takes from elsewhere: embeds, captures and regions.
import type { Document } from '../../core/documents/types.js';
import type { StepContext } from '../../core/project.js';
import type { Generated } from './fill.js';
import { hasRegions, roleOf, usesLineIncludes } from './shared/roles.js';

/** A document that uses none of this loads none of it. */
export async function generate(document: Document, context: StepContext): Promise<Generated> {
  const isUsed =
    hasRegions(document) ||
    usesLineIncludes(document) ||
    document.items.some((item) => item.kind === 'block' && roleOf(item, document));
  if (isUsed) return (await import('./fill.js')).fill(document, context);
  return { shown: document, checked: document, narrow: (sample) => sample, reads: { files: [], directories: [] } };
}
