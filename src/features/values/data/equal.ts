// Compares two snapshots as `toEqual` and `toStrictEqual` do. Unlike a comment, an assertion allows no rounding.
import type { Data } from './types.js';

/** Unless it is strict, classes and `undefined` properties do not count. `undefined` means that a snapshot is incomplete. */
export function areEqual(first: Data, second: Data, isStrict: boolean): boolean | undefined {
  let isComplete = true;
  const keyOf = (data: Data): string => `${data.kind}(${partsOf(data).join()})`;
  function partsOf(data: Data): unknown[] {
    switch (data.kind) {
      case 'list':
        return [data.name, data.name === 'Set' ? data.items.map(keyOf).sort() : data.items.map(keyOf)];
      case 'map':
        return data.pairs.map((pair) => pair.map(keyOf).join()).sort();
      case 'object': {
        const entries = data.entries.filter(
          ([, value]) => isStrict || !(value.kind === 'atom' && value.text === 'undefined'),
        );
        // An instance such as a URL keeps its state out of sight.
        isComplete &&= !data.name || entries.length > 0;
        return [isStrict && data.name, entries.map(([key, value]) => `${JSON.stringify(key)}:${keyOf(value)}`).sort()];
      }
      default:
        isComplete &&= data.kind !== 'opaque';
        return [JSON.stringify(data)];
    }
  }
  const isSame = keyOf(first) === keyOf(second);
  return isComplete ? isSame : undefined;
}
