// Compiler options as the TypeScript Playground takes them. Its rules are in the package `@typescript/sandbox`.
import { isNodeModuleKind, portableOptions, yearOf, type CompilerOptionsJson } from '../compilers/portable-options.js';

/** A URL gives these options as the compiler's own numbers. */
const NUMBERS: Record<string, Record<string, number>> = {
  target: { es3: 0, es5: 1, esnext: 99 },
  module: {
    none: 0,
    commonjs: 1,
    amd: 2,
    umd: 3,
    system: 4,
    es2015: 5,
    es2020: 6,
    es2022: 7,
    esnext: 99,
    preserve: 200,
  },
  moduleResolution: { classic: 1, node10: 2, bundler: 100 },
  moduleDetection: { legacy: 1, auto: 2, force: 3 },
  jsx: { preserve: 1, react: 2, 'react-native': 3, 'react-jsx': 4, 'react-jsxdev': 5 },
};
/** ES2015 is 2, and each year adds one. */
const TARGET_YEAR_ZERO = 2013;
/** The Playground turns each of these on by name, so `strict: false` does not reach them. */
const STRICT_FLAGS = [
  'noImplicitAny',
  'noImplicitThis',
  'strictBindCallApply',
  'strictFunctionTypes',
  'strictNullChecks',
  'strictPropertyInitialization',
];

/** The options under which the Playground checks a sample as we did. `entry` is the name of its main file. */
export function playgroundOptions(
  checked: CompilerOptionsJson,
  entry: string,
  typescriptVersion: string,
): CompilerOptionsJson {
  const options = portableOptions(checked, typescriptVersion);
  const isJavaScript = /\.[cm]?jsx?$/.test(entry);
  const isOlderThan = (release: number): boolean => parseFloat(typescriptVersion) < release;
  // The Playground's file has no package.json and no .mts or .cts ending. These options allow the syntax of both kinds.
  const isNodeStyle = isNodeModuleKind(options.module) || /\.[cm][jt]s$/.test(entry);
  const eitherKind = { module: isOlderThan(5.4) ? 'esnext' : 'preserve', moduleResolution: 'bundler' };
  return {
    ...(!options.strict && Object.fromEntries(STRICT_FLAGS.map((name) => [name, false]))),
    ...(!options.strict && isOlderThan(6) && { alwaysStrict: false }),
    ...(isJavaScript && { checkJs: false, strictNullChecks: options.strict }),
    ...(isNodeStyle && { moduleDetection: 'force' }),
    ...(yearOf(options.target) >= 2022 && { useDefineForClassFields: true }),
    noImplicitReturns: false,
    allowUnreachableCode: true,
    allowUnusedLabels: true,
    declaration: false,
    ...options,
    ...(isNodeStyle && eitherKind),
  };
}

/** An option's value in a URL, if it can have one: the Playground reads all but numbers and `false` as `true`. */
export function urlValueOf(name: string, value: unknown): string | undefined {
  if (typeof value === 'boolean' || typeof value === 'number') return String(value);
  const named = NUMBERS[name]?.[String(value)];
  return (named ?? (name === 'target' ? yearOf(value) - TARGET_YEAR_ZERO : undefined))?.toString();
}

/** Whether a link to one file may leave a value out. It is the Playground's default, or for `allowJs` follows the file. */
export function isNeedless(name: string, valueInUrl: string): boolean {
  return ['esModuleInterop=true', 'module=99', 'allowJs=true'].includes(`${name}=${valueInUrl}`);
}

/** The flags in a text, by their names in lower case. The Playground takes the last of each, on any line. */
export function flagsIn(code: string): Map<string, string> {
  const flags = [...code.matchAll(/^[ \t]*\/\/ ?@(\w+)(?:: ?(.+?))?[ \t]*$/gm)];
  return new Map(flags.map(([, name, value]) => [name!.toLowerCase(), value ?? 'true']));
}
