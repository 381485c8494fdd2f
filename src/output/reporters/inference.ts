// What inference did, in words. The terminal, the logs and the report page share them.
import { count } from '../../base/plural.js';
import type { Inference, SuppliedName } from '../../features/infer/shared/types.js';
import type { InferredCounts } from '../../engine/summary.js';

/** `undefined` if no sample was inferred. */
export function describeInferred(inferred: InferredCounts): string | undefined {
  const { whole, supplied, assumed, unchecked, withoutTypes } = inferred;
  if (whole + supplied + assumed + unchecked === 0) return undefined;
  const counts = `Inferred: ${whole} checked whole, ${supplied} with supplied context, ${assumed} with assumed names`;
  const checked = withoutTypes > 0 ? `${counts} (${withoutTypes} in JavaScript or JSON)` : counts;
  return unchecked > 0 ? `${checked}, ${unchecked} not parsed or not compiled` : checked;
}

/** The one line that stands for the possible errors that are folded away. `howToSee` continues "To see them,". */
export function describeFolded(amount: number, howToSee: string): string | undefined {
  if (amount === 0) return undefined;
  const [verb, pronoun] = amount === 1 ? ['is', 'it'] : ['are', 'them'];
  return `${count(amount, 'possible error')} ${verb} not shown. To see ${pronoun}, ${howToSee}.`;
}

/** How a sample was checked. It continues "checked". */
export function describeCheck(inference: Pick<Inference, 'context' | 'checksTypes'> | undefined): string {
  if (!inference) return 'as written';
  if (inference.context === 'unchecked') return 'no further, as it does not parse or could not be compiled';
  const how = { whole: 'whole', supplied: 'with supplied context', assumed: 'with assumed names' }[inference.context];
  return inference.checksTypes ? how : `${how}, apart from its own types`;
}

/** Where a supplied name came from. */
export function describeSource({ origin, module, file, line }: SuppliedName): string {
  const at = file === undefined ? '' : ` at ${file}:${line}`;
  switch (origin) {
    case 'page':
      return `imported from "${module}" on this page${at}`;
    case 'block':
      return `declared in an earlier block${at}`;
    case 'library':
      return `exported by "${module}"`;
    case 'site':
      return module === undefined
        ? `declared as other blocks do, such as the one${at}`
        : `imported from "${module}" on another page${at}`;
  }
}
