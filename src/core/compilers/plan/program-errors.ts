// The compiler's errors that are in no file: options that contradict each other, and global types that `lib` lacks.
import type ts from 'typescript';
import type { Syntax } from '../frontend.js';
import type { CompileRequest, Diagnostic, ProjectFault } from '../types.js';
import type { SampleOptions } from './options.js';
import { isDroppedOption } from './tsconfig.js';

export type ProgramError = Pick<Diagnostic, 'code' | 'message'>;

/** One option needs or excludes another, or has a value that cannot be used. The other codes are about output and inputs. */
const CONFLICTING_OPTIONS = new Set([
  5051, 5052, 5053, 5059, 5067, 5069, 5070, 5071, 5089, 5091, 5095, 5098, 5104, 5105, 5109, 5110, 18035,
]);
const MISSING_GLOBAL = new Set([2318, 2468]);

/** Syntax whose types the compiler looks up only when it meets it, with the first library that declares them. */
const NEEDS_LIBRARY = [
  { syntax: /\busing\s+[\w$]+\s*(=|:|of\b)/, year: Infinity, part: 'disposable' },
  { syntax: /\basync\s*(function\s*)?\*|\bfor\s+await\b/, year: 2018, part: 'asyncgenerator' },
  { syntax: /\bfunction\s*\*|\byield\b/, year: 2015, part: 'generator' },
];

/**
 * Whether the compiler may miss a global type. It says so once for a whole program, so such a sample needs one of its
 * own. No other sample is asked, which keeps the usual path as fast as it can be.
 */
export function mayLackGlobals(ts: Syntax, { files }: CompileRequest, options: ts.CompilerOptions): boolean {
  const { lib, noLib, target = ts.ScriptTarget.ES5 } = options;
  // The default target depends on the compiler, so the oldest stands for it.
  const edition = target === ts.ScriptTarget.ESNext ? 'esnext' : ts.ScriptTarget[target];
  const years = (lib?.map((name) => /^lib\.(es\w+)\.d\.ts$/.exec(name)?.[1]) ?? [edition]).flatMap(yearOf);
  if (noLib || years.length === 0) return true;
  return NEEDS_LIBRARY.some(
    ({ syntax, year, part }) =>
      Math.max(...years) < year &&
      !lib?.some((name) => name.includes(part)) &&
      files.some(({ text }) => syntax.test(text)),
  );
}

function yearOf(edition: string | undefined): number[] {
  if (edition === undefined) return [];
  return [edition === 'esnext' ? Infinity : Number(edition.slice('es'.length))];
}

/** They are warnings, since each sample still gets a verdict. Each stands where the setting at fault is written. */
export function programFaultsOf(errors: ProgramError[], { originOf }: SampleOptions): ProjectFault[] {
  const conflicts = errors.flatMap(({ code, message }): ProjectFault[] => {
    const names = quotedIn(message);
    // Samples do not inherit some options, and it is no fault of the project that those are missing.
    if (!CONFLICTING_OPTIONS.has(code) || names.some(isDroppedOption)) return [];
    const remedy = '`tsc` rejects these settings, so samples may be checked less strictly than you mean. Change one.';
    return [
      { rule: 'bad-document', severity: 'warning', code, message: `${message}\n${remedy}`, where: originOf(names) },
    ];
  });
  const missing = errors.filter(({ code }) => MISSING_GLOBAL.has(code));
  if (!missing[0]) return conflicts;
  const names = missing.flatMap(({ message }) => quotedIn(message)).sort();
  const message =
    `Cannot find global type ${names.map((name) => `'${name}'`).join(', ')}, so code that needs it is not checked.\n` +
    'Add the library that declares it to "lib", or raise "target".';
  const where = originOf(['noLib', 'lib', 'target']);
  return [...conflicts, { rule: 'incomplete-types', code: missing[0].code, message, where }];
}

function quotedIn(message: string): string[] {
  return message.match(/(?<=')\w+(?=')/g) ?? [];
}
