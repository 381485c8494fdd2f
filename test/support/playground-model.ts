// What the TypeScript Playground makes of a link, by the rules of `@typescript/sandbox` 0.1.15.
import { createRequire } from 'node:module';
import path from 'node:path';
import lzString from 'lz-string';
import type TS from 'typescript';

const require = createRequire(import.meta.url);
const libraries = new Map<string, TS.SourceFile>();

const ON = `strict noImplicitAny strictFunctionTypes strictPropertyInitialization strictBindCallApply noImplicitThis
  noImplicitReturns alwaysStrict esModuleInterop declaration`;
const OFF = `useDefineForClassFields allowUnreachableCode allowUnusedLabels downlevelIteration skipLibCheck
  experimentalDecorators emitDecoratorMetadata`;

/** The files and options that the editor ends up with. */
export function openLink(link: string) {
  const url = new URL(link);
  const ts: typeof TS = require(url.searchParams.get('ts')?.startsWith('5') ? 'typescript-5' : 'typescript');
  const declared: any[] = (ts as any).optionDeclarations;
  const isWorkbench = url.pathname.includes('bug-workbench');
  const type = (!isWorkbench && url.searchParams.get('filetype')) || 'ts';
  const isJs = type === 'js';
  const options: Record<string, any> = { target: 4, module: 99, moduleResolution: 2, jsx: 2 };
  Object.assign(options, { strictNullChecks: !isJs, checkJs: isJs, allowJs: isJs });
  for (const name of ON.split(/\s+/)) options[name] = true;
  for (const name of OFF.split(/\s+/)) options[name] = false;

  for (const [name, value] of url.searchParams) {
    if (declared.some((each) => each.name === name))
      options[name] = /^\d/.test(value) ? parseInt(value) : value !== 'false';
  }
  const main = `/input.${type}${options.jsx !== 0 && type !== 'd.ts' ? 'x' : ''}`;

  const code = lzString.decompressFromEncodedURIComponent(url.hash.slice('#code/'.length));
  for (const line of code.split('\n')) {
    const [, name, value = 'true'] = /^\/\/\s?@(\w+)(?::\s?(.+))?$/.exec(line.trim()) ?? [];
    const option = declared.find((each) => each.name.toLowerCase() === name?.toLowerCase());
    if (option) options[option.name] = flagValue(option, value);
  }

  const [first, ...named] = isWorkbench ? code.split(/^.*\/\/ @filename: /m) : [code];
  const files = new Map([[main, first]]);
  for (const part of named) files.set(`/${part.split('\n', 1)[0].trim()}`, part.replace(/.*\n?/, ''));
  return { ts, code, options, files };
}

function flagValue({ type, element }: any, text: string): unknown {
  if (type === 'list') return text.split(',').flatMap((item) => flagValue(element, item) ?? []);
  if (type === 'boolean') return text.toLowerCase() === 'true';
  return type instanceof Map ? type.get(text.toLowerCase()) : type === 'number' ? Number(text) : text;
}

/** The errors that the editor underlines. Types are downloaded for what the code imports; here they are in `packages`. */
export function errorsAt(link: string, packages = path.resolve('node_modules')): string[] {
  const { ts, code, options, files } = openLink(link);
  const imported = ts.preProcessFile(code).importedFiles.map(({ fileName }) => fileName);
  const downloaded = imported
    .map((name) => (name.startsWith('node:') ? 'node' : name))
    .map((name) => `/node_modules/@types/${name}/index.d.ts`)
    .filter((file) => ts.sys.fileExists(file.replace('/node_modules', packages)));
  const libFolder = path.dirname(ts.getDefaultLibFilePath(options));
  const readFile = (file: string) => {
    if (file.startsWith(libFolder)) return ts.sys.readFile(file);
    const isDownloaded = imported.length > 0 && file.startsWith('/node_modules/');
    return files.get(file) ?? (isDownloaded ? ts.sys.readFile(file.replace('/node_modules', packages)) : undefined);
  };
  const program = ts.createProgram([...files.keys(), ...downloaded], options, {
    ...ts.createCompilerHost(options),
    getCurrentDirectory: () => '/',
    directoryExists: undefined,
    getDirectories: () => [],
    realpath: undefined,
    readFile,
    fileExists: (file) => readFile(file) !== undefined,
    getSourceFile(file, version) {
      const text = libraries.has(file) ? '' : readFile(file);
      if (text === undefined) return undefined;
      const source = libraries.get(file) ?? ts.createSourceFile(file, text, version);
      if (file.startsWith(libFolder)) libraries.set(file, source);
      return source;
    },
  });
  return [...files.keys()]
    .flatMap((file) => program.getSourceFile(file) ?? [])
    .flatMap((source) => [
      ...program.getSyntacticDiagnostics(source),
      ...program.getSemanticDiagnostics(source),
      ...(options.declaration ? program.getDeclarationDiagnostics(source) : []),
    ])
    .map(({ code, messageText }) => `${code} ${ts.flattenDiagnosticMessageText(messageText, ' ')}`);
}
