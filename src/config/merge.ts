import { optionsSchema } from './schema.js';

type Settings = Record<string, unknown>;

/** Objects that are one value, not a group of options: half of one Shiki theme over another is no theme. */
const WHOLE_VALUES = new Set(['render.themes.light', 'render.themes.dark']);

/** Options that rule each other out, so that overriding with one drops the other. */
const ALTERNATIVES = new Map([
  ['typedoc.json', 'entryPoints'],
  ['typedoc.entryPoints', 'json'],
]);

/** Puts `overrides` over `base`. Objects merge key by key at every depth; lists and other values are replaced. */
export function mergeOptions(base: object, overrides: object, parents: string[] = []): Settings {
  const merged = new Map(Object.entries(base));
  for (const [key, value] of Object.entries(overrides)) {
    if (value === undefined) continue;
    const path = [...parents, key];
    const alternative = ALTERNATIVES.get(path.join('.'));
    if (alternative && (overrides as Settings)[alternative] === undefined) merged.delete(alternative);
    merged.set(key, mergeValues(merged.get(key), value, path));
  }
  return Object.fromEntries(merged);
}

function mergeValues(base: unknown, override: unknown, path: string[]): unknown {
  if (!isSettings(base) || WHOLE_VALUES.has(path.join('.'))) return override;
  if (isSettings(override)) return mergeOptions(base, override, path);
  // `run: true` turns a feature on, as `run: {}` does, and says nothing against its settings.
  return override === true && isFeatureSwitch(path) ? base : override;
}

function isFeatureSwitch(path: string[]): boolean {
  if (path.length === 2 && path[0] === 'checkers') return true;
  return path.length === 1 && optionsSchema.safeParse({ [path[0]!]: true }).success;
}

function isSettings(value: unknown): value is Settings {
  return Object.prototype.toString.call(value) === '[object Object]';
}
