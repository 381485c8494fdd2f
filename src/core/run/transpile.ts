import { createRequire } from 'node:module';
import path from 'node:path';
import vm from 'node:vm';
import type { Loader, Message, TransformOptions, TransformResult } from 'esbuild';
import { withDecoratorMetadata } from './decorator-metadata.js';

export interface Transpiled {
  format: 'module' | 'commonjs';
  code: string;
  /** A source map, as JSON. Empty when `code` only throws the source's syntax error. */
  map: string;
}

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

/** JavaScript that this Node can run. As in Node, the syntax decides the format, unless the extension does. */
export function transpile(
  file: string,
  original: string,
  role: 'entry' | 'imported' | 'required',
  compilerOptions: Record<string, unknown>,
): Transpiled {
  const text = withDecoratorMetadata(file, original, compilerOptions);
  const transform = (source: string, options: TransformOptions = {}): TransformResult =>
    (require('esbuild') as typeof import('esbuild')).transformSync(source, {
      ...optionsFor(file, compilerOptions),
      ...options,
    });
  const commonjs = (): Transpiled => ({
    ...pick(transform(text, { format: 'cjs', platform: 'node' })),
    format: 'commonjs',
  });

  try {
    if (role === 'required' || /\.c[jt]s$/.test(file)) return commonjs();
    let plain: TransformResult;
    try {
      plain = transform(text);
    } catch (error) {
      const faults = (error as { errors?: Message[] }).errors ?? [];
      if (faults.length === 0 || !faults.every((fault) => fault.text.startsWith('Top-level return'))) throw error;
      const options = { format: 'esm', supported: { 'template-literal': false }, logLimit: 0 } as const;
      const marked = transform(markReturns(text, faults), options);
      return { format: 'module', code: withPrologue(wrapInFunction(marked.code), role === 'entry'), map: marked.map };
    }
    const mayBeCommonJs = !/\.m[jt]s$/.test(file) && (role === 'entry' || /\b(require|exports)\b/.test(plain.code));
    if (mayBeCommonJs && parsesAsCommonJs(plain.code)) return commonjs();
    return { format: 'module', code: withPrologue(plain.code, role === 'entry'), map: plain.map };
  } catch (error) {
    const [fault] = (error as { errors?: Message[] }).errors ?? [];
    if (!fault) throw error;
    const message = `${fault.text} (${path.basename(file)}: ${fault.location?.lineText.trim()})`;
    return { format: 'commonjs', code: `throw new SyntaxError(${JSON.stringify(message)});`, map: '' };
  }
}

const pick = ({ code, map }: TransformResult): Omit<Transpiled, 'format'> => ({ code, map });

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
function withPrologue(code: string, isMain: boolean): string {
  const lacks = (name: string): boolean =>
    new RegExp(`\\b${name}\\b`).test(code) &&
    !new RegExp(`^(export )?((const|let|var|function) ${name}\\b|(import|const \\{) [^;=]*\\b${name}\\b)`, 'm').test(
      code,
    );
  const declarations = Object.entries(COMMONJS_NAMES).map(([name, value]) =>
    lacks(name) ? `var ${name} = ${value};` : '',
  );
  if (isMain) declarations.push('import.meta.main = true;');
  // A first line of our own, always, so that positions are off by exactly one line.
  return `${declarations.join('')}\n${code.replace(/^#!/, '//')}`;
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
