// Checks Vue single-file components, with the compiler options that a TypeScript sample in their place would have.
import path from 'node:path/posix';
import type { VueCompilerOptions } from '@vue/language-core';
import type ts from 'typescript';
import { classicFrontend } from '../../../core/compilers/plan/classic-frontend.js';
import { sampleOptions } from '../../../core/compilers/plan/options.js';
import { projectsOf } from '../../../core/compilers/plan/projects.js';
import type { CompileRequest } from '../../../core/compilers/types.js';
import { CompilerWorkspace, type ProjectSettings } from '../../../core/compilers/workspace.js';
import { packageFolder } from '../runtime/found-packages.js';
import type { TypeScriptFacts, TypeScriptSample } from '../runtime/messages.js';
import type { Checker } from '../shared/types.js';
import { unreadBlockWarning } from '../shared/unread-block.js';
import { vue } from './component.js';
import { diagnosticsOf } from './diagnostics.js';
import { answerOf, hoversOf, type CheckedFile } from './findings.js';
import { createProgram, type VueProgram } from './program.js';

type Options = Omit<ProjectSettings, 'root'> & { typescriptVersion: string };

/** What is kept from sample to sample. */
interface VueProject {
  key: string;
  workspace: CompilerWorkspace;
  registry: ts.DocumentRegistry;
  /** It holds the parsed files in the registry until the next sample has taken them. */
  lastService?: ts.LanguageService;
}

const COMPONENT_OR_SCRIPT = /\.(vue|[cm]?[jt]sx?)$/;

let current: VueProject | undefined;

const checker: Checker<Options> = {
  check(sample, { root, options }) {
    const project = openProject(root, options);
    const { workspace } = project;
    const { value, snapshot } = workspace.trace(() => checkSample(project, sample as TypeScriptSample));
    return { ...value, reads: Object.keys(snapshot).filter((file) => !workspace.isLib(file)) };
  },
};
export default checker;

function openProject(root: string, { typescriptVersion: version, ...settings }: Options): VueProject {
  const key = JSON.stringify([root, settings]);
  if (current?.key !== key) {
    const compiler = { kind: 'classic', version, directory: packageFolder('typescript') } as const;
    const workspace = new CompilerWorkspace(compiler, { root, ...settings }, classicFrontend);
    current = { key, workspace, registry: workspace.ts.createDocumentRegistry(true) };
  }
  current.workspace.refresh();
  return current;
}

function checkSample(project: VueProject, sample: TypeScriptSample): TypeScriptFacts {
  const { workspace, registry } = project;
  const { ts, disk, root } = workspace;
  const files = sample.files.map((file) => ({ ...file, hovers: [] }));
  const request: CompileRequest = { ...sample, files, forceModule: false, emit: false, declarations: false };
  const settings = sampleOptions(workspace, request);
  for (const snapshot of settings.snapshots) disk.replay(snapshot);
  if (settings.failure)
    return { failure: { file: 'tsconfig.json', ...settings.failure.place, message: settings.failure.message } };

  const directory = path.join(root, sample.directory);
  // Inference lists the components that it assumes, so it must hear of them.
  const vueOptions = {
    ...vueOptionsOf(workspace, request),
    ...(request.describesErrors && { checkUnknownComponents: true }),
  };
  // Without its types, everything in a template would be `any`.
  if (!ts.resolveModuleName(vueOptions.lib, `${directory}/index.ts`, settings.options, disk).resolvedModule) {
    const message = `Vue samples need the types of "${vueOptions.lib}". Run:\nnpm install --save-dev ${vueOptions.lib}`;
    return { failure: { file: 'package.json', message } };
  }

  const texts = new Map(files.map(({ name, text }) => [path.join(directory, name), text]));
  const program = createProgram(workspace, registry, texts, settings, vueOptions);
  const checked = checkedFiles(workspace, program, request);
  project.lastService?.dispose();
  project.lastService = program.service;
  return {
    diagnostics: checked.flatMap(diagnosticsOf),
    hovers: checked.flatMap((each) => hoversOf(each, sample.files[each.file]!.shown)),
    answers: sample.probes.map((probe) => {
      const target = checked.find(({ file }) => file === probe.file);
      return target ? answerOf(target, probe) : null;
    }),
    warning:
      checked.find(({ file }) => sample.files[file]!.shown.length > 0)?.component?.warning ??
      unreadBlockWarning(sample, COMPONENT_OR_SCRIPT, 'Vue'),
    label: `Vue, TypeScript ${ts.version}`,
    flagFaults: settings.flagFaults,
    projectFaults: settings.faults,
  };
}

/** The `vueCompilerOptions` of the sample's tsconfig, with their defaults. */
function vueOptionsOf(workspace: CompilerWorkspace, request: CompileRequest): VueCompilerOptions {
  const { ts, disk, root } = workspace;
  const [tsconfig] = projectsOf(workspace, request)[0].chain;
  return workspace.recall(`vue ${tsconfig}`, () => {
    const host = { useCaseSensitiveFileNames: true, fileExists: disk.fileExists, readFile: disk.readFile };
    const parsed = tsconfig
      ? vue.createParsedCommandLine(ts, host, tsconfig)
      : vue.createParsedCommandLineByJson(ts, host, root, {});
    return parsed.vueOptions;
  });
}

function checkedFiles(
  workspace: CompilerWorkspace,
  { service, files }: VueProgram,
  request: CompileRequest,
): CheckedFile[] {
  const program = service.getProgram()!;
  const sources = files.map(({ name }) => (name === undefined ? undefined : program.getSourceFile(name)));
  const checker = program.getTypeChecker();
  const sample = { ts: workspace.ts, workspace, unit: { request }, service, program, checker, files: sources };
  return sources.flatMap((source, file) => (source ? { sample, file, source, component: files[file]!.component } : []));
}
