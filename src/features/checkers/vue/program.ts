// A TypeScript program for one sample, in which each `X.vue` is there as the code that stands for it, `X.vue.ts`.
import path from 'node:path/posix';
import type { VueCompilerOptions } from '@vue/language-core';
import type ts from 'typescript';
import { isCode } from '../../../base/paths.js';
import type { SampleOptions } from '../../../core/compilers/plan/options.js';
import type { CompilerWorkspace } from '../../../core/compilers/workspace.js';
import { VueComponent } from './component.js';

export interface VueProgram {
  service: ts.LanguageService;
  /** For each of the sample's files: its name in the program, unless it is no code, and its component, if it is one. */
  files: { name: string | undefined; component: VueComponent | undefined }[];
}

const GENERATED_NAME = /^(.+\.vue)\.([jt]sx?)$/;

/** `texts` has the sample's files by their absolute paths. Parsed files are shared through `registry`. */
export function createProgram(
  { ts, disk, libDirectory }: CompilerWorkspace,
  registry: ts.DocumentRegistry,
  texts: Map<string, string>,
  settings: SampleOptions,
  vueOptions: VueCompilerOptions,
): VueProgram {
  const options = { ...settings.options, allowJs: true };
  const readSource = (file: string): string | undefined => texts.get(file) ?? disk.readFile(file);
  const components = new Map<string, VueComponent | undefined>();
  const componentAt = (file: string): VueComponent | undefined => {
    if (!components.has(file)) {
      const source = readSource(file);
      components.set(file, source === undefined ? undefined : new VueComponent(ts, file, source, options, vueOptions));
    }
    return components.get(file);
  };
  const readFile = (file: string): string | undefined => {
    const [, source, extension] = GENERATED_NAME.exec(file) ?? [];
    const component = source === undefined ? undefined : componentAt(source);
    return component && component.extension === extension ? component.text : readSource(file);
  };
  const files = [...texts.keys()].map((file) => {
    const component = file.endsWith('.vue') ? componentAt(file) : undefined;
    return { name: component ? `${file}.${component.extension}` : isCode(file) ? file : undefined, component };
  });

  const host = {
    readFile,
    fileExists: (file) => readFile(file) !== undefined,
    directoryExists: (folder) =>
      disk.directoryExists(folder) || [...texts.keys()].some((file) => file.startsWith(path.join(folder, '/'))),
    getDirectories: (folder) => disk.list(folder, 'directory'),
    realpath(file) {
      const [, source, extension] = GENERATED_NAME.exec(file) ?? [];
      return source && !disk.fileExists(file) ? `${disk.realpath(source)}.${extension}` : disk.realpath(file);
    },
    useCaseSensitiveFileNames: () => true,
    getCurrentDirectory: () => settings.currentDirectory,
    getCompilationSettings: () => options,
    getDefaultLibFileName: () => libDirectory + ts.getDefaultLibFileName(options),
    getScriptFileNames: () => [...files.flatMap(({ name }) => name ?? []), ...settings.ambientFiles],
    getProjectVersion: () => 'fixed',
    // The registry parses a file again if, and only if, this differs.
    getScriptVersion: (file) => readFile(file) ?? '',
    getScriptSnapshot(file) {
      const text = readFile(file);
      return text === undefined ? undefined : ts.ScriptSnapshot.fromString(text);
    },
    resolveModuleNameLiterals: (
      literals,
      importer,
      _reference,
      _options,
      source,
    ): ts.ResolvedModuleWithFailedLookupLocations[] =>
      literals.map((literal) => {
        // Node's rules for ES modules would not add the `.ts`.
        const bundler = { ...options, module: ts.ModuleKind.ESNext, moduleResolution: ts.ModuleResolutionKind.Bundler };
        if (literal.text.endsWith('.vue')) return ts.resolveModuleName(literal.text, importer, bundler, host);
        const mode = ts.getModeForUsageLocation(source, literal, options);
        return ts.resolveModuleName(literal.text, importer, options, host, undefined, undefined, mode);
      }),
  } satisfies ts.LanguageServiceHost;
  return { service: ts.createLanguageService(host, registry), files };
}
