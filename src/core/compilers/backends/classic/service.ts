import type ts from 'typescript';
import { BatchHost } from '../../plan/host.js';
import { programSourceOf } from '../../plan/program-source.js';
import type { Batch } from '../../plan/types.js';
import type { CompilerWorkspace } from '../../workspace.js';

/** A language service over one batch, with a checker of its own and the workspace's parsed files. */
export function createService(workspace: CompilerWorkspace, batch: Batch): ts.LanguageService {
  const { ts, disk } = workspace;
  const source = programSourceOf(batch);
  const { compilerHost } = new BatchHost(workspace, source);
  const placeholder = ts.ScriptSnapshot.fromString('');
  const host: ts.LanguageServiceHost = {
    ...compilerHost,
    writeFile: undefined,
    getCompilationSettings: () => batch.options,
    getScriptFileNames: () => source.rootNames,
    getProjectVersion: () => 'fixed',
    getScriptVersion: () => '',
    // The registry below supplies the text; this only says that there is some.
    getScriptSnapshot: (file) => (workspace.isLib(file) || compilerHost.fileExists(file) ? placeholder : undefined),
    readDirectory: (folder, endings) =>
      disk
        .list(folder, 'file')
        .filter((name) => endings?.some((ending) => name.endsWith(ending)) ?? true)
        .map((name) => `${folder.replace(/\/$/, '')}/${name}`),
  };
  const registry: ts.DocumentRegistry = {
    ...ts.createDocumentRegistry(),
    acquireDocumentWithKey: (file, _path, _settings, _key, _snapshot, _version, _kind, how) =>
      compilerHost.getSourceFile(file, how ?? ts.ScriptTarget.ESNext)!,
  };
  return ts.createLanguageService(host, registry);
}
