import type { Unit } from '../../plan/types.js';
import type { Answer, Probe } from '../../types.js';
import type { CompilerWorkspace } from '../../workspace.js';
import type { Mirror } from './mirror.js';
import type { Server } from './server.js';
import type { ServerFile } from './source.js';
import type { TypesApi } from './types-api.js';

/** One batch, open in the server. */
export interface NativeProject {
  workspace: CompilerWorkspace;
  server: Server;
  types: TypesApi;
  mirror: Mirror;
  /** Real files that declare something, parsed once. */
  declaring: Map<string, ServerFile>;
  emit(unit: Unit): Promise<Record<string, string>>;
  askClassic(unit: Unit, probe: Probe): Answer | null;
}
