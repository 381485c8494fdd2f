import { createRequire } from 'node:module';
import path from 'node:path';
import vm from 'node:vm';
import type { Loader, Message, TransformOptions, TransformResult } from 'esbuild';
import { withDecoratorMetadata } from './decorator-metadata.js';

export interface Transpiled {
  format: 'module' | 'commonjs';
  code: string;
  /** How many lines of ours stand above the code. The map does not count them. */
  addedLines?: number;
  /** A source map, as JSON. Absent where all code is in its author's place. */
  map?: string;
  /** The source does not parse, and `code` only throws that error. */
  hasSyntaxError?: boolean;
}

/** How a file comes to be run. */
export type ModuleRole = 'entry' | 'imported' | 'required';

const require = createRequire(import.meta.url);
export const COMMONJS_PARAMETERS = ['exports', 'require', 'module', '__filename', '__dirname'];
const COMMONJS_NAMES = {
  require: 'process.getBuiltinModule("module").createRequire(import.meta.url)',
  __filename: 'import.meta.filename',
  __dirname: 'import.meta.dirname',
};
/** As long as `return`, so that no column moves. */
const RETURN_MARK = '$ret$=';
const OPTIONS_THAT_MATTER =
  /^(strict|alwaysStrict|target|useDefineForClassFields|experimentalDecorators|verbatimModuleSyntax|jsx.*)$/;

/** Whether Node cannot run it as it is. */
export function needsTranspiling(file: string): boolean {
  return /\.([cm]?ts|[jt]sx)$/.test(file);
}

/** JavaScript that this Node can run, as esbuild prints it. */
export function transpile(
  file: string,
  original: string,
  role: ModuleRole,
  compilerOptions: Record<string, unknown>,
): Transpiled {
  const text = withDecoratorMetadata(file, original, compilerOptions);
  const compile = (source: string, options: TransformOptions = {}): TransformResult => {
    const result = transform(file, source, compilerOptions, options);
    // `keepNames` adds calls to the code, so it is only for code that needs it.
    return hasRenamed(source, result.code)
      ? transform(file, source, compilerOptions, { ...options, keepNames: true })
      : result;
  };
  const commonjs = (): Transpiled => {
    const { code, map } = compile(text, { format: 'cjs', platform: 'node' });
    return { format: 'commonjs', code, map };
  };
  const module = (code: string, map: string): Transpiled => ({
    format: 'module',
    ...withPrologue(prologueOf(code, role), code),
    map,
  });

  try {
    if (mustBeCommonJs(file, role)) return commonjs();
    let plain: TransformResult;
    try {
      plain = compile(text);
    } catch (error) {
      const faults = (error as { errors?: Message[] }).errors ?? [];
      if (faults.length === 0 || !faults.every((fault) => fault.text.startsWith('Top-level return'))) throw error;
      const options = { format: 'esm', supported: { 'template-literal': false }, logLimit: 0 } as const;
      const marked = compile(markReturns(text, faults), options);
      return module(wrapInFunction(marked.code), marked.map);
    }
    return formatOf(file, plain.code, role) === 'commonjs' ? commonjs() : module(plain.code, plain.map);
  } catch (error) {
    const [fault] = (error as { errors?: Message[] }).errors ?? [];
    if (!fault) throw error;
    const message = `${fault.text} (${path.basename(file)}: ${fault.location?.lineText.trim()})`;
    return { format: 'commonjs', code: `throw new SyntaxError(${JSON.stringify(message)});`, hasSyntaxError: true };
  }
}

export function transform(
  file: string,
  source: string,
  compilerOptions: Record<string, unknown>,
  options: TransformOptions,
): TransformResult {
  const esbuild = require('esbuild') as typeof import('esbuild');
  return esbuild.transformSync(source, { ...optionsFor(file, compilerOptions), ...options });
}

/** As in Node, the syntax of the JavaScript decides, unless the extension does. */
export function formatOf(file: string, code: string, role: ModuleRole): Transpiled['format'] {
  const mayBeCommonJs = !/\.m[jt]s$/.test(file) && (role === 'entry' || /\b(require|exports)\b/.test(code));
  return mustBeCommonJs(file, role) || (mayBeCommonJs && parsesAsCommonJs(code)) ? 'commonjs' : 'module';
}

function mustBeCommonJs(file: string, role: ModuleRole): boolean {
  return role === 'required' || /\.c[jt]s$/.test(file);
}

/** esbuild numbers a name that shadows another, and a function or a class shows its name. */
function hasRenamed(source: string, code: string): boolean {
  const numbered = code.matchAll(
    /\b(?:function\*?|class) ([\w$]+\d)\b|(?<![\w$])([\w$]+\d) = (?:async|function|class|\(.*=>)/g,
  );
  return [...numbered].some(([, declared, assigned]) => !source.includes((declared ?? assigned)!));
}

function optionsFor(file: string, compilerOptions: Record<string, unknown>): TransformOptions {
  const options = Object.entries(compilerOptions).filter(
    ([name, value]) => OPTIONS_THAT_MATTER.test(name) && value !== 'preserve' && value !== 'react-native',
  );
  const loader = (/\.tsx$/.test(file) ? 'tsx' : /ts$/.test(file) ? 'ts' : 'jsx') satisfies Loader;
  return {
    loader,
    target: `node${process.versions.node}`,
    charset: 'utf8',
    sourcemap: 'external',
    sourcesContent: false,
    logLevel: 'silent',
    // A JavaScript script is sloppy unless it says otherwise.
    tsconfigRaw: {
      compilerOptions: {
        ...Object.fromEntries(options),
        ...(loader === 'jsx' && { strict: false, alwaysStrict: false }),
      },
    },
  };
}

export function parsesAsCommonJs(code: string): boolean {
  try {
    vm.compileFunction(code, COMMONJS_PARAMETERS);
    return true;
  } catch {
    return false;
  }
}

/** Adds CommonJS's names, since samples mix `require` with top-level `await`, and marks the entry as the main module. */
export function prologueOf(code: string, role: ModuleRole): string {
  const declarations = Object.entries(COMMONJS_NAMES).map(([name, value]) =>
    isFree(name, code) ? `var ${name} = ${value};` : '',
  );
  if (role === 'entry' && /\bimport\s*\.\s*meta\b/.test(code)) declarations.push('import.meta.main = true;');
  return declarations.join('');
}

/** Whether a module uses a name that it does not declare at its top level. esbuild replaces only such a name. */
function isFree(name: string, code: string): boolean {
  const mark = '$freeName$';
  return code.includes(name) && transform('plain.js', code, {}, { define: { [name]: mark } }).code.includes(mark);
}

/** Our own code gets a line to itself, so that no column moves. */
export function withPrologue(prologue: string, code: string): Pick<Transpiled, 'code' | 'addedLines'> {
  return prologue === '' ? { code } : { code: `${prologue}\n${code.replace(/^#!/, '//')}`, addedLines: 1 };
}

/** esbuild refuses a top-level `return` in a module, so it passes through as an assignment. */
function markReturns(text: string, faults: Message[]): string {
  const lines = text.split('\n');
  for (const { line, column } of faults.map((fault) => fault.location!)) {
    // esbuild counts bytes.
    const before = Buffer.from(lines[line - 1]!).toString('utf8', 0, column);
    const after = lines[line - 1]!.slice(before.length + RETURN_MARK.length);
    const isBare = /^\s*($|[;}]|\/\/)/.test(after);
    lines[line - 1] = before + RETURN_MARK + (isBare ? `void 0${/^\s*;/.test(after) ? '' : ';'}` : '') + after;
  }
  return lines.join('\n');
}

/** Keeps every line in its place. It relies on esbuild's layout, in which only a top-level statement starts a line. */
function wrapInFunction(code: string): string {
  const imports: string[] = [];
  const body = code
    .replace(/^(import [^;"]*".*;|export [^;]*;)$/gm, (statement) => {
      if (statement.startsWith('import')) imports.push(statement);
      return statement.replace(/[^\n]/g, '');
    })
    .replaceAll('$ret$ = ', 'return  ');
  return `export const $returned = await (async () => {${body}\n})();\n${imports.join('\n')}`;
}
