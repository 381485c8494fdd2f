// Takes a value as data, in the sample's process. It calls no getter and none of the value's methods.
import { inspect, types } from 'node:util';
import type { Data } from './types.js';

const MAX_DEPTH = 20;
const MAX_PARTS = 5000;
const MAX_STRING = 100_000;

// Taken before the sample can replace them.
const { getPrototypeOf, getOwnPropertyDescriptor, ownKeys, apply } = Reflect;
const { toISOString, getTime } = Date.prototype;
const { values: setValues } = Set.prototype;
const { entries: mapEntries } = Map.prototype;

const opaque = (text: string): Data => ({ kind: 'opaque', text });

export function snapshot(root: unknown): Data {
  const ancestors: object[] = [];
  let budget = MAX_PARTS;

  function take(value: unknown): Data {
    budget--;
    if (typeof value === 'string') return value.length > MAX_STRING ? opaque('[String]') : { kind: 'string', value };
    if (typeof value === 'number') return { kind: 'number', text: inspect(value) };
    if (typeof value === 'function') return { kind: 'function', name: String(value.name) };
    if (typeof value !== 'object' || value === null) return { kind: 'atom', text: inspect(value) };
    if (ancestors.includes(value)) return opaque('[Circular]');
    if (ancestors.length >= MAX_DEPTH || budget < 0) return opaque('[Object]');
    ancestors.push(value);
    try {
      return takeObject(value);
    } catch {
      // A proxy may throw at any look.
      return opaque('[Object]');
    } finally {
      ancestors.pop();
    }
  }

  function takeField(owner: object, key: PropertyKey): Data {
    const field = getOwnPropertyDescriptor(owner, key);
    return field?.get ? opaque('[Getter]') : take(field?.value);
  }

  function entriesOf(owner: object, keys: (string | symbol)[]): [string, Data][] {
    return keys
      .filter((key) => getOwnPropertyDescriptor(owner, key)?.enumerable)
      .map((key) => [typeof key === 'symbol' ? `[${key.toString()}]` : key, takeField(owner, key)]);
  }

  function takeObject(value: object): Data {
    if (types.isDate(value)) {
      const isValid = !Number.isNaN(apply(getTime, value, []));
      return { kind: 'date', text: isValid ? apply(toISOString, value, []) : 'Invalid Date' };
    }
    if (types.isRegExp(value) || types.isBoxedPrimitive(value)) return { kind: 'atom', text: inspect(value) };
    if (isError(value)) return { kind: 'error', name: String(value.name), message: String(value.message) };
    if (types.isPromise(value)) return opaque('Promise { ... }');
    const [name] = classNamesOf(value);
    const isList = Array.isArray(value) || types.isTypedArray(value);
    const size = isList ? value.length : types.isSet(value) || types.isMap(value) ? value.size : ownKeys(value).length;
    if (size > budget) return opaque(`[${name ?? 'Object'}]`);
    if (types.isSet(value)) return { kind: 'list', name: 'Set', items: [...apply(setValues, value, [])].map(take) };
    if (types.isMap(value))
      return { kind: 'map', pairs: [...apply(mapEntries, value, [])].map(([key, each]) => [take(key), take(each)]) };
    if (!isList) return { kind: 'object', name, entries: entriesOf(value, ownKeys(value)) };
    const items = Array.from({ length: size }, (_, index) => takeField(value, index));
    const named = ownKeys(value).filter((key) => typeof key === 'string' && !/^\d+$/.test(key));
    return { kind: 'list', name: Array.isArray(value) ? undefined : name, items, entries: entriesOf(value, named) };
  }

  return take(root);
}

export function isError(value: unknown): value is Error {
  return types.isNativeError(value) || value instanceof Error;
}

/** The classes of an object, its own first, without `Object`. An iterator or `Object.create(base)` has no constructor. */
export function classNamesOf(value: object): string[] {
  const names: string[] = [];
  for (let owner = getPrototypeOf(value); owner && getPrototypeOf(owner); owner = getPrototypeOf(owner)) {
    const constructor: unknown = getOwnPropertyDescriptor(owner, 'constructor')?.value;
    names.push((typeof constructor === 'function' && constructor.name) || 'Object');
  }
  return names;
}
