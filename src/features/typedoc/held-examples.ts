// While TypeDoc reads an edited library, its `@example` blocks keep their last results. Checking the old code against
// the new library would report errors that the same edit may have fixed.
import type { Background } from '../../core/cache/background.js';
import type { Document } from '../../core/documents/types.js';
import type { Draft } from '../../core/results.js';

export interface ExampleSource {
  documents: Document[];
  /** The result to publish for a document, which may be any document. */
  resultOf(draft: Draft): Draft;
}

/** Examples that are checked now. With a `background`, their results are kept for `heldExamples`. */
export function currentExamples(documents: Document[], background: Background | undefined): ExampleSource {
  const kept = background?.stateOf<Draft>('examples');
  const paths = new Set(documents.map(({ path }) => path));
  kept?.clear();
  return {
    documents,
    resultOf(draft) {
      if (paths.has(draft.document.path)) kept?.set(draft.document.path, draft);
      return draft;
    },
  };
}

/** Empty documents, whose results are those of the last check that had current examples. */
export function heldExamples(background: Background): ExampleSource {
  const kept = background.stateOf<Draft>('examples');
  return {
    documents: [...kept.values()].map(({ document }) => ({ ...document, items: [] })),
    resultOf: (draft) => kept.get(draft.document.path) ?? draft,
  };
}
