import type { WorkerSetup } from '../../messages.js';
import { CompilerWorkspace } from '../../workspace.js';
import type { CompilerEngine } from '../backend.js';
import type { ProcessListener } from '../native/command.js';
import { NativeEngine } from '../native/engine.js';
import { apiBackend } from './backend.js';
import { Connection } from './connection.js';
import { apiFrontend } from './frontend.js';
import { loadLibrary } from './library.js';
import { tryApi } from './trial.js';

/** Starts a native compiler that plans and checks by itself. Throws if its API does not work. */
export async function startApi(
  { compiler, settings }: WorkerSetup,
  scratch: string,
  onProcess: ProcessListener,
): Promise<[CompilerWorkspace, CompilerEngine]> {
  const library = await loadLibrary(compiler);
  let connection!: Connection;
  const workspace = new CompilerWorkspace(compiler, settings, (own) =>
    apiFrontend((connection = new Connection(library, own, onProcess))),
  );
  tryApi(connection);
  return [workspace, new NativeEngine(workspace, apiBackend(connection), scratch, onProcess)];
}
