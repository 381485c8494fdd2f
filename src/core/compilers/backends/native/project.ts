import type { CompilerWorkspace } from '../../workspace.js';
import type { Mirror } from './mirror.js';
import type { Server } from './server.js';
import type { ServerFile } from './source.js';
import type { TypesApi } from './types-api.js';

/** One batch, open in the language server. */
export interface NativeProject {
  workspace: CompilerWorkspace;
  server: Server;
  types: TypesApi;
  mirror: Mirror;
  /** Real files that declare something, parsed once. */
  declaring: Map<string, ServerFile>;
}
