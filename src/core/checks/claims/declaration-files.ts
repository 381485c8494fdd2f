// Errors in a sample's own declaration files, which `skipLibCheck` hides from `tsc` while their types turn into `any`.
import { problem, type Problem } from '../../../base/problem.js';
import type { CompileFacts } from '../../compilers/types.js';
import { placeOf } from '../../documents/lines.js';
import type { Sample } from '../../samples/types.js';
import { findCauses } from './cascades.js';
import { MISSING_MODULE, UNKNOWN_NAME } from './error-codes.js';
import { locate } from './places.js';

export function checkDeclarationFiles(
  sample: Sample,
  { declarationErrors }: CompileFacts,
  ignored: number[],
): Problem[] {
  const { notation, lines, mayBeIncomplete, files } = sample;
  const { noErrors, switches } = notation;
  if (!declarationErrors || noErrors === true || switches.has('noErrorValidation')) return [];
  const silenced = [...ignored, ...(noErrors || []), ...(mayBeIncomplete ? [...UNKNOWN_NAME, ...MISSING_MODULE] : [])];
  const errors = declarationErrors.filter(
    ({ code, file }) => !silenced.includes(code) && lines.some(({ fileIndex }) => fileIndex === file),
  );
  const followOns = findCauses(errors, files);
  return errors.flatMap((error) => {
    const { index, column } = locate(sample, error.file!, error.start);
    const line = lines[index]!;
    if (followOns.has(error) || line.role === 'context') return [];
    const message = `${error.message}\n"skipLibCheck" lets this pass, and the types here may be \`any\`. Fix the declaration.`;
    const { column: endColumn } = placeOf(line, Math.min(column + Math.max(1, error.length), line.text.length));
    return problem('incomplete-types', placeOf(line, column), message, { code: error.code, endColumn });
  });
}
