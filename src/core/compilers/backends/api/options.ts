// Compiler options as TypeScript 7.1's API has them: its table of them, and the values that it takes and gives.
import path from 'node:path/posix';
import type ts from 'typescript';
import type { CompilerOptions, RawCompilerOptions } from 'typescript-7.1/sync';
import type { OptionDeclaration, Syntax } from '../../frontend.js';
import { absolutePaths } from '../../plan/aliases.js';
import { NOT_PASSED } from '../../plan/removed-options.js';

interface Schema {
  type?: string;
  anyOf?: Schema[];
  enum?: string[];
  items?: Schema;
  default?: unknown;
}

interface TsconfigSchema {
  definitions: { compilerOptions: { properties: Record<string, Schema> } };
}

const FILE_PATHS =
  /^(baseUrl|declarationDir|generateCpuProfile|generateTrace|out(Dir|File)|rootDirs?|tsBuildInfoFile|typeRoots)$/;
/** Options that would make the process write files or logs, or that the API does not take. */
const NOT_FOR_API = /^(generateCpuProfile|generateTrace|pprofDir|traceResolution|plugins|pathsBasePath)$/;
/** Choices that are no member of their enum under their own name. */
const OTHER_NAMES: Record<string, string> = { es6: 'es2015', es7: 'es2016', node: 'node10' };
const OTHER_VALUES: Record<string, number> = { es3: 0, es5: 1, crlf: 0, lf: 1 };

function optionSchemas(schema: unknown): Record<string, Schema> {
  return (schema as TsconfigSchema).definitions.compilerOptions.properties;
}

/** The table of options, from the schema of a tsconfig. It also has those that TypeScript 7 removed. */
export function optionDeclarationsIn(schema: unknown, ts: Syntax): OptionDeclaration[] {
  const enums: Record<string, object> = {
    jsx: ts.JsxEmit,
    module: ts.ModuleKind,
    moduleDetection: ts.ModuleDetectionKind,
    moduleResolution: ts.ModuleResolutionKind,
    target: ts.ScriptTarget,
  };
  const valueOf = (option: string, choice: string): string | number => {
    const name = OTHER_NAMES[choice] ?? choice;
    if (option === 'lib') return `lib.${name}.d.ts`;
    const member = Object.entries(enums[option] ?? {}).find(([key]) => key.toLowerCase() === name.replace('-', ''));
    return (member?.[1] as number | undefined) ?? OTHER_VALUES[name] ?? name;
  };
  const declare = (name: string, { type, items, anyOf }: Schema): OptionDeclaration => {
    if (type === undefined) return declare(name, anyOf![0]!);
    if (items) return { name, type: 'list', element: declare(name, items) };
    const choices = anyOf?.[0]?.enum?.map((choice) => [choice, valueOf(name, choice)] as const);
    if (choices) return { name, type: new Map(choices) };
    return { name, type: type as 'string' | 'number' | 'boolean' | 'object', isFilePath: FILE_PATHS.test(name) };
  };
  return Object.entries(optionSchemas(schema)).map(([name, option]) => declare(name, option));
}

/** The library that a program has where `lib` names none. */
export function defaultLibName(schema: unknown, ts: Syntax, { target }: ts.CompilerOptions): string {
  if (target === ts.ScriptTarget.ES2015) return 'lib.es6.d.ts';
  if (target === undefined) return `lib.${String(optionSchemas(schema).target!.default)}.full.d.ts`;
  return `lib.${target === ts.ScriptTarget.ESNext ? 'esnext' : ts.ScriptTarget[target].toLowerCase()}.full.d.ts`;
}

/** The enums have the classic compiler's numbers, but those of `newLine` are one more. */
export function fromApiOptions(options: CompilerOptions): ts.CompilerOptions {
  return { ...options, ...(options.newLine && { newLine: options.newLine - 1 }) } as ts.CompilerOptions;
}

export function toApiOptions(options: ts.CompilerOptions, currentDirectory: string): RawCompilerOptions {
  const passed = Object.entries(options).filter(([name]) => !NOT_PASSED.test(name) && !NOT_FOR_API.test(name));
  return {
    ...(Object.fromEntries(passed) as RawCompilerOptions),
    paths: options.paths && absolutePaths(options),
    newLine: options.newLine === undefined ? undefined : options.newLine + 1,
    // The file is never read. `types` are looked for from its folder.
    configFilePath: path.join(currentDirectory, 'tsconfig.json'),
  };
}
