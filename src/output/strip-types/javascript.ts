// TypeScript to the JavaScript that its author would have written: the same text, less the types.
import { eraseTypes } from './erase.js';
import { lowerDeclarations } from './lower.js';
import { pruneModules } from './modules.js';
import { restyle } from './restyle.js';
import { EditableSource, type TypeScriptApi, type OutputLine } from './source.js';

export function isTypeScript(lang: string): boolean {
  return /^(typescript|tsx|[cm]?ts)$/.test(lang);
}

/** `null` when the code is not TypeScript, does not parse, or has nothing but types. */
export async function toJavaScript(code: string, lang: string, prettierOptions?: object): Promise<string | null> {
  return (await javaScriptLines(code, lang, prettierOptions))?.map(({ text }) => text).join('\n') ?? null;
}

export async function javaScriptLines(
  code: string,
  lang: string,
  prettierOptions?: object,
): Promise<OutputLine[] | null> {
  if (!isTypeScript(lang)) return null;
  const { default: compiler } = await import('typescript');
  const result: OutputLine[] = [];
  let passed = 0;
  for (const part of code.split(/^(?=\/\/ @filename: )/m)) {
    const start = passed;
    passed += part.split('\n').length - 1;
    const [header = '', name = lang === 'tsx' ? 'index.tsx' : 'index.ts'] = /^\/\/ @filename: (\S+).*/.exec(part) ?? [];
    if (/\.d\.[cm]?ts$/.test(name)) continue;
    const lines = /\.[cm]?tsx?$/.test(name)
      ? await convert(compiler, part, header, name.endsWith('x') ? 'index.tsx' : 'index.ts')
      : part.split('\n').map((text, from) => ({ text, from }));
    if (!lines) return null;
    const isFilled = ({ text }: OutputLine): boolean => text.trim() !== '';
    if (result.length > 0 && lines.length > 0) result.push({ text: '', from: -1 });
    for (const { text, from } of lines.slice(lines.findIndex(isFilled), lines.findLastIndex(isFilled) + 1)) {
      result.push({ text, from: start + from });
    }
  }
  if (result.length === 0) return null;
  return prettierOptions ? restyle(result, prettierOptions) : result;
}

async function convert(
  compiler: TypeScriptApi,
  code: string,
  header: string,
  fileName: string,
): Promise<OutputLine[] | null> {
  const compilerOptions = { target: compiler.ScriptTarget.ESNext, jsx: compiler.JsxEmit.Preserve };
  if (compiler.transpileModule(code, { fileName, compilerOptions, reportDiagnostics: true }).diagnostics?.length) {
    return null;
  }
  // The header is left out, or it would go with a type that follows it.
  const text = code.slice(header.length);
  const source = new EditableSource(
    compiler,
    compiler.createSourceFile(fileName, text, compiler.ScriptTarget.Latest, true),
  );
  const left = eraseTypes(source);
  pruneModules(source, left);
  await lowerDeclarations(source, left);

  const lines = source.lines();
  const javascript = lines.map((line) => line.text).join('\n');
  if (compiler.createSourceFile('index.jsx', javascript, compiler.ScriptTarget.Latest).statements.length === 0)
    return [];
  if (header) lines[0]!.text = header.replace(/(\.[cm]?)ts(x?\s*)$/, '$1js$2');
  return lines;
}
