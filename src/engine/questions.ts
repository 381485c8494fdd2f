// Asks the compiler about one place of a document, in the sample as it is checked: with its context, inferred or not.
import path from 'node:path';
import type { Answer, Probe } from '../core/compilers/types.js';
import { placeOf } from '../core/documents/lines.js';
import type { DocumentInput } from '../core/documents/types.js';
import type { PlacedLine, Sample } from '../core/samples/types.js';
import type { Engine, EngineCheckOptions } from './types.js';

/** Lines and columns count from 1. */
export interface PlaceQuestion {
  kind: Extract<Probe['kind'], 'quick-info' | 'completions' | 'definition'>;
  line: number;
  column: number;
}

export interface PlaceAnswer {
  answer: Answer;
  /** As it was compiled. */
  sample: Sample;
  /** The line that was asked about. */
  line: PlacedLine;
  /** What the paths of the answer and the sample start from. */
  root: string;
  /** For completions: the names that inference would supply if the sample used them. */
  offeredNames: string[];
}

/** `undefined` outside the code of a TypeScript or JavaScript sample, and where the compiler has nothing to say. */
export async function askAt(
  engine: Engine,
  input: DocumentInput,
  { kind, line: lineNumber, column }: PlaceQuestion,
  options: Pick<EngineCheckOptions, 'signal' | 'unsaved'> = {},
): Promise<PlaceAnswer | undefined> {
  const isAsked = (line: PlacedLine): boolean => line.role === 'own' && line.line === lineNumber;
  let found: PlaceAnswer | undefined;
  await engine.check([input], {
    ...options,
    hovers: false,
    filter: (sample, document) => document.path === input.path && sample.lines.some(isAsked),
    async onCompiled(checked, { forCompletion }, { config: { root }, compiler }) {
      const guessed = kind === 'completions' ? forCompletion : undefined;
      const { sample, offeredNames } = guessed ?? { sample: checked, offeredNames: [] };
      const line = sample.lines.find((each) => isAsked(each) && path.resolve(root, each.file) === input.path);
      const index = line && indexOfColumn(line, column);
      if (!line || line.fileIndex === null || index === undefined || !sample.compile || sample.kind === 'other') return;
      const request = {
        ...sample.compile,
        files: sample.compile.files.map((file) => ({ ...file, hovers: [] })),
        probes: [{ kind, file: line.fileIndex, offset: line.offset + index }],
        emit: false,
        describesErrors: undefined,
      };
      await compiler.compile([request], (_, { facts: { answers } }) => {
        if (answers[0]) found = { answer: answers[0], sample, line, root, offeredNames };
      });
    },
  });
  return found;
}

/** The index in a line's text that stands at a column of the document. The end of the text counts too. */
function indexOfColumn(line: PlacedLine, column: number): number | undefined {
  for (let index = 0; index <= line.text.length; index++) {
    if (placeOf(line, index).column === column) return index;
  }
  return undefined;
}
