// Holds a claimed value against a snapshot, by structure.
import type { Data, Fields, List } from './types.js';

export interface Difference {
  /** The part of the snapshot that differs. */
  at: Data;
  /** The way to it, such as `[0].name`. */
  path: string;
  /** False where the claim may be a fair way to show the value, or the snapshot is incomplete. */
  isCertain: boolean;
}

/** Floating-point noise, relative to the value. */
const EPSILON = 1e-12;
const ELLIPSIS = /\.{3}|…/;

/** The first certain difference, or else the first doubtful one. `undefined` means that the claim holds. */
export function compare(claimed: Data, actual: Data, path = ''): Difference | undefined {
  const unless = (holds: boolean, isCertain = true): Difference | undefined =>
    holds ? undefined : { at: actual, path, isCertain };
  if (claimed.kind === 'elision') return undefined;
  // `[Object]` stands for no primitive, but `[Getter]` and `<pending>` may.
  if (claimed.kind === 'opaque')
    return unless(!/^(string|number|atom)$/.test(actual.kind) || !/^\[(?![GS]etter)/.test(claimed.text), false);
  if (actual.kind === 'opaque') return unless(false, false);

  if (claimed.kind === 'string' && actual.kind === 'string') {
    // Docs often leave a backslash unescaped.
    return unless(matchesText(claimed.value, actual.value) || claimed.source?.slice(1, -1) === actual.value);
  }
  if (claimed.kind === 'number' && actual.kind === 'number') return unless(matchesNumber(claimed.text, actual.text));
  if (claimed.kind === 'atom' && actual.kind === 'atom') return unless(bare(claimed.text) === bare(actual.text));
  if (claimed.kind === 'date' && actual.kind === 'date') return unless(claimed.text === actual.text);
  if (claimed.kind === 'string' && actual.kind === 'date') return unless(claimed.value === actual.text, false);
  if (claimed.kind === 'function' && actual.kind === 'function')
    return unless(claimed.name === '' || claimed.name === actual.name, false);
  if (claimed.kind === 'error' && actual.kind === 'error')
    return unless(claimed.name === actual.name && matchesText(claimed.message || '...', actual.message));
  if (claimed.kind === 'list' && actual.kind === 'list') return compareLists(claimed, actual, path);
  if (claimed.kind === 'object' && actual.kind === 'object') return compareObjects(claimed, actual, path);
  if (claimed.kind === 'map' && actual.kind === 'map') {
    const listOf = (pairs: [Data, Data][]): Data[] => pairs.map((items) => ({ kind: 'list', items }));
    const found = compareUnordered(listOf(claimed.pairs), listOf(actual.pairs), !!claimed.isOpen);
    return unless(found === 'same', found === 'different');
  }
  // An instance may show itself as anything: a decimal as a number, a URL as a string, an iterator as a list.
  const isInstance = actual.kind === 'object' ? !!actual.name : /^(date|error|function)$/.test(actual.kind);
  const isLooseMap = actual.kind === 'map' && (claimed.kind === 'object' || claimed.kind === 'list');
  return unless(false, !isInstance && !isLooseMap);
}

/** `Symbol('a')` is how `Symbol(a)` is made. */
const bare = (atom: string): string => atom.replace(/^Symbol\((['"])(.*)\1\)$/, 'Symbol($2)');

/** Texts that look the same are, and `...` stands for any text. */
export function matchesText(claimed: string, actual: string): boolean {
  const [first, ...rest] = claimed.normalize().split(ELLIPSIS) as [string, ...string[]];
  const text = actual.normalize();
  const last = rest.pop();
  if (last === undefined || claimed === actual) return claimed === actual || first === text;
  if (!text.startsWith(first)) return false;
  let offset = first.length;
  for (const part of rest) {
    offset = text.indexOf(part, offset);
    if (offset < 0) return false;
    offset += part.length;
  }
  return text.slice(offset).endsWith(last);
}

function matchesNumber(written: string, actualText: string): boolean {
  const digits = written.replace(ELLIPSIS, '');
  const claimed = digits.startsWith('-') ? -Number(digits.slice(1)) : Number(digits.replace('+', ''));
  const actual = Number(actualText);
  if (Object.is(claimed, -0) && !digits.includes('.')) return Object.is(actual, -0);
  if (claimed === actual || Object.is(claimed, actual)) return true;
  if (!Number.isFinite(claimed) || !Number.isFinite(actual)) return false;
  const [, decimals, exponent = '0'] = /\.(\d+)(?:e(.*))?$/i.exec(digits) ?? [];
  const error = Math.abs(claimed - actual);
  if (decimals === undefined) return error <= Math.abs(actual) * EPSILON && Math.abs(actual) < 1e6;
  const unit = 10 ** (Number(exponent) - decimals.length);
  // Authors cut digits off as well as round them.
  const isCut = (decimals.length > 1 || digits !== written) && actual / claimed > 1 && error < unit * (1 - 1e-6);
  return error <= (unit / 2) * (1 + 1e-6) || isCut;
}

function firstOf(differences: (Difference | undefined)[]): Difference | undefined {
  return differences.find((each) => each?.isCertain) ?? differences.find(Boolean);
}

function compareLists(claimed: List, actual: List & Data, path: string): Difference | undefined {
  const whole = (isCertain: boolean): Difference => ({ at: actual, path, isCertain });
  const isBytes = ({ name }: List): boolean => name === 'Buffer' || name === 'Uint8Array';
  if (claimed.name && claimed.name !== actual.name && !(isBytes(claimed) && isBytes(actual))) return whole(true);
  if (actual.name !== 'Set') {
    const fields = new Map(actual.entries);
    return firstOf([
      compareItems(claimed.items, actual, path),
      ...(claimed.entries ?? []).map(([key, value]) =>
        fields.has(key) ? compare(value, fields.get(key)!, `${path}.${key}`) : whole(false),
      ),
    ]);
  }
  const items = claimed.items.filter(({ kind }) => kind !== 'elision');
  const found = compareUnordered(items, actual.items, items.length < claimed.items.length);
  return found === 'same' && claimed.name ? undefined : whole(found === 'different');
}

function compareItems(claimed: Data[], actual: List & Data, path: string): Difference | undefined {
  const { items } = actual;
  const whole: Difference = { at: actual, path, isCertain: true };
  const compareRun = (run: Data[], from: number): Difference | undefined =>
    firstOf(
      run.map((item, index) =>
        items[from + index] ? compare(item, items[from + index]!, `${path}[${from + index}]`) : whole,
      ),
    );
  const runs: Data[][] = [[]];
  for (const item of claimed) {
    if (item.kind === 'elision') runs.push([]);
    else runs.at(-1)!.push(item);
  }
  const head = runs.shift()!;
  const tail = runs.pop();
  const found = [compareRun(head, 0)];
  if (!tail) {
    const extra = items[head.length];
    return firstOf([...found, extra && { at: extra, path: `${path}[${head.length}]`, isCertain: true }]);
  }
  let next = head.length;
  for (const run of runs) {
    while (next + run.length <= items.length && compareRun(run, next)?.isCertain) next++;
    found.push(compareRun(run, next));
    next += run.length;
  }
  return firstOf([...found, next + tail.length > items.length ? whole : compareRun(tail, items.length - tail.length)]);
}

function compareUnordered(claimed: Data[], actual: Data[], isOpen: boolean): 'same' | 'different' | 'unsure' {
  if (isOpen ? claimed.length > actual.length : claimed.length !== actual.length) return 'different';
  const left = [...actual];
  let isSure = true;
  for (const item of claimed) {
    let index = left.findIndex((each) => !compare(item, each));
    isSure &&= index >= 0;
    if (index < 0) index = left.findIndex((each) => !compare(item, each)?.isCertain);
    if (index < 0) return 'different';
    left.splice(index, 1);
  }
  return isSure ? 'same' : 'unsure';
}

function compareObjects(claimed: Fields, actual: Fields & Data, path: string): Difference | undefined {
  const [wanted, fields] = [new Map(claimed.entries), new Map(actual.entries)];
  const pathTo = (key: string): string =>
    path + (/^[a-z_$][\w$]*$/i.test(key) ? `.${key}` : `[${JSON.stringify(key)}]`);
  const isUndefined = (value: Data): boolean => value.kind === 'atom' && value.text === 'undefined';
  // An instance has getters and private fields, which a snapshot lacks, and internals, which a claim leaves out.
  const isPlain = !actual.name;
  const extra = claimed.isOpen ? [] : actual.entries.filter(([key]) => !wanted.has(key) && !key.startsWith('[Symbol('));
  return firstOf([
    ...claimed.entries.map(([key, value]) =>
      fields.has(key)
        ? compare(value, fields.get(key)!, pathTo(key))
        : { at: actual, path: pathTo(key), isCertain: isPlain && !isUndefined(value) },
    ),
    ...extra.map(([key, at]) => {
      const isShown = !isUndefined(at) && at.kind !== 'function';
      return { at, path: pathTo(key), isCertain: isShown && (isPlain || claimed.name === actual.name) };
    }),
    claimed.name && claimed.name !== actual.name ? { at: actual, path, isCertain: false } : undefined,
  ]);
}
