// The steps that the `typedoc` option adds to the pipeline.
import type { Feature } from '../../core/feature.js';
import type { StepContext } from '../../core/project.js';
import { loadApi } from './api.js';
import type { Reference } from './types.js';

export async function start(context: StepContext): Promise<Feature<{ api: Reference[] }>> {
  const api = await loadApi(context);
  const examples = api.examples();
  return {
    documents: examples.documents,
    entryFiles: api.tables.flatMap((table) => table.entryFiles),
    reviewDraft: (draft) => examples.resultOf(api.link(draft)),
    finish: () => ({
      problems: api.tables.flatMap((table) => table.problems),
      notices: api.tables.flatMap((table) => table.notices),
      reads: api.reads(),
      data: { api: api.tables },
    }),
  };
}
